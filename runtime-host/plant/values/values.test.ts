import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PLC, runModel } from '../../../test/support/bench.ts';

const KINDS = [
  'type: float, io: { holding: 0 }',
  'type: int, io: { holding: 0 }, scale: { gain: 0.1 }',
  'type: word, io: { holding: 0 }',
  'type: bool, io: { coil: 0 }, invert: true',
  'type: string, io: { holding: 0, length: 2 }',
];

test.each(KINDS)('a sample that is stored in place leaves what the long way leaves: %s', async (kind) => {
  const { plant } = await runModel(
    `${PLC}tags:\n  Unit: { base: { connection: plc }, members: { Quick: { ${kind} }, Long: { ${kind} } } }`,
  );
  const { values } = plant.scan;
  const [quick, long] = ['Unit.Quick', 'Unit.Long'].map((path) => plant.tag(path));
  // A record that has had extras is never written in place.
  long.past = {};
  const sample = fc.record({
    value: fc.constantFrom(null, true, false, 0, 1, 2, 11, 12.5, -1, NaN, '7', 'text'),
    quality: fc.constantFrom(192, 192, 200, 24, 8),
    time: fc.nat(1000),
  });
  for (const each of fc.sample(sample, { seed: 1, numRuns: 2000 })) {
    for (const tag of [quick, long]) values.take(tag, each);
    const changed = values.takeChanges();
    expect([quick.state, changed.includes(quick)]).toEqual([long.state, changed.includes(long)]);
  }
});
