import type { Scalar } from '../model/sample.ts';
import type { DataType } from '../model/tag.ts';
import type { ListedType } from '../tag-lists/cells.ts';

export interface GridColumnHints {
  /** As CSS has it. */
  readonly width: string;
  readonly choices?: readonly string[];
}

/** The cells "Area" and "Address" of a row, where they have been typed or pasted. */
export interface TypedAddress {
  readonly area?: string;
  readonly address?: string;
}

/** The tag or object in a row of the grid. */
export interface GridTag<Io> {
  readonly dataType: DataType | undefined;
  /** The place that the row shows now. */
  readonly place: string | undefined;
  /** A tag's `io`, or an object's `base`. */
  readonly own: Io | undefined;
  /** The same, with the bases around it added. It is absent if the edit leaves those behind. */
  readonly located: Io | undefined;
}

export interface GridAddress {
  readonly place: string;
  readonly value: Scalar;
  /** Further keys that the text has given. */
  readonly others?: Readonly<Record<string, Scalar>>;
}

/**
 * How a protocol's addresses are typed into the designer's address grid. Without these hints, "Area" takes the name
 * of a place, and "Address" takes its value. The functions may throw `CellError`.
 */
export interface GridHints<Io> {
  /** The columns of its tag lists that the grid has too. */
  readonly columns?: Readonly<Record<string, GridColumnHints>>;
  /** A sentence for the grid's footer. */
  readonly help?: string;
  readAddress?(typed: TypedAddress, tag: GridTag<Io>): GridAddress;
  /** Whether the address can hold only a bool. */
  isBit?(typed: TypedAddress): boolean;
  /** The keys of `io` that follow from a PLC's type, such as DINT, for a tag that gets this data type. */
  storageKeys?(
    listed: ListedType,
    dataType: DataType,
    typed: TypedAddress,
    io: Io | undefined,
  ): Readonly<Record<string, Scalar | undefined>>;
}
