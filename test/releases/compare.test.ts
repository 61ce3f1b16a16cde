import { expect, test } from 'vitest';
import { differences } from './compare.ts';
import { maskFields, maskRun } from './masks.ts';
import { ASKING, FIRST_RUN } from './timeline.ts';

const PINNED = { next: null, records: [{ id: 1 }, { id: 2 }] };

test('an answer may gain fields at any depth', () => {
  expect(differences(PINNED, { next: null, away: '', records: [{ id: 1, host: 'a' }, { id: 2 }] })).toEqual(
    [],
  );
});

test.each([
  ['a renamed field', { next: null, records: [{ id: 1 }, { key: 2 }] }, '.records[1].id: was 2, is nothing'],
  ['a dropped null', { records: PINNED.records }, '.next: was null, is nothing'],
  ['another type', { next: null, records: [{ id: '1' }, { id: 2 }] }, '.records[0].id: was 1, is "1"'],
  ['another order', { next: null, records: [{ id: 2 }, { id: 1 }] }, '.records[0].id: was 1, is 2'],
  ['a dropped item', { next: null, records: [{ id: 1 }] }, '.records: had 2 items, has 1'],
  ['an added item', { next: null, records: [...PINNED.records, {}] }, '.records: had 2 items, has 3'],
])('%s is a difference', (_name, today, difference) => {
  expect(differences(PINNED, today)).toContain(difference);
});

test('masks keep the stored past, and the types of what they hide', () => {
  const times = [FIRST_RUN, Date.parse(FIRST_RUN), `${ASKING},1`, Date.parse(ASKING)];
  expect(maskRun([...times, '/plant/screens'], '/plant')).toEqual([
    FIRST_RUN,
    Date.parse(FIRST_RUN),
    '<now>,1',
    '<now in ms>',
    '<folder>/screens',
  ]);
  expect(maskFields({ run: 'a1', beats: [{ beat: 7, id: 1 }] }, 'run', 'beat')).toEqual({
    run: '<string>',
    beats: [{ beat: '<number>', id: 1 }],
  });
});
