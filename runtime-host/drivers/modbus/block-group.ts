import type { BlockKey, PointColumns, PointFormat, ReadBlock } from './blocks.ts';

/** The blocks of one area of one unit that are read at one rate. An edit plans anew only the groups that it touches. */
export class BlockGroup {
  readonly key: BlockKey;
  #blocks: readonly ReadBlock[] = [];
  /** The block that is due first, for as long as no time has changed. */
  #first: ReadBlock | undefined;

  constructor(key: BlockKey) {
    this.key = key;
  }

  get blocks(): readonly ReadBlock[] {
    return this.#blocks;
  }

  set blocks(blocks: readonly ReadBlock[]) {
    this.#blocks = blocks;
    this.#first = undefined;
  }

  get first(): ReadBlock | undefined {
    if (this.#first) return this.#first;
    let [first] = this.#blocks;
    for (const block of this.#blocks) if ((block.due ?? 0) < (first?.due ?? 0)) first = block;
    return (this.#first = first);
  }

  setDue(block: ReadBlock, due: number | undefined): void {
    block.due = due;
    this.#first = undefined;
  }

  hasAny(ids: ReadonlySet<number>): boolean {
    return ids.size > 0 && this.#blocks.some((block) => block.ids.some((id) => ids.has(id)));
  }

  /** Its points, less those that are removed, and with those that are added. */
  pointsAfter(removed: ReadonlySet<number>, added: PointColumns = noPoints()): PointColumns {
    if (this.#blocks.length === 0) return added;
    const points = noPoints();
    const take = ({ ids, starts, formats }: PointColumns, without?: ReadonlySet<number>): void =>
      formats.forEach((format, index) => {
        const id = ids[index] ?? 0;
        if (!without?.has(id)) addPoint(points, id, starts[index] ?? 0, format);
      });
    for (const block of this.#blocks) take(block, removed);
    take(added);
    return points;
  }
}

export function noPoints(): PointColumns {
  return { ids: [], starts: [], formats: [] };
}

export function addPoint(
  { ids, starts, formats }: PointColumns,
  id: number,
  start: number,
  format: PointFormat,
): void {
  ids.push(id);
  starts.push(start);
  formats.push(format);
}
