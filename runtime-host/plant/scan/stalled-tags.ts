import { movedPath, type Moves } from '../../../shared/model/moves.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import type { Difference } from '../values/values.ts';

/**
 * The tags that are bad only because the host has stalled, with the values that they had. A stall is no event in the
 * plant, so it must not make a procedure or a `resend` repeat a command.
 */
export class StalledTags {
  /** By path, because a large edit is itself a stall. */
  #before = new Map<string, Scalar | null>();

  get isEmpty(): boolean {
    return this.#before.size === 0;
  }

  has(tag: Tag): boolean {
    return this.#before.size > 0 && this.#before.has(tag.path);
  }

  add({ path, state, unforced }: Tag): void {
    if (!this.#before.has(path)) this.#before.set(path, (unforced ?? state).value);
  }

  move(moves: Moves): void {
    this.#before = new Map(Array.from(this.#before, ([path, value]) => [movedPath(path, moves), value]));
  }

  /** Takes out those that have been read again, and tells how each differs from what it was. */
  takeReturned(model: Model, tell: (tag: Tag, difference: Difference) => void): void {
    for (const [path, before] of this.#before) {
      const tag = model.tags.get(path);
      const { value, quality } = tag?.unforced ?? tag?.state ?? {};
      if (quality === Quality.lastKnown || quality === Quality.badOperand) continue;
      this.#before.delete(path);
      if (tag && !tag.unforced) tell(tag, isGood(tag.state.quality) && value === before ? 'none' : 'value');
    }
  }
}
