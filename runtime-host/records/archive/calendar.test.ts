import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nameOfPeriod } from '../../../shared/archive/periods.ts';
import { boundsOf, calendarOf, shiftCalendar } from './calendar.ts';

const iso = (times) => times.map((time) => new Date(time).toISOString().slice(0, 16));
const hoursOf = (period, day) => {
  const bounds = boundsOf(
    calendarOf(period, 'Europe/Kyiv'),
    calendarOf('1d', 'Europe/Kyiv')(Date.parse(`${day}T12:00Z`)),
    99,
  );
  return bounds.slice(1).map((end, index) => (end - bounds[index]) / 3_600_000);
};

test('a period divides a day evenly, or is one of the calendar', () => {
  expect(['8h', '90 min', '60min', '24h', 'quarter', '1y'].map(nameOfPeriod)).toEqual([
    '8h',
    '90min',
    '1h',
    '1d',
    'quarter',
    'year',
  ]);
  expect(['5h', '7min', '2d', '500ms', '0s', 'often'].map(nameOfPeriod).filter(Boolean)).toEqual([]);
});

test("periods follow the project's clocks through their changes", () => {
  expect([hoursOf('8h', '2030-03-31'), hoursOf('8h', '2030-10-27'), hoursOf('1d', '2030-10-27')]).toEqual([
    [7, 8, 8],
    [9, 8, 8],
    [25],
  ]);
  expect(hoursOf('1h', '2030-10-27')).toEqual(Array(25).fill(1));
  expect(iso(calendarOf('quarter', 'Asia/Kolkata')(Date.parse('2030-05-05')))).toEqual([
    '2030-03-31T18:30',
    '2030-06-30T18:30',
  ]);
  expect(iso(shiftCalendar(['06:00', '22:00'], 'UTC')(Date.parse('2030-05-05T03:00Z')))).toEqual([
    '2030-05-04T22:00',
    '2030-05-05T06:00',
  ]);
});

test('periods leave no hole and never overlap', () => {
  const nearChange = fc.tuple(
    fc.constantFrom('2030-03-31', '2030-10-27', '2030-04-07', '2030-09-08', '2030-10-06'),
    fc.integer({ min: -15e7, max: 15e7 }),
  );
  const zone = fc.constantFrom('Europe/Kyiv', 'Australia/Lord_Howe', 'America/Santiago');
  fc.assert(
    fc.property(
      fc.constantFrom('20min', '1h', '90min', '2h', '8h', '1d'),
      zone,
      nearChange,
      (period, name, [day, offset]) => {
        const [calendar, time] = [calendarOf(period, name), Date.parse(day) + offset];
        const [from, to] = calendar(time);
        expect([from <= time && time < to, calendar(from - 1)[1], calendar(to)[0]]).toEqual([true, from, to]);
      },
    ),
  );
});
