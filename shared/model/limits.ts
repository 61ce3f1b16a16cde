import { tidy } from './sample.ts';
import type { Limits } from './tag.ts';

/** From the worst to the mildest. Odd intervals are high, and even ones low. */
const INTERVALS = [
  ['highLimit', 5],
  ['lowLimit', 6],
  ['highAlarm', 3],
  ['lowAlarm', 4],
  ['highWarning', 1],
  ['lowWarning', 2],
] as const;

/** Hysteresis holds a value in an interval that it was in, or beyond. It never delays the way in. */
export function intervalOf(value: number, limits: Limits, before: number): number {
  const beyond = ([name, interval]: (typeof INTERVALS)[number]): number =>
    tidy((value - (limits[name] ?? NaN)) * (interval % 2 === 1 ? 1 : -1));
  const past = INTERVALS.find((each) => beyond(each) > 0)?.[1] ?? 0;
  const { hysteresis = 0 } = limits;
  if (hysteresis === 0 || (past > 0 && past % 2 !== before % 2)) return past;
  const held = INTERVALS.find(
    (each) => each[1] % 2 === before % 2 && each[1] <= before && beyond(each) >= -hysteresis,
  );
  return Math.max(past, held?.[1] ?? 0);
}
