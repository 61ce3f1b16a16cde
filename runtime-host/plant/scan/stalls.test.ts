import { expect, test } from 'vitest';
import { PLC, runModel } from '../../../test/support/bench.ts';

const PLANT = `${PLC}tags:
  In: { type: int, io: { connection: plc, holding: 0 }, alarms: { bad: { kind: bad } }, procedures: [{ on: change, run: Runs += 1 }] }
  Twice: { type: int, formula: In * 2, alarms: { bad: { kind: bad } }, procedures: [{ on: change, run: Runs += 1 }] }
  Runs: { type: int, initial: 0 }`;

const wholeHost = ({ plant, clock }) => {
  plant.scan.interrupt({ from: clock.now(), length: 3000 });
  plant.scan.resume();
};

test.each([
  ['the host', wholeHost],
  ['the host in a large edit', (run) => (wholeHost(run), run.edit(`${PLANT}\n  More: { type: int }`))],
  ["a driver's thread", ({ plant }) => plant.scan.interruptSome([plant.tag('In')])],
])(
  'a stall of %s raises no alarm, and runs a procedure only for a value that has changed',
  async (_, stall) => {
    const run = await runModel(PLANT);
    await run.set('In', 5);
    await run.clock.advance(6000);
    const before = run.value('Runs');
    for (const [value, runs] of [
      [5, 0],
      [6, 2],
    ]) {
      await stall(run);
      expect([run.state('In').quality, run.state('Twice').quality]).toEqual([20, 88]);
      await run.set('In', value);
      expect(run.value('Runs') - before).toBe(runs);
    }
    expect(await run.plant.alarms.list()).toEqual([]);
    await run.set('In', 6);
    await run.bench.setQuality('In', 20);
    await run.bench.settle();
    expect(run.value('Runs') - before).toBe(4);
  },
);
