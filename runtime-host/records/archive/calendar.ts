import { DateTime, Info, type Zone } from 'luxon';
import { DAY, lengthOfPeriod } from '../../../shared/archive/periods.ts';

export type Span = readonly [from: number, to: number];

/** Gives the period that a time lies in. */
export type Calendar = (time: number) => Span;

const UNITS = { '1d': 'day', month: 'month', quarter: 'quarter', year: 'year' } as const;
const calendars = new Map<string, Calendar>();

const isOfCalendar = (period: string): period is keyof typeof UNITS => period in UNITS;
const modulo = (value: number, size: number): number => ((value % size) + size) % size;

/** Periods follow the clocks of a zone, by default the machine's. So one that spans a change of the clocks is longer or shorter. */
export function calendarOf(period: string, zoneName: string | undefined): Calendar {
  const key = `${period} ${zoneName ?? ''}`;
  const zone = Info.normalizeZone(zoneName ?? 'system');
  let last: Span = [0, 0];
  const calendar: Calendar =
    calendars.get(key) ??
    ((time) => {
      if (time >= last[0] && time < last[1]) return last;
      if (!isOfCalendar(period)) return (last = partOfDay(time, lengthOfPeriod(period), zone));
      const local = DateTime.fromMillis(time, { zone });
      return (last = [local.startOf(UNITS[period]).toMillis(), local.endOf(UNITS[period]).toMillis() + 1]);
    });
  calendars.set(key, calendar);
  return calendar;
}

function partOfDay(time: number, length: number, zone: Zone): Span {
  const wallAt = (at: number): number => at + zone.offset(at) * 60_000;
  const startOf = (at: number): number => at - modulo(wallAt(at), length);
  const endOf = (at: number): number => {
    const end = startOf(at) + length;
    if (zone.offset(end) === zone.offset(at)) return end;
    const change = changeOfClocks(at, end, zone);
    const skipsBound = Math.floor(wallAt(change) / length) > Math.floor(wallAt(change - 1) / length);
    return skipsBound || startOf(change) === change ? change : endOf(change);
  };
  let from = startOf(time);
  // Across a change of the clocks, the start is found by going forward from before it.
  if (zone.offset(from) !== zone.offset(time))
    for (from = startOf(from - DAY / 2); endOf(from) <= time;) from = endOf(from);
  return [from, endOf(time)];
}

function changeOfClocks(before: number, after: number, zone: Zone): number {
  if (after - before <= 1) return after;
  const middle = Math.floor((before + after) / 2);
  return zone.offset(middle) === zone.offset(before)
    ? changeOfClocks(middle, after, zone)
    : changeOfClocks(before, middle, zone);
}

/** `starts` are times of day, as in `06:00`. */
export function shiftCalendar(starts: readonly string[], zone: string | undefined): Calendar {
  return (time) => {
    const bounds = [-1, 0, 1].flatMap((days) =>
      starts.map((start) => {
        const [hour, minute] = start.split(':').map(Number);
        return DateTime.fromMillis(time, { zone })
          .startOf('day')
          .plus({ days })
          .set({ hour, minute })
          .toMillis();
      }),
    );
    return [
      Math.max(...bounds.filter((bound) => bound <= time)),
      Math.min(...bounds.filter((bound) => bound > time)),
    ];
  };
}

/** Where each period that a range touches starts, and where the last ends. It stops after `most` periods and one more. */
export function boundsOf(calendar: Calendar, [from, to]: Span, most: number): number[] {
  const bounds = [...calendar(from)];
  for (let end = bounds[1] ?? to; end < to && bounds.length <= most + 1;)
    bounds.push((end = calendar(end)[1]));
  return bounds;
}
