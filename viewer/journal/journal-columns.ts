import { msg } from '@lit/localize';
import { html } from 'lit';
import type { SeverityRange } from '../../shared/alarms/severities.ts';
import { toText, type Scalar } from '../../shared/model/sample.ts';
import { JOURNAL_COLUMNS, RECORD_GROUPS } from '../../shared/protocol/journal.ts';
import type { JournalColumn, JournalRecord, RecordKind } from '../../shared/protocol/journal.ts';
import { severityMark } from '../alarms/marks.ts';
import { wordsOfAlarm, wordsOfTime } from '../alarms/words.ts';
import { translate } from '../language/built-in-words.ts';
import type { Column } from '../panels/mnemo-long-table.ts';
import { loadPreference, storePreference } from '../shell/preferences.ts';

const STORAGE_KEY = 'mnemo-journal-columns';
const VERSION = 1;
export const COMPACT_COLUMNS: readonly JournalColumn[] = [
  'time',
  'severity',
  'kind',
  'caption',
  'event',
  'user',
];

const USUAL: readonly JournalColumn[] = [...COMPACT_COLUMNS, 'comment', 'acknowledgedBy'];

export function loadColumns(): readonly JournalColumn[] {
  const { columns } = loadPreference(STORAGE_KEY, VERSION);
  return Array.isArray(columns) ? JOURNAL_COLUMNS.filter((column) => columns.includes(column)) : USUAL;
}

export function storeColumns(columns: readonly JournalColumn[]): void {
  storePreference(STORAGE_KEY, VERSION, { columns });
}

function wordsOfKind(kind: RecordKind): string {
  return {
    alarm: msg('Alarm'),
    eased: msg('Eased'),
    cleared: msg('Cleared'),
    acknowledged: msg('Acknowledged'),
    shelved: msg('Shelved'),
    suppressed: msg('Suppressed'),
    'out-of-service': msg('Out of service'),
    released: msg('Released'),
    command: msg('Command'),
    refusal: msg('Refused'),
    note: msg('Note'),
    'sign-in': msg('Session'),
    user: msg('Users'),
    edit: msg('Project edit'),
    host: msg('Host'),
  }[kind];
}

function wordsOfEvent({ kind, event, alarm, condition, value }: JournalRecord): string {
  if (alarm === null) return kind === 'note' ? event : translate(event);
  const words = wordsOfAlarm({ message: event, name: alarm, condition: condition ?? alarm });
  if (value === null || kind === 'acknowledged') return words;
  return `${words} (${kind === 'shelved' ? `${msg('Until')} ${wordsOfTime(String(value), true)}` : toText(value)})`;
}

const plain = (value: Scalar | null): string => (value === null ? '' : toText(value));

/** `isWaiting` says whether a record's alarm can still be acknowledged. */
export function journalColumns(
  ranges: readonly SeverityRange[],
  isWaiting: (record: JournalRecord) => boolean,
  isCompact: boolean,
): Record<JournalColumn, Omit<Column<JournalRecord>, 'key'> & { title: string }> {
  const severity = (record: JournalRecord): unknown => {
    if (!RECORD_GROUPS.alarms.some((kind) => kind === record.kind))
      return html`<span class="mark"></span>${record.severity}`;
    const state =
      record.kind === 'alarm' ? (isWaiting(record) ? 'unacknowledged' : 'acknowledged') : 'normal';
    return html`${severityMark(record.severity, ranges, state)}${record.severity}`;
  };
  return {
    time: {
      title: msg('Time'),
      width: isCompact ? 104 : 180,
      cell: ({ time }) => wordsOfTime(time, isCompact),
    },
    severity: { title: msg('Severity'), width: 84, cell: severity },
    kind: {
      title: msg('Kind'),
      width: 128,
      cell: ({ kind, result }) => (result === 'unconfirmed' ? msg('Unconfirmed') : wordsOfKind(kind)),
    },
    caption: { title: msg('Source'), width: 160, grows: 3, cell: ({ caption, path }) => caption ?? path },
    path: { title: msg('Tag'), width: 120, grows: 2, cell: ({ path }) => path },
    event: { title: msg('Event'), width: 180, grows: 3, cell: wordsOfEvent },
    condition: { title: msg('Condition'), width: 112, cell: ({ condition }) => condition },
    before: { title: msg('Old value'), width: 96, cell: ({ before }) => plain(before) },
    value: { title: msg('Value'), width: 96, cell: ({ value }) => plain(value) },
    result: { title: msg('Result'), width: 120, cell: ({ result }) => result },
    user: { title: msg('User'), width: 104, cell: ({ user }) => user },
    comment: { title: msg('Comment'), width: 100, grows: 1.5, cell: ({ comment }) => comment },
    acknowledgedBy: {
      title: msg('Acknowledged by'),
      width: 124,
      cell: ({ acknowledgedBy }) => acknowledgedBy,
    },
    acknowledgedAt: {
      title: msg('Acknowledged at'),
      width: 180,
      cell: ({ acknowledgedAt }) => wordsOfTime(acknowledgedAt),
    },
  };
}
