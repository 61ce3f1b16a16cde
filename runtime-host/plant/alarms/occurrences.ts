import { SEVERITY } from '../../../shared/alarms/severities.ts';
import { isGood } from '../../../shared/model/quality.ts';
import { type Scalar, toNumber, toText } from '../../../shared/model/sample.ts';
import type { Logic } from '../logic/logic.ts';
import type { Alarm, Occurrence } from '../model/alarm.ts';
import type { Model } from '../model/model.ts';
import { wordsOfValue } from '../model/tag-words.ts';
import type { Tag } from '../model/tag.ts';

const LONGEST_MESSAGE = 1000;

/** By interval, from 1. */
const LIMITS = [
  ['highWarning', 'High warning', 'warningSeverity'],
  ['lowWarning', 'Low warning', 'warningSeverity'],
  ['highAlarm', 'High alarm', 'severity'],
  ['lowAlarm', 'Low alarm', 'severity'],
  ['highLimit', 'High limit', 'limitSeverity'],
  ['lowLimit', 'Low limit', 'limitSeverity'],
] as const;

const MESSAGES: Readonly<Record<string, string>> = {
  bad: 'Bad quality',
  change: 'Changed',
  attention: 'Not acknowledged',
};

/** A further limit is worse, and so is one on the other side. */
export function isWorse(level: number, than: number): boolean {
  return level > than || (level > 0 && level % 2 !== than % 2);
}

/** By severity, and between equals by how far out a limit is. */
export function isMilder(one: Occurrence, other: Occurrence): boolean {
  const rankOf = ({ condition }: Occurrence): number => LIMITS.findIndex(([name]) => name === condition) >> 1;
  return (one.severity - other.severity || rankOf(one) - rankOf(other)) < 0;
}

export function presentValue({ description, state: { value, quality } }: Tag): string | undefined {
  return value !== null && isGood(quality) ? wordsOfValue(description, value) : undefined;
}

/** The event of an alarm at a level, as the `on: event` procedures of its tag and of the objects around it leave it. */
export function occurrenceOf(
  alarm: Alarm,
  level: number,
  time: number,
  { model, logic }: { model: Model; logic: Logic },
  value = alarm.condition.words?.().value ?? presentValue(alarm.tag),
): Occurrence {
  const { tag, name, settings } = alarm;
  const [condition, words, severityKey] = (settings.kind === 'limits' ? LIMITS[level - 1] : undefined) ?? [
    name,
    MESSAGES[settings.kind ?? ''] ?? name,
    'severity',
  ];
  const severity = settings[severityKey] ?? settings.severity ?? SEVERITY.usual;
  const event: Record<'message' | 'severity' | 'condition', Scalar> = {
    message: alarm.condition.words?.().message ?? settings.message ?? words,
    severity,
    condition,
  };
  for (let tally = model.tallies.get(tag); tally && !alarm.watchesFor; tally = tally.parent)
    logic.reviseEvent(tally.tag, event);
  return {
    time,
    condition,
    value,
    message: toText(event.message).slice(0, LONGEST_MESSAGE),
    severity: Math.round(toNumber(event.severity)),
  };
}
