import { slotOf } from './state-table.ts';
import type { Tag } from './tag.ts';

/** A value for each of some tags of one plant. It is an array underneath, and in a large scan much faster than a `Map`. */
export class TagMap<Value> {
  #bySlot: (Value | undefined)[] = [];

  get({ id }: Tag): Value | undefined {
    return this.at(id);
  }

  /** The slot may have gone to another tag, if the one with this id has been removed. */
  at(id: number): Value | undefined {
    return this.#bySlot[slotOf(id)];
  }

  set({ id, holder }: Tag, value: Value | undefined): void {
    const slot = slotOf(id);
    if (slot >= this.#bySlot.length) this.reserve(Math.max(holder.states.slots, Math.ceil(slot * 1.25)));
    this.#bySlot[slot] = value;
  }

  /** Makes room for this many slots. An array that is written far past its end would turn into a slow dictionary. */
  reserve(slots: number): void {
    const { length } = this.#bySlot;
    if (slots > length)
      this.#bySlot =
        length === 0 ? new Array<Value>(slots) : this.#bySlot.concat(new Array<Value>(slots - length));
  }

  copy(): TagMap<Value> {
    const copy = new TagMap<Value>();
    copy.#bySlot = this.#bySlot.slice();
    return copy;
  }

  /** For a map of lists. A list starts with room for one, since most never get a second. */
  add<Item>(this: TagMap<Item[]>, tag: Tag, item: Item): void {
    if (!this.get(tag)?.push(item)) this.set(tag, [item]);
  }
}
