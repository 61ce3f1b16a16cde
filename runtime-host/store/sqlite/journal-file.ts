import type { Scalar } from '../../../shared/model/sample.ts';
import { storable, type SqlValue } from '../source.ts';
import type { Batch, Entry } from '../store.ts';
import { inTransaction, type Statements } from './database.ts';

const jsonOf = (value: Scalar | null | undefined): string | undefined =>
  value === undefined || value === null ? undefined : JSON.stringify(value);

function rowOf(entry: Entry): SqlValue[] {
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

export function writeBatch(file: Statements, { entries, alarms }: Batch): void {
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
    for (const [key, state] of alarms) {
      if (state === null) file.run('DELETE FROM alarms WHERE key = ?', [key]);
      else file.run('INSERT OR REPLACE INTO alarms (key, state_json) VALUES (?, ?)', [key, state]);
    }
  });
}

export function readAlarms(file: Statements): Map<string, string> {
  const rows = file.rows<{ key: string; state: string }>('SELECT key, state_json AS state FROM alarms');
  return new Map(rows.map(({ key, state }) => [key, state]));
}
