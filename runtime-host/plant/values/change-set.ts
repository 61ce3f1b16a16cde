import { TagSet } from '../model/tag-set.ts';
import type { Tag } from '../model/tag.ts';
import { ReusedList } from './reused-list.ts';

/** The tags that have a change which has yet to be published, in the order of their first changes. */
export class ChangeSet {
  readonly #set = new TagSet();
  readonly #list = new ReusedList<Tag>();
  /** Whether the list still holds tags that have been taken by themselves. */
  #hasTaken = false;

  add(tag: Tag): void {
    if (this.#set.has(tag)) return;
    this.#set.add(tag);
    this.#list.add(tag);
  }

  /** Returns whether the tag had a change. */
  take(tag: Tag): boolean {
    this.#hasTaken = true;
    return this.#set.delete(tag);
  }

  takeAll(): readonly Tag[] {
    const listed = this.#list.takeAll();
    const all = this.#hasTaken ? listed.filter((tag) => this.#set.delete(tag)) : listed;
    this.#set.clear();
    this.#hasTaken = false;
    return all;
  }
}
