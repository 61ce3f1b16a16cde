import writeWorkbook from 'write-excel-file/node';
import { isRunning, Layout } from '../../../shared/model/layout/layout.ts';
import { guardText } from '../../../shared/tag-lists/cells.ts';
import { COLUMN_NAMES } from '../../../shared/tag-lists/columns.ts';
import { rowOf } from '../../../shared/tag-lists/rows.ts';
import { csvOf, type CsvCell } from '../../base/files/csv.ts';
import type { LoadedModel } from '../../project/load-model.ts';
import { writeDuration } from './row-edits.ts';

export type ListFormat = 'csv' | 'xlsx';

const ROWS_A_PAGE = 200;

/** A row for each running tag that has a value of its own, with all that it inherits written out. */
export async function exportTagList({ definition }: LoadedModel, format: ListFormat): Promise<Uint8Array> {
  const pages = pagesOfRows(new Layout(definition));
  if (format === 'csv') return Buffer.concat(Array.from(pages, (rows) => Buffer.from(csvOf(rows))));
  const cellOf = (value: CsvCell): string | number | null =>
    typeof value === 'number' ? value : guardText(String(value)) || null;
  return writeWorkbook(Array.from(pages, (rows) => rows.map((cells) => cells.map(cellOf))).flat(), {
    sheet: 'Tags',
    stickyRowsCount: 1,
  }).toBuffer();
}

/** The rows come a page at a time, because a million of them at once would take gigabytes. */
function* pagesOfRows(layout: Layout): Generator<CsvCell[][]> {
  let rows: CsvCell[][] = [COLUMN_NAMES];
  for (const node of layout.descendants(layout.root, isRunning)) {
    const { link, collect, pulse } = node.settings;
    if (!node.dataType || link !== undefined || collect) continue;
    if (rows.length === ROWS_A_PAGE) {
      yield rows;
      rows = [];
    }
    const row = rowOf(node);
    const duration = pulse === undefined ? undefined : writeDuration(pulse);
    rows.push(COLUMN_NAMES.map((name) => (name === 'pulse' ? duration : row[name]) ?? ''));
  }
  yield rows;
}
