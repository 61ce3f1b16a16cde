import { stringify } from 'csv-stringify/sync';
import writeWorkbook from 'write-excel-file/node';
import { isRunning, Layout } from '../../shared/model/layout/layout.ts';
import { guardText } from '../../shared/tag-lists/cells.ts';
import { COLUMN_NAMES } from '../../shared/tag-lists/columns.ts';
import { rowOf } from '../../shared/tag-lists/rows.ts';
import type { LoadedModel } from '../project/load-model.ts';
import { writeDuration } from './row-edits.ts';

export type ListFormat = 'csv' | 'xlsx';

/** A row for each running tag that has a value of its own, with all that it inherits written out. */
export async function exportTagList({ definition }: LoadedModel, format: ListFormat): Promise<Uint8Array> {
  const layout = new Layout(definition);
  const rows: (string | number)[][] = [COLUMN_NAMES];
  for (const node of layout.descendants(layout.root, isRunning)) {
    const { link, collect, pulse } = node.settings;
    if (!node.dataType || link !== undefined || collect) continue;
    const row = { ...rowOf(node), pulse: pulse === undefined ? undefined : writeDuration(pulse) };
    rows.push(
      COLUMN_NAMES.map((name) => row[name] ?? '').map((value) =>
        typeof value === 'number' ? value : guardText(String(value)),
      ),
    );
  }
  if (format === 'xlsx')
    return writeWorkbook(
      rows.map((cells) => cells.map((value) => (value === '' ? null : value))),
      { sheet: 'Tags', stickyRowsCount: 1 },
    ).toBuffer();
  // A spreadsheet that splits at semicolons or tabs must not find a formula behind one either.
  return Buffer.from(stringify(rows, { quoted_match: /[;\t]/ }));
}
