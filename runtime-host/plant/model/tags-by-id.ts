import { slotOf } from './state-table.ts';
import type { Tag } from './tag.ts';

/** All the tags of one version of a plant's model, by their ids. */
export class TagsById {
  readonly #bySlot: (Tag | undefined)[];

  constructor(bySlot: (Tag | undefined)[] = []) {
    this.#bySlot = bySlot;
  }

  /** `undefined` once an edit has removed the tag, even if another has its slot by now. */
  get(id: number): Tag | undefined {
    const tag = this.#bySlot[slotOf(id)];
    return tag?.id === id ? tag : undefined;
  }

  /** Whether this very tag is here, and not a successor with its id. */
  has(tag: Tag): boolean {
    return this.#bySlot[slotOf(tag.id)] === tag;
  }

  add(tag: Tag): void {
    this.#bySlot[slotOf(tag.id)] = tag;
  }

  delete({ id }: Tag): void {
    this.#bySlot[slotOf(id)] = undefined;
  }

  /** The copy has room for this many slots, which spares a large model the growing in steps. */
  copy(slots: number): TagsById {
    return new TagsById(this.#bySlot.concat(new Array<undefined>(Math.max(0, slots - this.#bySlot.length))));
  }
}
