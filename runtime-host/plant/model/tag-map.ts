import { slotOf } from './state-table.ts';
import type { Tag } from './tag.ts';

/** A value for each of some tags of one plant. In a large scan it is much faster than a `Map`. */
export class TagMap<Value> {
  /** For each slot, where its value stands, counted from 1. */
  #places = new Int32Array(0);
  #values: (Value | undefined)[] = [];

  /** A tag's successor has its id, and so its value too. */
  get({ id }: Tag): Value | undefined {
    const slot = slotOf(id);
    const place = slot < this.#places.length ? (this.#places[slot] ?? 0) : 0;
    return place === 0 ? undefined : this.#values[place - 1];
  }

  set({ id, holder }: Tag, value: Value | undefined): void {
    const slot = slotOf(id);
    if (slot >= this.#places.length) {
      const full = this.#places;
      this.#places = new Int32Array(Math.max(holder.states.slots, Math.ceil(slot * 1.25)));
      this.#places.set(full);
    }
    const place = this.#places[slot] ?? 0;
    if (place === 0) this.#places[slot] = this.#values.push(value);
    else this.#values[place - 1] = value;
  }

  copy(): TagMap<Value> {
    const copy = new TagMap<Value>();
    copy.#places = this.#places.slice();
    copy.#values = this.#values.slice();
    return copy;
  }

  /** For a map of lists. A list starts with room for one, since most never get a second. */
  add<Item>(this: TagMap<Item[]>, tag: Tag, item: Item): void {
    if (!this.get(tag)?.push(item)) this.set(tag, [item]);
  }
}
