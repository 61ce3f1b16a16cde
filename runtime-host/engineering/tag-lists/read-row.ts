import { isWhole } from '../../../shared/model/data-types.ts';
import { parseDuration } from '../../../shared/model/duration.ts';
import { faultInName } from '../../../shared/model/layout/members.ts';
import { holdsBits } from '../../../shared/drivers/modbus/registers.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { REGISTER_TYPES, WORD_ORDERS } from '../../../shared/model/schema/connections.ts';
import { CURVES } from '../../../shared/model/schema/tags.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import { isDataType } from '../../../shared/model/tag.ts';
import {
  CellError,
  decimalSignIn,
  flagIn,
  readAddress,
  readArea,
  readChoice,
  readNumber,
  readType,
  readWhole,
  unguardText,
  type DecimalSign,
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

export interface KnownNames {
  readonly types: readonly string[];
  readonly connections: readonly string[];
  readonly under: string;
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
    const cell = <Value>(
      field: ColumnName,
      read: (text: string, isNumber: boolean) => Value,
    ): Value | undefined => {
      const value = cells[columns.get(field) ?? -1] ?? '';
      try {
        if (value instanceof Date)
          throw new CellError(
            'the spreadsheet has turned this cell into a date; format it as text, and type it again',
          );
        return value === ''
          ? undefined
          : read(tidyCell(field, unguardText(String(value))), typeof value === 'number');
      } catch (error) {
        throw error instanceof CellError ? new RowError(error.message, field) : error;
      }
    };

    const row: Row = {};
    for (const field of COLUMN_NAMES)
      row[field] = cell(field, (text, isNumber) => this.#valueOf(field, text, isNumber));
    if (row.path === undefined) throw new RowError('the row has no path', 'path');
    const area = cell('area', readArea);
    const listed = cell('type', (text) => readType(text, this.#names.types));
    const place = cell('address', (text, isNumber) => {
      if (isNumber && text.endsWith('.1'))
        throw new CellError(`as a number, ${text} could be bit 1 or bit 10; format the cell as text`);
      const read = readAddress(text, area);
      const isOfBit = !holdsBits(read.area) && (!listed || listed.type === 'bool');
      if (read.bit === undefined || isOfBit) return read;
      // Some programs write every number with a fraction.
      if (/[.,]0+$/.test(text)) return { ...read, bit: undefined };
      throw new CellError(
        `${text} is one bit of a register, which only a BOOL in the holding or input area can be`,
      );
    });
    if ([place, row.node, row.topic].filter(Boolean).length > 1)
      throw new RowError('the row has more than one of an address, a node and a topic');
    if (area && !place)
      throw new RowError(
        'the row has an area, but no address' +
          (columns.has('address') ? '' : '; choose the column of the addresses'),
        'address',
      );
    if (place?.bit !== undefined && (row.bit ?? place.bit) !== place.bit)
      throw new RowError('the address and the column "bit" name different bits', 'bit');
    Object.assign(row, place, { bit: place?.bit ?? row.bit });

    if (!listed || !place || holdsBits(place.area)) return { ...row, type: listed?.type };
    const { type, as, length } = listed;
    if (as && isDataType(type) && isWhole(type) && makesFractions(row) && row.as === undefined)
      return { ...row, type: 'float', as };
    return { ...row, type, as: row.as ?? as, length: row.length ?? length };
  }

  #valueOf(field: ColumnName, text: string, isNumber: boolean): Scalar {
    if (OF_DECIMALS.includes(field)) return isNumber ? Number(text) : readNumber(text, this.#decimalSign);
    switch (field) {
      case 'path':
        return readPath(text, this.#names.under);
      case 'connection':
        return readConnection(text, this.#names.connections);
      case 'unitId':
      case 'bit':
      case 'length':
        return readWhole(text);
      case 'as':
        return readChoice(text, REGISTER_TYPES);
      case 'order':
        return readChoice(text, WORD_ORDERS);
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
function tidyCell(field: ColumnName, text: string): string {
  if (['caption', 'unit', 'node', 'topic', 'writeTopic', 'field'].includes(field)) return text;
  return field === 'path' ? text.normalize().replaceAll('\u00A0', ' ') : text.normalize('NFKC');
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

/** A whole number with a gain of 0.1 is stored as one, but is no longer one. */
export function makesFractions({ rawMin, gain, scaleOffset }: Row): boolean {
  return rawMin !== undefined || [gain, scaleOffset].some((each) => !Number.isInteger(each ?? 0));
}
