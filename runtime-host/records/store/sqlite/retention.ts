import { DAY } from '../../../../shared/archive/periods.ts';
import type { Retention } from '../../../../shared/model/schema/archive.ts';
import { startOfDay } from '../../archive/blocks.ts';
import type { Statements } from './statements.ts';

/** Beside PostgreSQL, the files keep this much of what they have sent on, to be read while it is away. */
const RECENT = 2 * DAY;

/** What is older goes. It is the start of a UTC day, since each day's changes can be read without those before. */
export function cutoffOf(age: number | undefined, now: number, isShared = false): number {
  return Math.max(0, startOfDay(now - Math.min(age ?? Infinity, isShared ? RECENT : Infinity)));
}

export async function tidyJournal(
  file: Statements,
  { journal }: Retention,
  now: number,
  isShared: boolean,
): Promise<void> {
  const isSent = isShared ? 'AND id <= (SELECT id FROM forwarded)' : '';
  await file.deleteAll(
    `DELETE FROM journal WHERE id IN (SELECT id FROM journal WHERE time < ? ${isSent} LIMIT 2000)`,
    [cutoffOf(journal, now, isShared)],
  );
}

/** SQLite fills the room that is freed again, and does not give it back. */
export async function tidyArchive(
  file: Statements,
  { changes, periods, size = Infinity }: Retention,
  now: number,
  isShared: boolean,
): Promise<void> {
  const oldest = `DELETE FROM blocks WHERE serial IN (
    SELECT serial FROM blocks WHERE (series = '') = ? AND first < ? ${isShared ? 'AND sent = 1' : ''} ORDER BY first LIMIT 100)`;
  const isTooLarge = (): boolean =>
    file.rows(
      'SELECT 1 FROM pragma_page_count, pragma_freelist_count, pragma_page_size WHERE (page_count - freelist_count) * page_size > ?',
      [size],
    ).length > 0;
  await file.deleteAll(oldest, [1, cutoffOf(changes, now, isShared)]);
  await file.deleteAll(oldest, [0, cutoffOf(periods, now, isShared)]);
  // Changes go first: they take the most room, and the periods still tell of their time.
  for (const isChanges of size < Infinity ? [1, 0] : [])
    await file.deleteAll(oldest, [isChanges, now], isTooLarge);
}
