import { rmSync } from 'node:fs';
import Database from 'libsql';
import { countOf } from '../../../../shared/grammar/count-of.ts';
import { Quality } from '../../../../shared/model/quality.ts';
import { PointEncoder } from '../../archive/codec.ts';
import { CHANGES, trackSettingsOf } from '../../../plant/model/archive-settings.ts';
import type { StorePart } from '../store-files.ts';
import { inTransaction } from './database.ts';
import { Statements } from './statements.ts';
import { openToRead, UNREADABLE_TAG } from './inspect.ts';
import { MIGRATIONS } from './migrations.ts';
import { ReadableRows, type SqlRow } from './readable-rows.ts';
import { errorCode } from '../../../base/files/system-errors.ts';

/** Copies what a damaged database still has into a new one. Returns a sentence on what that came to. */
export function salvage(part: StorePart, damagedPath: string, newPath: string): string {
  rmSync(newPath, { force: true });
  const damaged = openToRead(damagedPath);
  const to = new Statements(new Database(newPath));
  try {
    to.database.exec('PRAGMA journal_mode = MEMORY');
    let outcome = '';
    inTransaction(to.database, () => {
      for (const migration of MIGRATIONS[part]) to.database.exec(migration);
      to.database.exec(`PRAGMA user_version = ${MIGRATIONS[part].length}`);
      const from = new ReadableRows(damaged, to);
      outcome = part === 'journal' ? salvageJournal(from, to) : salvageArchive(from, to);
    });
    return outcome;
  } finally {
    damaged.database.close();
    to.database.close();
  }
}

/** The inserter returns whether it has taken a row. The rest of a page that was cut reads as rows of nulls, which it cannot. */
function inserterOf(to: Statements, table: string): (row: SqlRow) => boolean {
  return (row) => {
    const columns = Object.keys(row);
    try {
      const { changes } = to.run(
        `INSERT OR IGNORE INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`,
        Object.values(row),
      );
      return changes > 0;
    } catch (error) {
      // A damaged row may have a value of the wrong type.
      if (!errorCode(error)?.startsWith('SQLITE_CONSTRAINT') && errorCode(error) !== 'SQLITE_MISMATCH')
        throw error;
      return false;
    }
  };
}

/** For a table of one row. Returns whether it could be read. If not, the table keeps the row that a new file has. */
function copyOnlyRow(from: ReadableRows, to: Statements, table: string): boolean {
  const [row] = from.select('*', table) ?? [];
  if (!row || !inserterOf(to, table)(row)) return false;
  to.run(`DELETE FROM ${table} WHERE rowid < (SELECT max(rowid) FROM ${table})`);
  return true;
}

function countIn(file: Statements, table: string): number {
  return file.rows<{ count: number }>(`SELECT count(*) AS count FROM ${table}`)[0]?.count ?? 0;
}

function salvageJournal(from: ReadableRows, to: Statements): string {
  const isWhole = from.readNumbered('journal', inserterOf(to, 'journal')).length === 0;
  const hasAlarms = from.readKeyed('alarms', inserterOf(to, 'alarms'));
  const hasUnfinished = from.readKeyed('unfinished', inserterOf(to, 'unfinished'));
  copyOnlyRow(from, to, 'forwarded');
  // Or new records would get numbers that count as sent to PostgreSQL already.
  to.database.exec(`DELETE FROM sqlite_sequence; INSERT INTO sqlite_sequence
    SELECT 'journal', max(id, coalesce((SELECT max(id) FROM journal), 0)) FROM forwarded`);
  const count = countIn(to, 'journal');
  return [
    isWhole
      ? 'No record of the journal was lost.'
      : `${countOf(count, 'record')} of the journal could be saved, and the rest are lost.`,
    ...(hasAlarms ? [] : ["Alarms' states are lost: check what was shelved or out of service."]),
    ...(hasUnfinished ? [] : ['If the host crashed, check that no button has been left on.']),
  ].join(' ');
}

function salvageArchive(from: ReadableRows, to: Statements): string {
  const lostTags =
    from.readNumbered('tags', inserterOf(to, 'tags')).length +
    to.run(`DELETE FROM tags WHERE ${UNREADABLE_TAG}`).changes;
  const hasTags = lostTags === 0;
  // The index of the paths is enough to find a tag's past. The host stores the rest again.
  for (const row of hasTags
    ? []
    : (from.select('id, path', 'tags', 'INDEXED BY sqlite_autoindex_tags_1 ORDER BY path') ?? []))
    inserterOf(
      to,
      'tags',
    )({ ...row, settings_json: JSON.stringify(trackSettingsOf({ change: {} })), words: '' });
  const losses = from.readNumbered('blocks', inserterOf(to, 'blocks'));
  const hasTail =
    copyOnlyRow(from, to, 'progress') &&
    from.readNumbered('tail', inserterOf(to, 'tail')).length === 0 &&
    !hasTagsAheadOfTail(to);
  copyOnlyRow(from, to, 'forwarded');
  if (!hasTail || !hasTags) {
    to.database.exec(`DELETE FROM tail; UPDATE tags SET turn = 0;
      UPDATE progress SET turn = 0, time = max(time, coalesce((SELECT max(last) FROM blocks), 0))`);
    losses.push(Number.MAX_SAFE_INTEGER);
  }
  for (const serial of losses) endLinesBefore(to, serial);
  if (losses.length === 0) return 'Nothing of the archive was lost.';
  return countIn(to, 'blocks') === 0
    ? 'The archive is lost, and starts afresh.'
    : 'Some of the archive is lost, and shows as gaps.';
}

/** Such a tag would take no sample until the turns had caught up with it. */
function hasTagsAheadOfTail(file: Statements): boolean {
  const turns = 'SELECT max(turn) FROM (SELECT turn FROM progress UNION ALL SELECT turn FROM tail)';
  return file.rows(`SELECT 1 FROM tags WHERE turn > (${turns}) LIMIT 1`).length > 0;
}

/** Whose blocks were lost is not known, so no tag's value may be taken to have held through them. */
function endLinesBefore(file: Statements, serial: number): void {
  const ends = file.rows<{ tag: number; last: number }>(
    'SELECT tag, max(last) AS last FROM blocks WHERE series = ? AND serial < ? GROUP BY tag',
    [CHANGES, serial],
  );
  for (const { tag, last } of ends) {
    const gap = new PointEncoder();
    gap.add(last + 1, null, Quality.notRecorded);
    // It counts as sent, since PostgreSQL may well have what is lost here.
    file.run(
      'INSERT INTO blocks (tag, series, first, last, count, sent, data) VALUES (?, ?, ?, ?, 1, 1, ?)',
      [tag, CHANGES, gap.first, gap.last, gap.bytes],
    );
  }
}
