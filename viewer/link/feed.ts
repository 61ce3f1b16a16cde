import type { TagSource } from '../../shared/bindings/bound-expression.ts';
import type { Order, RefusalKind } from '../../shared/model/orders.ts';
import type { Identity } from '../../shared/model/roles.ts';

export type FeedState = 'loading' | 'live' | 'stale' | 'playback';

/** `changed` is absent when anything may have changed. It is never called before `watch` has returned. */
export type WatchListener = (state: FeedState, changed?: readonly string[]) => void;

export interface Watch extends TagSource {
  close(): void;
}

/** An order that was not carried out, with the host's reason. */
export class OrderRefused extends Error {
  readonly kind: RefusalKind | undefined;

  constructor(reason: string, kind?: RefusalKind) {
    super(reason);
    this.kind = kind;
  }
}

/** An order went to the host, which was lost before it answered. */
export class AnswerLost extends Error {}

/** A momentary tag that is being held set. */
export interface HeldButton {
  readonly accepted: Promise<void>;
  release(): Promise<void>;
}

/** Where a screen's values come from and its commands go. */
export interface Feed {
  readonly identity: Identity | null;
  /** In playback, the time that its values are of. */
  readonly pastTime?: number;
  watch(paths: readonly string[], listener: WatchListener): Watch;
  /** Resolves once the order is accepted. Rejects with the reason. */
  send(order: Order): Promise<void>;
  hold(path: string): HeldButton;
}
