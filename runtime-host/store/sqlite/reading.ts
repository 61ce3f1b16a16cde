import type { Scalar } from '../../../shared/model/sample.ts';
import { ALARM_RATE, type AlarmCount } from '../../../shared/protocol/alarms.ts';
import { RECORD_KINDS, type JournalPage, type JournalRecord } from '../../../shared/protocol/journal.ts';
import type { AlarmFigures, JournalQuery } from '../store.ts';
import type { Connection } from './database.ts';
import { storable } from './writing.ts';

const MOST_LISTED = 10;
/** ISA-18.2 takes three times within a minute for chattering. */
const CHATTER_TIME = 60_000;

interface Row extends Omit<JournalRecord, 'time' | 'before' | 'value' | 'acknowledged' | 'acknowledgedAt'> {
  readonly time: number;
  readonly before: string | null;
  readonly value: string | null;
  readonly acknowledgedAt: number | null;
}

/** A piece of SQL, and the values for its question marks. */
type Clause = readonly [sql: string, ...values: (string | number)[]];

function clausesOf({
  from,
  to,
  kinds,
  severities,
  path,
  user,
  search = '',
  unacknowledged,
  before,
}: JournalQuery): Clause[] {
  const clauses: Clause[] = [];
  if (from !== undefined) clauses.push(['time >= ?', from]);
  if (to !== undefined) clauses.push(['time <= ?', to]);
  if (before) clauses.push(['time <= ? AND (time < ? OR id < ?)', before[0], ...before]);
  if (kinds.length < RECORD_KINDS.length)
    clauses.push([`kind IN (${kinds.map(() => '?').join()})`, ...kinds]);
  if (severities.length > 0)
    clauses.push([severities.map(() => 'severity BETWEEN ? AND ?').join(' OR '), ...severities.flat()]);
  // A slash is the sign that follows the dot.
  if (path) clauses.push(['path = ? OR (path > ? AND path < ?)', path, `${path}.`, `${path}/`]);
  if (user) clauses.push(['user = ?', user]);
  if (unacknowledged) clauses.push(["kind = 'alarm' AND episode IS NOT NULL AND acknowledged_at IS NULL"]);
  for (const word of search.toLowerCase().match(/\S+/g) ?? []) clauses.push(['instr(words, ?) > 0', word]);
  return clauses;
}

function recordOf(row: Row): JournalRecord {
  const { time, before, value, acknowledgedAt } = row;
  return {
    ...row,
    time: new Date(time).toISOString(),
    before: JSON.parse(before ?? 'null') as Scalar | null,
    value: JSON.parse(value ?? 'null') as Scalar | null,
    acknowledged: acknowledgedAt !== null,
    acknowledgedAt: acknowledgedAt === null ? null : new Date(acknowledgedAt).toISOString(),
  };
}

export function readRecords(database: Connection, query: JournalQuery): JournalPage {
  const clauses = clausesOf(query);
  const values = clauses.flatMap(([, ...each]) =>
    each.map((value) => (typeof value === 'string' ? storable(value) : value)),
  );
  const rows = database
    .prepare(
      `SELECT id, time, kind, event, path, caption, user, severity, comment, alarm, condition, episode, result,
         before_json AS before, value_json AS value, acknowledged_by AS acknowledgedBy, acknowledged_at AS acknowledgedAt
       FROM journal WHERE ${clauses.map(([sql]) => `(${sql})`).join(' AND ') || 'true'}
       ORDER BY time DESC, id DESC LIMIT ?`,
    )
    .all([...values, query.limit + 1]) as Row[];
  const last = rows.length > query.limit ? rows[query.limit - 1] : undefined;
  return { records: rows.slice(0, query.limit).map(recordOf), next: last ? `${last.time}_${last.id}` : null };
}

export function readAlarms(database: Connection): Map<string, string> {
  return new Map(database.prepare('SELECT key, state_json FROM alarms').raw().all() as [string, string][]);
}

export function readAlarmFigures(database: Connection, from: number, to: number): AlarmFigures {
  const raised = "FROM journal WHERE kind = 'alarm' AND time >= ? AND time < ?";
  // Beside max(), SQLite takes the other columns from that same row: the latest.
  const most = (source: string): AlarmCount[] =>
    database
      .prepare(
        `SELECT path, name, caption, message, severity, count FROM (
           SELECT path, alarm AS name, caption, event AS message, severity, count(*) AS count, max(time)
           ${source} GROUP BY path, alarm)
         ORDER BY count DESC, path LIMIT ${MOST_LISTED}`,
      )
      .all([from, to]) as AlarmCount[];
  const rates = database
    .prepare(`SELECT time / ${ALARM_RATE.period} AS period, count(*) ${raised} GROUP BY period`)
    .raw()
    .all([from, to]) as [number, number][];
  return {
    rates: new Map(rates),
    frequent: most(raised),
    chattering: most(
      `FROM (SELECT path, alarm, caption, event, severity, time,
         lag(time, 2) OVER (PARTITION BY path, alarm ORDER BY time) AS earlier ${raised})
       WHERE time - earlier <= ${CHATTER_TIME}`,
    ),
  };
}
