import type { ListColumn, RowCells } from '../../../shared/drivers/list-hints.ts';
import { ALL_PROTOCOLS, type AnyProtocol } from '../../../shared/drivers/protocols.ts';
import { parseDuration } from '../../../shared/model/duration.ts';
import { faultInName } from '../../../shared/model/layout/members.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { CURVES } from '../../../shared/model/schema/tags.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import {
  CellError,
  type DecimalSign,
  decimalSignIn,
  flagIn,
  type ListedType,
  readChoice,
  readNumber,
  readType,
  unguardText,
} from '../../../shared/tag-lists/cells.ts';
import { COLUMN_NAMES, type ColumnName } from '../../../shared/tag-lists/columns.ts';
import type { Row } from '../../../shared/tag-lists/rows.ts';
import type { Listing } from './find-columns.ts';
import type { Sheet, TableRow } from './read-tables.ts';

const OF_DECIMALS: readonly ColumnName[] = [
  'minScale',
  'maxScale',
  'gain',
  'scaleOffset',
  'rawMin',
  'rawMax',
  'scaledMin',
  'scaledMax',
];

export class RowError extends Error {
  readonly field: ColumnName | undefined;

  constructor(message: string, field?: ColumnName) {
    super(message);
    this.field = field;
  }
}

/** Turns a `CellError` into a `RowError`, at the column that the error names or else at `field`. */
export function inRow<Result>(action: () => Result, field?: ColumnName): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    throw new RowError(error.message, COLUMN_NAMES.find((name) => name === error.column) ?? field);
  }
}

/** The protocols that have each column. */
const OWNERS = new Map(
  COLUMN_NAMES.map((name) => [name, ALL_PROTOCOLS.filter(({ list }) => name in list.columns)]),
);

export interface KnownNames {
  readonly types: readonly string[];
  readonly connections: readonly string[];
  readonly under: string;
  /** The protocol of the connection that a row's tag will have, if that is known. */
  readonly protocolFor: (row: Row) => AnyProtocol | undefined;
}

/** Reads a list's rows into the form that an export has. */
export class RowReader {
  readonly #listing: Listing;
  readonly #names: KnownNames;
  readonly #isText: boolean;
  readonly #decimalSign: DecimalSign | undefined;

  constructor({ delimiter }: Sheet, listing: Listing, names: KnownNames) {
    this.#listing = listing;
    this.#names = names;
    this.#isText = delimiter !== undefined;
    const cells = OF_DECIMALS.flatMap((field) =>
      listing.rows.map((row) => row.cells[listing.columns.get(field) ?? -1]),
    );
    const [sign, other] = new Set(
      cells.flatMap((cell) => (typeof cell === 'string' ? (decimalSignIn(cell) ?? []) : [])),
    );
    // Spreadsheets separate by semicolons where the comma is the decimal sign.
    this.#decimalSign = other ? undefined : (sign ?? (delimiter === ';' ? ',' : undefined));
  }

  /** Throws `RowError`. An empty cell says nothing. */
  read({ cells }: TableRow): Row {
    const { columns, headings } = this.#listing;
    if (this.#isText && cells.slice(headings.length).some((cell) => cell !== ''))
      throw new RowError(
        'the row has more cells than the header; put quotes around a cell that holds the separator',
      );
    const row: Row = {};
    const ownerOf = (field: ColumnName): AnyProtocol | undefined => {
      const owners = OWNERS.get(field) ?? [];
      const named = owners.length > 1 ? this.#names.protocolFor(row) : undefined;
      return named && owners.includes(named) ? named : owners[0];
    };
    const cell = <Value>(
      field: ColumnName,
      read: (text: string, isNumber: boolean) => Value,
    ): Value | undefined => {
      const value = cells[columns.get(field) ?? -1] ?? '';
      if (value instanceof Date)
        throw new RowError(
          'the spreadsheet has turned this cell into a date; format it as text, and type it again',
          field,
        );
      if (value === '') return undefined;
      const text = tidyCell(field, unguardText(String(value)), ownerOf(field)?.list.columns[field]);
      return inRow(() => read(text, typeof value === 'number'), field);
    };

    for (const field of COLUMN_NAMES)
      row[field] = cell(
        field,
        (text, isNumber) =>
          ownerOf(field)?.list.columns[field]?.read?.(text) ?? this.#valueOf(field, text, isNumber),
      );
    if (row.path === undefined) throw new RowError('the row has no path', 'path');

    const type = (): ListedType | undefined => cell('type', (text) => readType(text, this.#names.types));
    const cellsFor = (protocol: AnyProtocol): RowCells => ({
      read: (field: ColumnName, read) => (ownerOf(field) === protocol ? cell(field, read) : undefined),
      hasColumn: (field: ColumnName) => columns.has(field),
      type,
    });
    const ofProtocols = ALL_PROTOCOLS.map((protocol) =>
      inRow(() => protocol.list.readRow?.(row, cellsFor(protocol))),
    );
    Object.assign(row, { type: type()?.type }, ...ofProtocols);

    const placed = ALL_PROTOCOLS.filter((protocol) => {
      const field = protocol.list.placeColumn as ColumnName;
      return row[field] !== undefined && ownerOf(field) === protocol;
    });
    if (placed.length > 1) throw new RowError(`the row has more than one of ${nounsOfAddresses()}`);
    return row;
  }

  #valueOf(field: ColumnName, text: string, isNumber: boolean): Scalar {
    if (OF_DECIMALS.includes(field)) return isNumber ? Number(text) : readNumber(text, this.#decimalSign);
    switch (field) {
      case 'path':
        return readPath(text, this.#names.under);
      case 'connection':
        return readConnection(text, this.#names.connections);
      case 'curve':
        return readChoice(text, CURVES);
      case 'writable':
        return flagIn(text) ?? text;
      case 'invert':
        return flagIn(text) ?? readChoice(text, ['true', 'false']);
      case 'pulse':
        return (
          parseDuration(text.replace(',', '.')) ??
          fail(`expected a duration with its unit, as in 500ms, not "${text}"`)
        );
      default:
        return text;
    }
  }
}

/** Words stay as they are written. In all else, a no-break space or a full-width digit is the plain one. */
function tidyCell(field: ColumnName, text: string, ofProtocol: ListColumn | undefined): string {
  if (field === 'caption' || field === 'unit' || (ofProtocol && !ofProtocol.read)) return text;
  return field === 'path' ? text.normalize().replaceAll('\u00A0', ' ') : text.normalize('NFKC');
}

function nounsOfAddresses(): string {
  const nouns = [...new Set(ALL_PROTOCOLS.map(({ list }) => list.noun))];
  return `${nouns.slice(0, -1).join(', ')} and ${nouns.at(-1) ?? ''}`;
}

function fail(message: string): never {
  throw new CellError(message);
}

function readPath(text: string, under: string): string {
  const names = text.split('.').map((name) => name.trim());
  const fault = names.map(faultInName).find(Boolean);
  return fault === undefined ? joinPath(under, ...names) : fail(fault);
}

function readConnection(name: string, known: readonly string[]): string {
  const [alike, other] = known.filter((each) => each.toLowerCase() === name.toLowerCase());
  return known.includes(name)
    ? name
    : alike && !other
      ? alike
      : fail(`unknown connection "${name}"${suggestName(name, known) || '; add it to the project first'}`);
}
