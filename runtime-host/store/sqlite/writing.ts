import type { Scalar } from '../../../shared/model/sample.ts';
import type { Batch, Entry } from '../store.ts';
import { inTransaction, type Connection } from './database.ts';

/** The library ends a text at its first NUL, which would lose the rest. */
export const storable = (text: string): string => text.replaceAll('\0', '\uFFFD');

const jsonOf = (value: Scalar | null | undefined): string | undefined =>
  value === undefined || value === null ? undefined : JSON.stringify(value);

function rowOf(entry: Entry): unknown[] {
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

export function prepareWriting(database: Connection): (batch: Batch) => void {
  const add = database.prepare(
    `INSERT INTO journal (time, kind, severity, event, path, caption, user, comment, alarm, condition, episode,
       before_json, value_json, result, words) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
  );
  const acknowledge = database.prepare(
    `UPDATE journal SET acknowledged_by = ?, acknowledged_at = ?
     WHERE kind = 'alarm' AND episode = ? AND acknowledged_at IS NULL`,
  );
  const keep = database.prepare('INSERT OR REPLACE INTO alarms (key, state_json) VALUES (?, ?)');
  const forget = database.prepare('DELETE FROM alarms WHERE key = ?');
  return ({ entries, alarms }) =>
    inTransaction(database, () => {
      for (const entry of entries) {
        add.run(rowOf(entry));
        if (entry.kind === 'acknowledged' && entry.episode !== undefined)
          acknowledge.run([entry.user ?? null, Math.round(entry.time), entry.episode]);
      }
      for (const [key, state] of alarms) {
        if (state === null) forget.run([key]);
        else keep.run([key, state]);
      }
    });
}
