import { DAY } from '../../../../shared/archive/periods.ts';
import type { Retention } from '../../../../shared/model/schema/archive.ts';
import { cutoffOf } from '../sqlite/retention.ts';
import type { SharedDatabase } from './shared-database.ts';

/** What PostgreSQL adds to each block, with its index. */
const ROW_SIZE = 130;
const OWN = 'tag IN (SELECT id FROM tags WHERE host = ?)';

// A host removes only what it has written itself.

export async function tidySharedJournal(
  shared: SharedDatabase,
  { journal }: Retention,
  now: number,
): Promise<void> {
  // This is the store's one hourly task, and rows that are gathered first come under their retention at once.
  await shared.gatherStrays();
  if (journal === undefined) return;
  await shared.all('DELETE FROM journal WHERE host = ? AND time < ?', [shared.host, cutoffOf(journal, now)]);
  await shared.dropEmptyMonths('journal', cutoffOf(journal, now));
}

export async function tidySharedArchive(
  shared: SharedDatabase,
  { changes, periods, size }: Retention,
  now: number,
): Promise<void> {
  const remove = (isChanges: boolean, before: number): Promise<unknown> =>
    shared.all(`DELETE FROM blocks WHERE ${OWN} AND series ${isChanges ? '=' : '!='} '' AND first < ?`, [
      shared.host,
      before,
    ]);
  if (changes !== undefined) await remove(true, cutoffOf(changes, now));
  if (periods !== undefined) await remove(false, cutoffOf(periods, now));
  if (size !== undefined) {
    const days = await shared.all<{ isChanges: boolean; day: number; size: number }>(
      `SELECT series = '' AS "isChanges", first / ${DAY} AS day, sum(octet_length(data) + ${ROW_SIZE}) AS size
       FROM blocks WHERE ${OWN} GROUP BY 1, 2 ORDER BY 1 DESC, 2`,
      [shared.host],
    );
    let total = days.reduce((sum, day) => sum + day.size, 0);
    for (const { isChanges, day, size: freed } of days) {
      if (total <= size || (day + 1) * DAY > now) continue;
      await remove(isChanges, (day + 1) * DAY);
      total -= freed;
    }
  }
  if ((changes ?? periods ?? size) !== undefined) await shared.dropEmptyMonths('blocks', now - DAY);
}
