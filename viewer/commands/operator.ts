import type { Scalar } from '../../shared/model/sample.ts';
import type { TagView } from '../../shared/model/tag.ts';

/** The person at the screen, as a command sees them. A question is withdrawn, as if declined, once `until` aborts. */
export interface Operator {
  /** `path` is the tag that the command acts on. */
  confirm(question: string, path: string | undefined, until: AbortSignal): Promise<boolean>;
  /** Asks for a tag's new value. `undefined` when they give none. */
  enter(tag: () => TagView | undefined, until: AbortSignal): Promise<Scalar | undefined>;
  tellFailure(error: unknown, title?: string): void;
  /** Something else may now lie under their finger. */
  noteChange(): void;
}

/** Signing in, or signing in as someone else, would allow the command. */
export class AccessNeeded extends Error {}
