import { z } from 'zod';
import { SEVERITY } from '../../alarms/severities.ts';
import { code, duration, entered, flag, named, orEmpty, setting, text, whole } from './values.ts';

const ALARM_KINDS = ['bad', 'change', 'state', 'limits', 'attention'] as const;

const severity = whole(SEVERITY.least, SEVERITY.most);

const CONDITION = {
  when: setting('When', code, 'A condition. Plain names are the neighbours of the tag, and me is the tag.'),
  kind: setting(
    'Kind',
    z.enum(ALARM_KINDS),
    'In place of a condition: bad quality, any change, certain states, past a limit, or left unacknowledged.',
  ),
  states: setting('States', text, 'For the kind "state", as in 3;=5;>=10.'),
};

const EVENT = {
  severity: setting('Severity', severity, 'From 1 to 1000.', String(SEVERITY.usual)),
  message: setting('Message', text, 'What the operator reads.'),
  onDelay: setting('On delay', duration, 'The condition must hold for this long.'),
  offDelay: setting('Off delay', duration, 'The condition must be gone for this long.'),
};

const alarmSchema = z.strictObject({
  ...CONDITION,
  ...EVENT,
  warningSeverity: setting('Warning severity', severity, 'For "limits", past a warning.', 'the severity'),
  limitSeverity: setting('Limit severity', severity, 'For "limits", past an outer limit.', 'the severity'),
  acknowledge: setting('Acknowledge', flag, 'It waits until an operator acknowledges it.', 'yes'),
  masked: setting('Masked', flag, 'This tag does without the alarm, though it may inherit it.'),
});

export const alarmsSchema = orEmpty(z.record(z.string(), orEmpty(alarmSchema)));

export const summarySchema = z.strictObject({
  type: setting('Of the type', entered('type', text)),
  under: setting('Under', entered('path', text), '', 'the whole model'),
  ...CONDITION,
  when: setting('When', code, "A condition. Plain names are the watched tag's members.", 'me.alarm'),
  ...EVENT,
  autoReset: setting('Resets itself', flag, 'It returns to 0 when all are normal.'),
  markMembers: setting('Marks members', flag, 'The tag that went into alarm takes attention too.'),
});

export const severitiesSchema = z
  .record(
    z.string(),
    z.strictObject({
      from: named('From', severity, 'The least severity of the range.'),
      color: named(
        'Colour',
        entered('colour', z.string().regex(/^#[\da-f]{6}$/i, 'expected a colour such as "#d0141e"')),
      ),
    }),
  )
  .refine(
    (ranges) => new Set(Object.values(ranges).map(({ from }) => from)).size === Object.keys(ranges).length,
    'two ranges start at the same severity',
  );

export type AlarmSettings = z.output<typeof alarmSchema>;
export type SummarySettings = z.output<typeof summarySchema>;
