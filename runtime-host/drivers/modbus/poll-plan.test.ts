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
