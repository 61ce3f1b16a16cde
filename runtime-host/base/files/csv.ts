import { stringify } from 'csv-stringify/sync';
import type { Scalar } from '../../../shared/model/sample.ts';
import { guardText } from '../../../shared/tag-lists/cells.ts';

export type CsvCell = Scalar | null | undefined;

/** Text stays text in a spreadsheet, also in one that splits at semicolons or tabs. */
export function csvOf(rows: readonly (readonly CsvCell[])[]): string {
  const guarded = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? cell : guardText(String(cell ?? '')))),
  );
  return stringify(guarded, { quoted_match: /[;\t]/ });
}

/** Without the mark, Excel takes UTF-8 for the machine's own code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

export function csvHead(titles: readonly string[]): string {
  return BYTE_ORDER_MARK + csvOf([titles]);
}
