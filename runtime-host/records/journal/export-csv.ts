import type { JournalColumn } from '../../../shared/protocol/journal.ts';
import { csvHead, csvOf } from '../../base/files/csv.ts';
import { StoreFault, type JournalQuery, type Store } from '../store/store.ts';

const PAGE = 2000;

/** The records as CSV, a page at a time, so that a million take no more memory than a thousand. */
export async function* journalAsCsv(
  store: Store,
  query: JournalQuery,
  columns: readonly JournalColumn[],
): AsyncGenerator<string> {
  let before = query.before;
  let left = query.limit;
  let head = csvHead(columns);
  do {
    const { records, next, away } = await store.records({ ...query, before, limit: Math.min(PAGE, left) });
    // A file cannot say that it is only a part.
    if (away !== undefined) throw new StoreFault(away);
    yield head + csvOf(records.map((record) => columns.map((column) => record[column])));
    const last = next === null ? undefined : records.at(-1);
    [head, before, left] = ['', last && [Date.parse(last.time), last.id], left - records.length];
  } while (before && left > 0);
}
