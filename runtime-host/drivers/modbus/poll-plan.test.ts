import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runAtOnce } from '../../../shared/model/steps.ts';
import { BlockPlanner } from './blocks.ts';
import { PollPlan } from './poll-plan.ts';

test('a block that is refused twice at once costs no other block its place', () => {
  const points = [0, 1, 1000].map((start) => ({
    id: start + 1,
    dataType: 'int',
    address: { unitId: 1, area: 'holding', start, count: 1, as: 'int16' },
  }));
  const plan = new PollPlan(new BlockPlanner({ poll: 100, maxRegisters: 125, maxGap: 0 }), {
    sample: expect.fail,
    notice: expect.fail,
  });
  runAtOnce(plan.change({ added: points, removed: new Set() }));
  const [first] = plan.blocks;
  for (let count = 0; count < 2; count++) plan.refused(first, { code: 2 });
  expect(plan.blocks.map(({ start }) => start)).toEqual([0, 1, 1000]);
});

test.each(['holding', 'coil'])(
  'through edits, each %s point is reported when it is new or has changed',
  (area) => {
    const isBits = area === 'coil';
    const point = fc.record({ start: fc.nat(40), count: fc.constantFrom(1, isBits ? 1 : 2) });
    const round = fc.record({
      added: fc.array(point, { maxLength: 6 }),
      removed: fc.array(fc.nat(20), { maxLength: 3 }),
      /** Each is a change in the device, which comes just before one block is read. */
      flips: fc.array(fc.nat(41), { maxLength: 8 }),
    });
    const counts = { reported: 0, spared: 0 };
    fc.assert(
      fc.property(fc.array(round, { minLength: 4, maxLength: 8 }), (rounds) => {
        const device = new Array(42).fill(0);
        const [points, reported] = [new Map(), new Map()];
        const planner = new BlockPlanner({ poll: 100, maxRegisters: 7, maxBits: 11, maxGap: 2 });
        const plan = new PollPlan(planner, {
          sample: (id, value) => void (reported.set(id, value), counts.reported++),
        });
        let nextId = 0;
        for (const { added, removed, flips } of rounds) {
          for (const id of removed) points.delete(id);
          const fresh = added.map(({ start, count }) => ({
            id: nextId++,
            dataType: isBits ? 'bool' : 'dword',
            address: { unitId: 1, area, start, count, as: count === 1 ? 'uint16' : 'uint32', order: 'ABCD' },
          }));
          for (const { id, address } of fresh) points.set(id, address);
          runAtOnce(plan.change({ added: fresh, removed: new Set(removed) }));
          plan.blocks.forEach((block, index) => {
            if (index < flips.length) device[flips[index]] ^= 1;
            const bytes = Buffer.alloc(isBits ? Math.ceil(block.count / 8) : 2 * block.count);
            device.slice(block.start, block.start + block.count).forEach((value, at) => {
              if (isBits) bytes[at >> 3] |= value << (at & 7);
              else bytes.writeUInt16BE(value, 2 * at);
            });
            const before = counts.reported;
            plan.answered(block, bytes);
            if (fresh.length > 0) counts.spared += block.ids.length - (counts.reported - before);
            for (const id of block.ids) {
              const { start, count } = points.get(id);
              const number = count === 1 ? device[start] : device[start] * 65_536 + device[start + 1];
              expect(reported.get(id)).toBe(isBits ? number === 1 : number);
            }
          });
          expect(plan.blocks.flatMap(({ ids }) => [...ids]).sort()).toEqual([...points.keys()].sort());
        }
      }),
      { seed: 1, numRuns: 300 },
    );
    expect(counts.spared).toBeGreaterThan(counts.reported / 2);
  },
);
