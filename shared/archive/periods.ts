import { parseDuration } from '../model/duration.ts';

export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;

export const AGGREGATES = ['mean', 'min', 'max', 'delta', 'current'] as const;
export type Aggregate = (typeof AGGREGATES)[number];

export const PERIOD_HINT =
  'expected month, quarter, year, or 1s or more that divides 24 h evenly, such as 90min, 8h or 1d';

const OF_CALENDAR: Readonly<Record<string, string>> = {
  day: '1d',
  month: 'month',
  '1mo': 'month',
  quarter: 'quarter',
  '3mo': 'quarter',
  year: 'year',
  '1y': 'year',
};
const UNITS = [
  ['d', DAY],
  ['h', HOUR],
  ['min', MINUTE],
  ['s', 1000],
] as const;

/** The one name under which a period is stored, as `1h` for `60min`. `undefined` for what is no period. */
export function nameOfPeriod(text: string): string | undefined {
  if (Object.hasOwn(OF_CALENDAR, text)) return OF_CALENDAR[text];
  const length = parseDuration(text) ?? 0;
  const [unit, size] = UNITS.find(([, each]) => length % each === 0) ?? [];
  return size && DAY % length === 0 ? `${length / size}${unit}` : undefined;
}

/** Roughly, for those of the calendar. */
export function lengthOfPeriod(name: string): number {
  return parseDuration(name) ?? DAY * (name === 'month' ? 30 : name === 'quarter' ? 91 : 365);
}
