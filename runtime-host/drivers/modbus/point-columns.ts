/** Points in columns. A million of them as objects would take more memory than their tags do. */
export interface PointColumns {
  readonly ids: Int32Array;
  readonly starts: Uint16Array;
  /** The numbers that the planner has given their formats. */
  readonly formats: Uint16Array;
}

export function slicePoints({ ids, starts, formats }: PointColumns, from: number, to: number): PointColumns {
  return {
    ids: ids.subarray(from, to),
    starts: starts.subarray(from, to),
    formats: formats.subarray(from, to),
  };
}

/** Gathers points into columns. */
export class PointList {
  #columns: PointColumns;
  #length = 0;

  constructor(room = 16) {
    this.#columns = columnsFor(room);
  }

  get columns(): PointColumns {
    return slicePoints(this.#columns, 0, this.#length);
  }

  add(id: number, start: number, format: number): void {
    const index = this.#length++;
    if (index === this.#columns.ids.length) {
      const full = this.#columns;
      this.#columns = columnsFor(2 * index + 1);
      for (const column of ['ids', 'starts', 'formats'] as const) this.#columns[column].set(full[column]);
    }
    const { ids, starts, formats } = this.#columns;
    ids[index] = id;
    starts[index] = start;
    formats[index] = format;
  }

  addFrom({ ids, starts, formats }: PointColumns, index: number): void {
    this.add(ids[index] ?? 0, starts[index] ?? 0, formats[index] ?? 0);
  }
}

function columnsFor(room: number): PointColumns {
  return { ids: new Int32Array(room), starts: new Uint16Array(room), formats: new Uint16Array(room) };
}
