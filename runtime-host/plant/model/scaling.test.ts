import { expect, test } from 'vitest';
import { createScaling } from './scaling.ts';

test.each([
  ['linear', 125, 25.75],
  ['sqrt', 125, 50.5],
  ['square', 150, 25.75],
  ['sin', 100 + 100 / 3, 50.5],
  ['cos', 100 + 200 / 3, 50.5],
  ['exponential', 150, 10],
  ['reciprocal', 400 / 3, 50.5],
])('%s maps %d to %d, and back', (curve, raw, value) => {
  const scaling = createScaling({ raw: [100, 200], to: [1, 100], curve });
  expect(scaling.toValue(raw)).toBeCloseTo(value, 9);
  expect(scaling.toRaw(value)).toBeCloseTo(raw, 9);
});

test('100…200 to 300…754 is gain 4.54, offset −154', () => {
  const [ranges, gain] = [
    createScaling({ raw: [100, 200], to: [300, 754] }),
    createScaling({ gain: 4.54, offset: -154 }),
  ];
  for (const raw of [0, 100, 177]) expect(ranges.toValue(raw)).toBeCloseTo(gain.toValue(raw), 9);
  expect(gain.toRaw(754)).toBeCloseTo(200, 9);
});
