import type { Scalar } from '../../../shared/model/sample.ts';
import { ALARM_RATE, type AlarmCount } from '../../../shared/protocol/alarms.ts';
import { RECORD_KINDS, type JournalPage, type JournalRecord } from '../../../shared/protocol/journal.ts';
import { havingWords, ofHost, whereAll, type Clause, type SqlSource } from './source.ts';
import type { AlarmFigures, JournalQuery } from './store.ts';

const MOST_LISTED = 10;
/** ISA-18.2 takes three times within a minute for chattering. */
const CHATTER_TIME = 60_000;

interface Row extends Omit<JournalRecord, 'time' | 'before' | 'value' | 'acknowledged' | 'acknowledgedAt'> {
  readonly time: number;
  readonly before: string | null;
  readonly value: string | null;
  readonly acknowledgedAt: number | null;
}

function clausesOf({
  from,
  to,
  kinds,
  severities,
  path,
  user,
  unacknowledged,
  before,
}: JournalQuery): Clause[] {
  const clauses: Clause[] = [];
  if (from !== undefined) clauses.push(['time >= ?', from]);
  if (to !== undefined) clauses.push(['time <= ?', to]);
  if (before) clauses.push(['time <= ? AND (time < ? OR id < ?)', before[0], ...before]);
  if (kinds.length < RECORD_KINDS.length)
    clauses.push([`kind IN (${kinds.map(() => '?').join() || 'NULL'})`, ...kinds]);
  if (severities.length > 0)
    clauses.push([severities.map(() => 'severity BETWEEN ? AND ?').join(' OR '), ...severities.flat()]);
  // A slash is the sign that follows the dot.
  if (path) clauses.push(['path = ? OR (path > ? AND path < ?)', path, `${path}.`, `${path}/`]);
  if (user) clauses.push(['"user" = ?', user]);
  if (unacknowledged) clauses.push(["kind = 'alarm' AND episode IS NOT NULL AND acknowledged_at IS NULL"]);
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

export async function readRecords(source: SqlSource, query: JournalQuery): Promise<JournalPage> {
  const [where, values] = whereAll([
    ...ofHost(source),
    ...clausesOf(query),
    ...havingWords(source, query.search ?? ''),
  ]);
  const rows = await source.all<Row>(
    `SELECT id, time, kind, event, path, caption, "user", severity, comment, alarm, condition, episode, result,
       before_json AS before, value_json AS value, acknowledged_by AS "acknowledgedBy", acknowledged_at AS "acknowledgedAt"
     FROM journal WHERE ${where} ORDER BY time DESC, id DESC LIMIT ?`,
    [...values, query.limit + 1],
  );
  const last = rows.length > query.limit ? rows[query.limit - 1] : undefined;
  return { records: rows.slice(0, query.limit).map(recordOf), next: last ? `${last.time}_${last.id}` : null };
}

export async function readAlarmFigures(source: SqlSource, from: number, to: number): Promise<AlarmFigures> {
  const [where, values] = whereAll([
    ...ofHost(source),
    ["kind = 'alarm' AND time >= ? AND time < ?", from, to],
  ]);
  const raised = `FROM journal WHERE ${where}`;
  const most = (rows: string): Promise<AlarmCount[]> =>
    source.all(
      `SELECT path, alarm AS name, max(caption) AS caption, max(event) AS message, max(severity) AS severity, count(*) AS count
       ${rows} GROUP BY path, alarm ORDER BY count DESC, path LIMIT ${MOST_LISTED}`,
      values,
    );
  const rates = await source.all<{ period: number; count: number }>(
    `SELECT time / ${ALARM_RATE.period} AS period, count(*) AS count ${raised} GROUP BY period`,
    values,
  );
  return {
    rates: new Map(rates.map(({ period, count }) => [period, count])),
    frequent: await most(raised),
    chattering: await most(
      `FROM (SELECT path, alarm, caption, event, severity, time,
         lag(time, 2) OVER (PARTITION BY path, alarm ORDER BY time) AS earlier ${raised}) AS raisings
       WHERE time - earlier <= ${CHATTER_TIME}`,
    ),
  };
}
