import { awaitsAcknowledging } from '../../shared/alarms/states.ts';
import type { AlarmAnswer } from '../../shared/protocol/alarms.ts';

export function awaits({ state }: AlarmAnswer): boolean {
  return awaitsAcknowledging(state);
}

/** ISO times sort as plain text. */
export function byTime({ time: a = '' }: AlarmAnswer, { time: b = '' }: AlarmAnswer): number {
  return Number(a > b) - Number(a < b);
}

/** What waits for the operator comes first, then the worst, then the newest. */
export function byUrgency(a: AlarmAnswer, b: AlarmAnswer): number {
  return Number(awaits(b)) - Number(awaits(a)) || b.severity - a.severity || byTime(b, a);
}
