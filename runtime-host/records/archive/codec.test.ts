import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, PointEncoder } from './codec.ts';

const value = fc.oneof(
  fc.constant(null),
  fc.boolean(),
  fc.string({ unit: 'grapheme' }),
  fc.double().map((number) => number + 0),
  fc.tuple(fc.integer(), fc.nat(6)).map(([digits, decimals]) => digits / 10 ** decimals),
  fc.constantFrom(1, 2),
);
const points = fc.array(
  fc.tuple(
    fc.oneof(
      fc.maxSafeNat().map((time) => time % 2 ** 47),
      fc.nat(3),
    ),
    value,
    fc.constantFrom(0, 24, 192, 255),
  ),
  { size: 'medium' },
);

function encoded(run) {
  const encoder = new PointEncoder();
  for (const point of run) encoder.add(...point);
  return encoder.bytes;
}

test('any runs of points, put end to end, read back exactly', () => {
  fc.assert(
    fc.property(fc.array(points, { maxLength: 3 }), (runs) => {
      const read = [];
      decode(Buffer.concat(runs.map(encoded)), (...point) => read.push(point));
      expect(read).toEqual(runs.flat());
    }),
  );
});

test('the stored bytes stay as they were released', () => {
  const run = [
    [1000, 3.05, 192],
    [2000, 3.2, 192],
    [3000, 3.2, 24],
    [4000, true, 192],
    [4000, 'é', 192],
    [4001, Math.PI, 192],
  ];
  expect(encoded(run).toString('hex')).toBe(
    'bbd00fc00102e20423d00f1e0e180ac00125cf0f02c3a92402182d4454fb210940',
  );
});
