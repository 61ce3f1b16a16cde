import { stringify } from 'csv-stringify/sync';
import type { JournalColumn } from '../../shared/protocol/journal.ts';
import { guardText } from '../../shared/tag-lists/cells.ts';
import type { JournalQuery, Store } from '../store/store.ts';

const PAGE = 2000;

/** The records as CSV, a page at a time, so that a million take no more memory than a thousand. */
export async function* journalAsCsv(
  store: Store,
  query: JournalQuery,
  columns: readonly JournalColumn[],
): AsyncGenerator<string> {
  let [before, left] = [query.before, query.limit];
  // Without the mark, Excel takes UTF-8 for the machine's own code page.
  let head = `\uFEFF${stringify([columns])}`;
  do {
    const { records, next } = await store.records({ ...query, before, limit: Math.min(PAGE, left) });
    const rows = records.map((record) =>
      columns
        .map((column) => record[column] ?? '')
        .map((cell) => (typeof cell === 'number' ? cell : guardText(String(cell)))),
    );
    // A spreadsheet that splits at semicolons or tabs must not find a formula behind one either.
    yield head + stringify(rows, { quoted_match: /[;\t]/ });
    const last = next === null ? undefined : records.at(-1);
    [head, before, left] = ['', last && [Date.parse(last.time), last.id], left - records.length];
  } while (before && left > 0);
}
