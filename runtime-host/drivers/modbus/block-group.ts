import type { BlockKey, ReadBlock } from './blocks.ts';
import { type PointColumns, PointList } from './point-columns.ts';

/** The blocks of one area of one unit that are read at one rate. An edit plans anew only the groups that it touches. */
export class BlockGroup {
  readonly key: BlockKey;
  #blocks: readonly ReadBlock[] = [];
  /** When each block is next to be read. It is 0 for one that is due at once. */
  #dues = new Float64Array(0);
  /** The place of the block that is due first, for as long as no time has changed. */
  #first: number | undefined;

  constructor(key: BlockKey) {
    this.key = key;
  }

  get blocks(): readonly ReadBlock[] {
    return this.#blocks;
  }

  /** A block that it had before keeps its time, and a new one is due at once. */
  set blocks(blocks: readonly ReadBlock[]) {
    this.#dues = Float64Array.from(blocks, (block) => this.dueOf(block));
    this.#blocks = blocks;
    this.#first = undefined;
    blocks.forEach((block, place) => (block.place = place));
  }

  get first(): ReadBlock | undefined {
    if (this.#first === undefined) {
      const dues = this.#dues;
      let first = 0;
      for (let place = 1; place < dues.length; place++)
        if ((dues[place] ?? 0) < (dues[first] ?? 0)) first = place;
      this.#first = first;
    }
    return this.#blocks[this.#first];
  }

  has(block: ReadBlock): boolean {
    return this.#blocks[block.place] === block;
  }

  dueOf(block: ReadBlock): number {
    return this.has(block) ? (this.#dues[block.place] ?? 0) : 0;
  }

  setDue(block: ReadBlock, due: number): void {
    if (this.has(block)) this.#dues[block.place] = due;
    this.#first = undefined;
  }

  hasAny(ids: ReadonlySet<number>): boolean {
    return ids.size > 0 && this.#blocks.some((block) => block.ids.some((id) => ids.has(id)));
  }

  /** Its points, less those that are removed, and with those that are added. */
  pointsAfter(removed: ReadonlySet<number>, added = new PointList(0).columns): PointColumns {
    const points = new PointList(this.#blocks.reduce((room, { ids }) => room + ids.length, added.ids.length));
    for (const block of this.#blocks)
      block.ids.forEach((id, index) => {
        if (!removed.has(id)) points.addFrom(block, index);
      });
    added.ids.forEach((_id, index) => points.addFrom(added, index));
    return points.columns;
  }
}
