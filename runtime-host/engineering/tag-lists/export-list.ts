import writeWorkbook from 'write-excel-file/node';
import { isRunning, Layout } from '../../../shared/model/layout/layout.ts';
import { guardText } from '../../../shared/tag-lists/cells.ts';
import { COLUMN_NAMES } from '../../../shared/tag-lists/columns.ts';
import { rowOf } from '../../../shared/tag-lists/rows.ts';
import { csvOf, type CsvCell } from '../../base/files/csv.ts';
import type { LoadedModel } from '../../project/load-model.ts';
import { writeDuration } from './row-edits.ts';

export type ListFormat = 'csv' | 'xlsx';

/** A row for each running tag that has a value of its own, with all that it inherits written out. */
export async function exportTagList({ definition }: LoadedModel, format: ListFormat): Promise<Uint8Array> {
  const layout = new Layout(definition);
  const rows: CsvCell[][] = [COLUMN_NAMES];
  for (const node of layout.descendants(layout.root, isRunning)) {
    const { link, collect, pulse } = node.settings;
    if (!node.dataType || link !== undefined || collect) continue;
    const row = { ...rowOf(node), pulse: pulse === undefined ? undefined : writeDuration(pulse) };
    rows.push(COLUMN_NAMES.map((name) => row[name] ?? ''));
  }
  if (format === 'csv') return Buffer.from(csvOf(rows));
  const cellOf = (value: CsvCell): string | number | null =>
    typeof value === 'number' ? value : guardText(String(value)) || null;
  return writeWorkbook(
    rows.map((cells) => cells.map(cellOf)),
    { sheet: 'Tags', stickyRowsCount: 1 },
  ).toBuffer();
}
