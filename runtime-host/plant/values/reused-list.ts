/** A list that keeps its room when it is emptied. A large scan would otherwise grow its lists anew in each pass. */
export class ReusedList<Item> {
  readonly #items: (Item | undefined)[] = [];
  #length = 0;

  add(item: Item): void {
    this.#items[this.#length++] = item;
  }

  /** Hands over each item, also those that are added meanwhile, and empties itself. */
  drain(take: (item: Item) => void): void {
    for (let index = 0; index < this.#length; index++) {
      const item = this.#items[index] as Item;
      this.#items[index] = undefined;
      take(item);
    }
    this.#length = 0;
  }

  /** Returns its items, and empties itself. */
  takeAll(): Item[] {
    const all = this.#items.slice(0, this.#length) as Item[];
    this.#items.fill(undefined, 0, this.#length);
    this.#length = 0;
    return all;
  }
}
