import Database from 'libsql';
import type { Scalar } from '../../../../shared/model/sample.ts';
import type { JournalEntry } from '../../../plant/model/recorder.ts';
import { type SqlValue, storable } from '../source.ts';
import type { Batch, KeptStates } from '../store.ts';
import { inTransaction } from './database.ts';
import { Statements } from './statements.ts';

const jsonOf = (value: Scalar | null | undefined): string | undefined =>
  value === undefined || value === null ? undefined : JSON.stringify(value);

function rowOf(entry: JournalEntry): SqlValue[] {
  const { time, kind, severity, event, path, caption, user, comment, alarm, condition, episode, result } =
    entry;
  const words = [event, path, caption, user, comment].filter(Boolean).join('\n').toLowerCase();
  const texts = [
    event,
    path,
    caption,
    user,
    comment,
    alarm,
    condition,
    episode,
    jsonOf(entry.before),
    jsonOf(entry.value),
    result,
    words,
  ];
  return [
    Math.round(time),
    kind,
    severity,
    ...texts.map((text) => (text === undefined ? null : storable(text))),
  ];
}

export function writeBatch(file: Statements, { entries, alarms, unfinished = new Map() }: Batch): void {
  inTransaction(file.database, () => {
    for (const entry of entries) {
      file.run(
        `INSERT INTO journal (time, kind, severity, event, path, caption, user, comment, alarm, condition, episode,
           before_json, value_json, result, words) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        rowOf(entry),
      );
      if (entry.kind === 'acknowledged' && entry.episode !== undefined)
        file.run(
          `UPDATE journal SET acknowledged_by = ?, acknowledged_at = ?
           WHERE kind = 'alarm' AND episode = ? AND acknowledged_at IS NULL`,
          [entry.user ?? null, Math.round(entry.time), entry.episode],
        );
    }
    writeStates(file, 'alarms', alarms);
    writeStates(file, 'unfinished', unfinished);
  });
}

function writeStates(file: Statements, table: keyof KeptStates, states: Batch['alarms']): void {
  for (const [key, state] of states) {
    if (state === null) file.run(`DELETE FROM ${table} WHERE key = ?`, [key]);
    else file.run(`INSERT OR REPLACE INTO ${table} (key, state_json) VALUES (?, ?)`, [key, state]);
  }
}

/** Needs no room on the disk, and so neither migrates the file nor shares it. No other connection may be open. */
export function readStatesWithoutRoom(path: string): KeptStates {
  const database = new Database(path);
  // SQLite then keeps the index of its write-ahead log in memory.
  database.exec('PRAGMA locking_mode = EXCLUSIVE');
  return readStates(new Statements(database));
}

export function readStates(file: Statements): KeptStates {
  const read = (table: keyof KeptStates): Map<string, string> => {
    if (file.rows('SELECT 1 FROM sqlite_schema WHERE name = ?', [table]).length === 0) return new Map();
    const rows = file.rows<{ key: string; state: string }>(`SELECT key, state_json AS state FROM ${table}`);
    return new Map(rows.map(({ key, state }) => [key, state]));
  };
  return { alarms: read('alarms'), unfinished: read('unfinished') };
}
