import type { Scalar } from '../model/sample.ts';
import type { DataType } from '../model/tag.ts';
import type { ListedType } from '../tag-lists/cells.ts';

/** A row of a tag list, by the names of its columns. */
export type ListRow = Record<string, Scalar | undefined>;

export interface ListColumn {
  readonly title: string;
  /**
   * Where its value goes in a tag's settings. A column without one says where the tag is, or what it is.
   * A protocol's column of that kind holds the key of its own name, with the bases around the tag added.
   */
  readonly key?: readonly (string | number)[];
  /** Other headings that mean it, in lower case and without spaces or signs. */
  readonly aliases?: string;
  /** Throws `CellError`. A protocol's column without this is text that stays exactly as it is written. */
  readonly read?: (text: string) => Scalar;
  /** Marks the column that says how the device stores a value, and gives what goes without saying for each type. */
  readonly usualStorage?: Readonly<Record<DataType, string>>;
  /** Whether bases add to it although it has a `key`. A change of it then writes the whole address out. */
  readonly hasBase?: boolean;
}

/** A tag or an object of the model, for writing its row. */
export interface ListedTag<Io> {
  /** An object has none. */
  readonly dataType: DataType | undefined;
  /** A tag's `io`, or an object's `base`. */
  readonly own: Io;
  /** The same, with the bases around it added. */
  readonly located: Io;
  /** The bases that apply to a tag. There are none if it names its own connection. */
  readonly base: Io;
}

/** The cells of a row that is being read. */
export interface RowCells {
  /** Gives `undefined` for an empty cell, and ties a `CellError` to the column. */
  read<Value>(column: string, read: (text: string, isNumber: boolean) => Value): Value | undefined;
  hasColumn(column: string): boolean;
  type(): ListedType | undefined;
}

/** The tag that a row is about to change. A new tag has an empty row and no `io`. */
export interface PresentTag<Io> {
  readonly row: Readonly<ListRow>;
  readonly io: Io | undefined;
}

/**
 * How a protocol's addresses look in a tag list. An address that is a few keys, each with a column of its name,
 * needs none of the optional functions. Those that read a row may throw `CellError`.
 */
export interface ListHints<Io> {
  /** In the order of an export. If protocols share a column, the row's connection says whose a cell is. */
  readonly columns: Readonly<Record<string, ListColumn>>;
  /** The column that is filled in each row with an address of this protocol. */
  readonly placeColumn: string;
  /** What messages call such an address, as in "a topic". */
  readonly noun: string;
  /** The columns that change which cells of the device a tag takes up. */
  readonly extentColumns?: readonly string[];

  /** A row's address in a few words, with its connection. Left out, it is the cells of the columns without a `key`. */
  describe?(row: Readonly<ListRow>): string;
  /** A tag's cells in the columns that have no `key`. Left out, a tag has the keys of those names, and an object has none. */
  cellsOf?(tag: ListedTag<Io>): ListRow | undefined;
  /** The cells whose meaning depends on other cells. `row` has each cell as its own column reads it. */
  readRow?(row: Readonly<ListRow>, cells: RowCells): ListRow | undefined;
  /** Adds to a row with an address what it leaves unsaid. */
  fillIn?(row: ListRow, present: PresentTag<Io>): void;
  /** Adds to a row that the device still stores a whole number, when a scale turns the tag into a float. */
  keepStorage?(row: ListRow, present: PresentTag<Io>, wholeType: DataType): void;
  /** The keys of `io` or `base` that put a tag where the row says. */
  placeOf?(row: Readonly<ListRow>): ListRow;
  /** The other keys of `io` that still have a meaning at that place. Left out, all of the protocol's do. */
  keptKeys?(row: Readonly<ListRow>): readonly string[];
  /** The keys of `io` that the row's data type leaves without meaning. */
  droppedKeys?(
    row: Readonly<ListRow>,
    present: PresentTag<Io>,
    dataType: DataType | undefined,
  ): readonly string[];
  /** Says what is legal in a row, but more often a mistake. */
  doubt?(row: Readonly<ListRow>, changed: readonly string[]): string | undefined;
}
