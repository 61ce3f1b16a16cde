import { CsvError, parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { fieldOfHeading } from '../../../shared/tag-lists/columns.ts';
import { decodeList } from './decode-list.ts';

const MOST_UNPACKED = 256 * 1024 * 1024;

/** A date is what a spreadsheet has made of something else, such as 1.5. */
export type Cell = string | number | Date;

export interface TableRow {
  /** In a text file, the line on which it starts. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

export interface Sheet {
  readonly sheet?: string;
  readonly delimiter?: string;
  /** Without the empty ones. */
  readonly rows: readonly TableRow[];
}

/** The one table of a text file, or each sheet of a workbook. Throws `DocumentError`. */
export async function readTables(bytes: Uint8Array, encoding: string | undefined): Promise<Sheet[]> {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature === '\xd0\xcf\x11\xe0')
    throw new DocumentError('this is an old or encrypted Excel file; save it as .xlsx or CSV');
  return signature === 'PK\x03\x04' ? readSheets(bytes) : [readText(decodeList(bytes, encoding))];
}

/** How many fields a row names, as a header would. */
export function scoreOf({ cells }: TableRow): number {
  return new Set(
    cells.flatMap((cell) => (typeof cell === 'string' ? (fieldOfHeading(cell)?.field ?? []) : [])),
  ).size;
}

const hasContent = ({ cells }: TableRow): boolean => cells.some((cell) => cell !== '');

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  let size = 0;
  try {
    unzipSync(bytes, { filter: ({ originalSize }) => (size += originalSize) < 0 });
    if (size > MOST_UNPACKED)
      throw new DocumentError('the workbook unpacks to more than the limit of 256 MB');
    const cellOf = (value: unknown): Cell =>
      typeof value === 'number' || value instanceof Date
        ? value
        : typeof value === 'string' || typeof value === 'boolean'
          ? String(value).trim()
          : '';
    return (await readWorkbook(Buffer.from(bytes))).map(({ sheet, data }) => ({
      sheet,
      rows: data.map((cells, index) => ({ line: index + 1, cells: cells.map(cellOf) })).filter(hasContent),
    }));
  } catch (error) {
    throw error instanceof DocumentError
      ? error
      : new DocumentError('this is not an .xlsx workbook, or it is damaged; save it as .xlsx or CSV');
  }
}

function readText(whole: string): Sheet {
  const [declaration = '', declared] = /^"?sep=(.)"?[,;\t ]*(?=[\r\n])/i.exec(whole) ?? [];
  // Old programs end a file with Ctrl+Z.
  const text = whole.slice(declaration.length).replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
  const meritOf = (delimiter: string): number => {
    const rows = parseRows(text.slice(0, 20_000), delimiter, true).slice(0, 50);
    return Math.max(0, ...rows.map(scoreOf)) * 1000 + rows.filter(({ cells }) => cells.length > 1).length;
  };
  const delimiter =
    declared ??
    ['\t', ';', ','].map((each) => ({ each, merit: meritOf(each) })).sort((a, b) => b.merit - a.merit)[0]
      ?.each ??
    ',';
  return { delimiter, rows: parseRows(text, delimiter, false) };
}

function parseRows(text: string, delimiter: string, isGlance: boolean): TableRow[] {
  const rows: TableRow[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      // An inch sign, as in 2" valve.
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record: (cells: string[]) => {
        rows.push({ line, cells: cells.map((cell) => cell.replaceAll('\0', '').trim()) });
        line += cells.join('').split('\n').length;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quotation mark opens in this row and is never closed'
        : 'this row cannot be read as CSV';
    if (!isGlance) throw new DocumentError(message, { line, column: 1 });
  }
  return rows.filter(hasContent);
}
