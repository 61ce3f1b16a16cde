import type { TagSource } from '../../shared/bindings/bound-expression.ts';
import type { Identity } from '../../shared/model/roles.ts';
import type { Scalar } from '../../shared/model/sample.ts';

export type FeedState = 'loading' | 'live' | 'stale';

/** `changed` is absent when anything may have changed. It is never called before `watch` has returned. */
export type WatchListener = (state: FeedState, changed?: readonly string[]) => void;

export interface Watch extends TagSource {
  close(): void;
}

/** Where a screen's values come from and its commands go. */
export interface Feed {
  readonly identity: Identity | null;
  watch(paths: readonly string[], listener: WatchListener): Watch;
  /** Resolves once the value is accepted. Rejects with the reason, in words for the operator. */
  write(path: string, value: Scalar): Promise<void>;
}
