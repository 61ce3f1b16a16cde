import { slotOf } from './state-table.ts';
import type { Tag } from './tag.ts';

/** A set of tags that costs nothing to empty, and far less than a `Set` to fill. */
export class TagSet {
  /** A tag is in the set if its slot holds the number of the present round. */
  #rounds = new Float64Array(0);
  #round = 1;

  has({ id }: Tag): boolean {
    return this.#rounds[slotOf(id)] === this.#round;
  }

  add({ id, holder }: Tag): void {
    if (slotOf(id) >= this.#rounds.length) {
      const full = this.#rounds;
      this.#rounds = new Float64Array(holder.states.slots);
      this.#rounds.set(full);
    }
    this.#rounds[slotOf(id)] = this.#round;
  }

  clear(): void {
    this.#round++;
  }
}
