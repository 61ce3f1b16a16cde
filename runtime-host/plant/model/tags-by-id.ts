import { slotOf } from './state-table.ts';
import type { Tag } from './tag.ts';

const PAGE_BITS = 10;
const PAGE_SIZE = 1 << PAGE_BITS;

type Page = (Tag | undefined)[];

/** All the tags of one version of a plant's model, by their ids. Versions share the pages that no edit has touched. */
export class TagsById {
  readonly #pages: (Page | undefined)[];
  /** The pages of the version before, which are copied before they are written to. */
  readonly #borrowed = new WeakSet<Page>();

  constructor(earlier?: TagsById) {
    this.#pages = earlier ? [...earlier.#pages] : [];
    for (const page of this.#pages) if (page) this.#borrowed.add(page);
  }

  /** `undefined` once an edit has removed the tag, even if another has its slot by now. */
  get(id: number): Tag | undefined {
    const slot = slotOf(id);
    const tag = this.#pages[slot >> PAGE_BITS]?.[slot & (PAGE_SIZE - 1)];
    return tag?.id === id ? tag : undefined;
  }

  add(tag: Tag): void {
    this.#put(slotOf(tag.id), tag);
  }

  delete({ id }: Tag): void {
    this.#put(slotOf(id), undefined);
  }

  #put(slot: number, tag: Tag | undefined): void {
    let page = this.#pages[slot >> PAGE_BITS];
    if (!page || this.#borrowed.has(page))
      this.#pages[slot >> PAGE_BITS] = page =
        page?.slice() ?? new Array<undefined>(PAGE_SIZE).fill(undefined);
    page[slot & (PAGE_SIZE - 1)] = tag;
  }
}
