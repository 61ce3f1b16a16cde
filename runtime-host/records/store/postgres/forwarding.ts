import { Quality } from '../../../../shared/model/quality.ts';
import { PointEncoder } from '../../archive/codec.ts';
import { CHANGES } from '../../../plant/model/archive-settings.ts';
import type { SqlValue } from '../source.ts';
import { inTransaction } from '../sqlite/database.ts';
import type { Statements } from '../sqlite/statements.ts';
import type { SharedDatabase } from './shared-database.ts';

const MOST_ROWS = 2000;
const BLOCK_COLUMNS = ['tag', 'series', 'first', 'serial', 'last', 'count', 'data'];

// Each row is marked as sent only after PostgreSQL has it, and may be sent twice without harm: its key is the file's.

/** Resolves once nothing is left. */
export async function forwardJournal(file: Statements, shared: SharedDatabase): Promise<void> {
  const next = (): { id: number; time: number }[] =>
    file.rows(`SELECT * FROM journal WHERE id > (SELECT id FROM forwarded) ORDER BY id LIMIT ${MOST_ROWS}`);
  for (let rows = next(); rows.length > 0; rows = next()) {
    const sent = { rows: rows.map((row) => ({ ...row, host: shared.host })) };
    await shared.partition(
      'journal',
      rows.map(({ time }) => time),
    );
    await shared.all(
      'INSERT INTO journal SELECT * FROM json_populate_recordset(NULL::journal, ?) ON CONFLICT DO NOTHING',
      [sent],
    );
    await shared.all(
      `UPDATE journal SET acknowledged_by = sent."user", acknowledged_at = sent.time
       FROM json_populate_recordset(NULL::journal, ?) AS sent
       WHERE sent.kind = 'acknowledged' AND journal.kind = 'alarm' AND journal.episode = sent.episode
         AND journal.episode IS NOT NULL AND journal.acknowledged_at IS NULL AND journal.host = sent.host`,
      [sent],
    );
    file.run('UPDATE forwarded SET id = ?', [rows.at(-1)?.id ?? 0]);
  }
}

/** `until` is the time up to which the file's blocks hold everything. */
export async function forwardArchive(file: Statements, shared: SharedDatabase, until: number): Promise<void> {
  await endLostRun(file, shared);
  await forwardTags(file, shared);
  await forwardBlocks(file, shared);
  // It is noted first, so that PostgreSQL is never ahead of the file that feeds it.
  file.run('UPDATE forwarded SET until = ?', [until]);
  await shared.all(
    'INSERT INTO hosts VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET until = excluded.until',
    [shared.host, until],
  );
}

/** A database that is ahead of the file was fed from a data folder that has since been lost. Its lines must not run on. */
async function endLostRun(file: Statements, shared: SharedDatabase): Promise<void> {
  const [own] = file.rows<{ until: number }>('SELECT until FROM forwarded');
  const [ahead] = await shared.all<{ until: number }>(
    'SELECT until FROM hosts WHERE name = ? AND until > ?',
    [shared.host, own?.until ?? 0],
  );
  if (!ahead) return;
  const ends = await shared.all<{ tag: number; last: number }>(
    `SELECT id AS tag, last FROM tags,
       LATERAL (SELECT last FROM blocks WHERE tag = id AND series = ? ORDER BY first DESC LIMIT 1) AS latest
     WHERE host = ?`,
    [CHANGES, shared.host],
  );
  const gaps = ends.map(({ tag, last }) => {
    const run = new PointEncoder();
    run.add(Math.max(last, ahead.until) + 1, null, Quality.notRecorded);
    return {
      tag,
      series: CHANGES,
      first: run.first,
      serial: 0,
      last: run.last,
      count: run.count,
      data: Buffer.from(run.bytes),
    };
  });
  await sendBlocks(shared, gaps);
  file.run('UPDATE forwarded SET until = ?', [ahead.until]);
}

async function forwardTags(file: Statements, shared: SharedDatabase): Promise<void> {
  const next = (): Record<string, SqlValue>[] =>
    file.rows(
      `SELECT id, path, settings_json, description_json, words FROM tags WHERE sent = 0 LIMIT ${MOST_ROWS}`,
    );
  for (let rows = next(); rows.length > 0; rows = next()) {
    await shared.all(
      `INSERT INTO tags SELECT * FROM json_populate_recordset(NULL::tags, ?)
       ON CONFLICT (id) DO UPDATE SET host = excluded.host, path = excluded.path, settings_json = excluded.settings_json,
         description_json = excluded.description_json, words = excluded.words`,
      [{ rows: rows.map((row) => ({ ...row, host: shared.host })) }],
    );
    markSent(
      file,
      'UPDATE tags SET sent = 1 WHERE id = ? AND path = ? AND settings_json = ? AND description_json IS ?',
      rows,
      ['id', 'path', 'settings_json', 'description_json'],
    );
  }
}

async function forwardBlocks(file: Statements, shared: SharedDatabase): Promise<void> {
  const next = (): Record<string, SqlValue>[] =>
    file.rows(`SELECT ${BLOCK_COLUMNS.join()} FROM blocks WHERE sent = 0 LIMIT ${MOST_ROWS}`);
  for (let rows = next(); rows.length > 0; rows = rows.length < MOST_ROWS ? [] : next()) {
    await sendBlocks(shared, rows);
    markSent(file, 'UPDATE blocks SET sent = 1 WHERE serial = ? AND count = ?', rows, ['serial', 'count']);
  }
}

async function sendBlocks(shared: SharedDatabase, rows: readonly Record<string, SqlValue>[]): Promise<void> {
  await shared.partition(
    'blocks',
    rows.map(({ first }) => Number(first)),
  );
  await shared.all(
    `INSERT INTO blocks SELECT * FROM unnest(?::bigint[], ?::text[], ?::bigint[], ?::bigint[], ?::bigint[], ?::integer[], ?::bytea[])
     ON CONFLICT (tag, series, first, serial) DO UPDATE SET last = excluded.last, count = excluded.count, data = excluded.data
     WHERE excluded.count > blocks.count`,
    BLOCK_COLUMNS.map((column) => rows.map((row) => row[column] ?? null)),
  );
}

/** A row that has changed on the way does not match, and is sent again. */
function markSent(
  file: Statements,
  sql: string,
  rows: readonly Record<string, SqlValue>[],
  columns: readonly string[],
): void {
  inTransaction(file.database, () => {
    for (const row of rows)
      file.run(
        sql,
        columns.map((column) => row[column] ?? null),
      );
  });
}
