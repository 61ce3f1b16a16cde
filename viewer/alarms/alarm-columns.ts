import { msg } from '@lit/localize';
import { html } from 'lit';
import acknowledgeIcon from 'lucide-static/icons/check.svg?raw';
import screenIcon from 'lucide-static/icons/locate-fixed.svg?raw';
import releaseIcon from 'lucide-static/icons/undo-2.svg?raw';
import type { AlarmAnswer } from '../../shared/protocol/alarms.ts';
import { locale } from '../language/locale.ts';
import { iconButton } from '../panels/fields.ts';
import type { Column, Sorting } from '../panels/mnemo-long-table.ts';
import type { AlarmClient } from './alarm-client.ts';
import { severityMark } from './marks.ts';
import { awaits, byTime, byUrgency } from './order.ts';
import { wordsOfAlarm, wordsOfState, wordsOfTime } from './words.ts';

type Comparison = (a: AlarmAnswer, b: AlarmAnswer) => number;

let collator: Intl.Collator | undefined;
const byText =
  (key: 'caption' | 'message' | 'state'): Comparison =>
  (a, b) =>
    (collator ??= new Intl.Collator(locale.name, { numeric: true })).compare(a[key], b[key]);

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  severity: (a, b) => a.severity - b.severity,
  time: byTime,
  caption: byText('caption'),
  message: byText('message'),
  state: byText('state'),
};

export function comparisonOf(sorting: Sorting | undefined): Comparison {
  const compare = sorting && COMPARISONS[sorting.key];
  return compare ? (a, b) => (sorting.isDescending ? -1 : 1) * compare(a, b) || byUrgency(a, b) : byUrgency;
}

/** A click on a heading sorts by it, a second turns that round, and a third goes back to urgency. */
export function nextSorting(sorting: Sorting | undefined, key: string): Sorting | undefined {
  const startsDescending = key === 'severity' || key === 'time';
  if (sorting?.key !== key) return { key, isDescending: startsDescending };
  return sorting.isDescending === startsDescending ? { key, isDescending: !startsDescending } : undefined;
}

export function alarmColumns(
  alarmClient: AlarmClient,
  { showsHeld, isCompact }: Record<'showsHeld' | 'isCompact', boolean>,
): Column<AlarmAnswer>[] {
  const { ranges, mayAct, mayNavigate } = alarmClient;
  const columns: Column<AlarmAnswer>[] = [
    {
      key: 'severity',
      title: msg('Severity'),
      width: 92,
      cell: ({ severity, state }) => html`${severityMark(severity, ranges, state)}${severity}`,
    },
    {
      key: 'time',
      title: msg('Time'),
      width: isCompact ? 104 : 180,
      cell: ({ time }) => wordsOfTime(time, isCompact),
    },
    { key: 'caption', title: msg('Source'), width: 120, grows: 2, cell: ({ caption }) => caption },
    { key: 'message', title: msg('Message'), width: 120, grows: 2, cell: wordsOfAlarm },
    {
      key: 'value',
      title: showsHeld ? msg('Now') : msg('Value'),
      width: 96,
      grows: 0.7,
      cell: ({ value, active }) => (showsHeld ? (active ? msg('In alarm') : msg('Normal')) : value),
    },
    { key: 'state', title: msg('State'), width: 140, cell: ({ state }) => wordsOfState(state) },
  ];
  if (!isCompact)
    columns.push({
      key: 'user',
      title: msg('User'),
      width: 112,
      cell: (alarm) => (showsHeld ? alarm.heldBy : alarm.acknowledgedBy),
    });
  if (showsHeld)
    columns.push(
      { key: 'reason', title: msg('Reason'), width: 120, grows: 2, cell: ({ reason }) => reason },
      { key: 'until', title: msg('Until'), width: 180, cell: ({ until }) => wordsOfTime(until) },
    );
  columns.push({
    key: 'actions',
    title: '',
    width: 92,
    cell: (alarm) =>
      html`${iconButton(msg('Show on its screen'), screenIcon, () => alarmClient.showOnScreen(alarm.path), mayNavigate)}
      ${iconButton(msg('Acknowledge'), acknowledgeIcon, () => alarmClient.act('acknowledge', [alarm]), mayAct && awaits(alarm))}
      ${iconButton(msg('Release'), releaseIcon, () => alarmClient.act('release', [alarm]), mayAct && showsHeld)}`,
  });
  return columns.map((column) => ({ ...column, isSortable: column.key in COMPARISONS }));
}
