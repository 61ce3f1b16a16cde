import type { SqlValue } from '../source.ts';
import { inTransaction, type Statements } from '../sqlite/database.ts';
import type { SharedDatabase } from './shared-database.ts';

const MOST_ROWS = 2000;

// Each row is marked as sent only after PostgreSQL has it, and may be sent twice without harm: its key is the file's.

/** Resolves once nothing is left. */
export async function forwardJournal(file: Statements, shared: SharedDatabase): Promise<void> {
  const next = (): { id: number; time: number }[] =>
    file.rows(`SELECT * FROM journal WHERE id > (SELECT id FROM forwarded) ORDER BY id LIMIT ${MOST_ROWS}`);
  for (let rows = next(); rows.length > 0; rows = next()) {
    const json = JSON.stringify(rows.map((row) => ({ ...row, host: shared.host })));
    await shared.partition(
      'journal',
      rows.map(({ time }) => time),
    );
    await shared.all(
      'INSERT INTO journal SELECT * FROM json_populate_recordset(NULL::journal, ?) ON CONFLICT DO NOTHING',
      [json],
    );
    await shared.all(
      `UPDATE journal SET acknowledged_by = sent."user", acknowledged_at = sent.time
       FROM json_populate_recordset(NULL::journal, ?) AS sent
       WHERE sent.kind = 'acknowledged' AND journal.kind = 'alarm' AND journal.episode = sent.episode
         AND journal.episode IS NOT NULL AND journal.acknowledged_at IS NULL AND journal.host = sent.host`,
      [json],
    );
    file.run('UPDATE forwarded SET id = ?', [rows.at(-1)?.id ?? 0]);
  }
}

/** `until` is the time up to which the file's blocks hold everything. */
export async function forwardArchive(file: Statements, shared: SharedDatabase, until: number): Promise<void> {
  await forwardTags(file, shared);
  await forwardBlocks(file, shared);
  await shared.all(
    'INSERT INTO hosts VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET until = excluded.until',
    [shared.host, until],
  );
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
      [JSON.stringify(rows.map((row) => ({ ...row, host: shared.host })))],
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
  const columns = ['tag', 'series', 'first', 'serial', 'last', 'count', 'data'];
  const next = (): Record<string, SqlValue>[] =>
    file.rows(`SELECT ${columns.join()} FROM blocks WHERE sent = 0 LIMIT ${MOST_ROWS}`);
  for (let rows = next(); rows.length > 0; rows = rows.length < MOST_ROWS ? [] : next()) {
    await shared.partition(
      'blocks',
      rows.map(({ first }) => Number(first)),
    );
    await shared.all(
      `INSERT INTO blocks SELECT * FROM unnest(?::bigint[], ?::text[], ?::bigint[], ?::bigint[], ?::bigint[], ?::integer[], ?::bytea[])
       ON CONFLICT (tag, series, first, serial) DO UPDATE SET last = excluded.last, count = excluded.count, data = excluded.data
       WHERE excluded.count > blocks.count`,
      columns.map((column) => rows.map((row) => row[column] ?? null)),
    );
    markSent(file, 'UPDATE blocks SET sent = 1 WHERE serial = ? AND count = ?', rows, ['serial', 'count']);
  }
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
