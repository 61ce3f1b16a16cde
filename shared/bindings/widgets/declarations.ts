import * as field from '../fields.ts';
import { choice, expression, format, required, text } from '../fields.ts';

/** How a value is named and written. Each part that is left out comes from the tag. */
const WORDING = { label: text, unit: text, format };
const RANGE = { min: expression, max: expression };
const READING = { of: required(expression), ...RANGE, ...WORDING };
const GUARDS = { if: expression, confirm: text };
const ALARM_FILTER = { under: field.object, severity: field.severities };
const tag = required(field.tag);

const LEVELS = ['normal', 'warning', 'alarm'] as const;
export type Level = (typeof LEVELS)[number];

export const WIDGETS = {
  gauge: READING,
  bar: READING,
  'bar-chart': { ...RANGE, ...WORDING },
  indicator: { ...READING, setpoint: expression },
  slider: { tag, ...RANGE, step: field.positive, ...WORDING, ...GUARDS },
  switch: {
    tag,
    mode: choice('mode', ['mask', 'threshold', 'equal']),
    mask: field.ordinal,
    threshold: expression,
    'on-value': expression,
    'off-value': expression,
    label: text,
    'on-label': text,
    'off-label': text,
    ...GUARDS,
  },
  selector: { tag, label: text, ...GUARDS },
  entry: { tag, ...WORDING, ...GUARDS },
  clock: { show: choice('value', ['both', 'time', 'date']), zone: field.timeZone },
  trend: { span: field.duration, label: text },
  'alarm-list': { ...ALARM_FILTER, show: choice('value', ['all', 'unacknowledged', 'active', 'held']) },
  journal: {
    ...ALARM_FILTER,
    show: choice('value', ['all', 'alarms', 'commands', 'notes', 'users', 'project']),
    last: field.ordinal,
  },
};

export const WIDGET_PARTS = {
  band: { level: required(choice('level', LEVELS)), from: expression, to: expression },
  series: { of: required(expression), label: text },
  option: { value: required(field.literal), label: text },
  pen: { ...READING, colour: field.colour },
  limit: {
    value: required(expression),
    label: text,
    level: choice('level', LEVELS),
    pen: field.ordinal,
  },
};
