import { slotOf } from './state-table.ts';
import type { Tag } from './tag.ts';

const LAST_ROUND = 0xffff;

/** A set of tags that costs next to nothing to empty, and far less than a `Set` to fill. */
export class TagSet {
  /** A tag is in the set if its slot holds the number of the present round. */
  #rounds = new Uint16Array(0);
  #round = 1;

  has({ id }: Tag): boolean {
    const slot = slotOf(id);
    return slot < this.#rounds.length && this.#rounds[slot] === this.#round;
  }

  add(tag: Tag): void {
    const slot = slotOf(tag.id);
    if (slot >= this.#rounds.length) {
      const full = this.#rounds;
      this.#rounds = new Uint16Array(tag.holder.states.slots);
      this.#rounds.set(full);
    }
    this.#rounds[slot] = this.#round;
  }

  /** Returns whether it had the tag. */
  delete(tag: Tag): boolean {
    if (!this.has(tag)) return false;
    this.#rounds[slotOf(tag.id)] = 0;
    return true;
  }

  clear(): void {
    if (this.#round === LAST_ROUND) this.#rounds.fill(0);
    this.#round = (this.#round % LAST_ROUND) + 1;
  }
}
