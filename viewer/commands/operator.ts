import type { Scalar } from '../../shared/model/sample.ts';
import type { TagView } from '../../shared/model/tag.ts';

/** The person at the screen, as a command sees them. */
export interface Operator {
  confirm(question: string): Promise<boolean>;
  /** Asks for a tag's new value. `undefined` when they give none. */
  enter(tag: () => TagView | undefined): Promise<Scalar | undefined>;
  tellFailure(reason: string, title?: string): void;
}
