import { describe, expect, test } from 'vitest';
import { PLC, runModel } from '../../../test/support/bench.ts';
import { readAttribute } from '../../../shared/model/attributes.ts';

const onDevice = (settings, type = 'double') =>
  runModel(
    `${PLC}tags: { A: { type: ${type}, writable: true, io: { connection: plc, holding: 0 }, ${settings} } }`,
  );

async function resultsOf(settings, samples, attribute = 'value', type = undefined) {
  const { set, plant } = await onDevice(settings, type);
  const results = [];
  for (const sample of samples) {
    await set('A', sample);
    results.push(readAttribute(plant.tag('A'), attribute).value);
  }
  return results;
}

test.each([
  ['spike: 5', [0, 1, 20, 1, 20, 20], [0, 1, 1, 1, 1, 20]],
  ['deadband: 1', [0, 0.5, 1, 1.5, 2], [0, 0, 1, 1, 2]],
  ['deadband: 0.1', [0.2, 0.3], [0.2, 0.3]],
  ['smoothing: 0.5', [0, 10, 10, 10], [0, 5, 7.5, 8.75]],
  ['smoothing: 0.5, deadband: 100', [0, 10], [0, 5]],
  ['spike: 5, smoothing: 0.5', [100], [100]],
])('the filter %s', async (filter, samples, results) => {
  expect(await resultsOf(`filter: { ${filter} }`, samples)).toEqual(results);
});

test('a filter starts afresh when its device returns', async () => {
  const { set, spoil, value } = await onDevice('filter: { smoothing: 0.9 }');
  await set('A', 0);
  await spoil('A');
  await set('A', 50);
  expect(value('A')).toBe(50);
});

describe('limits', () => {
  const ALL = 'lowLimit: 0, lowAlarm: 10, lowWarning: 20, highWarning: 80, highAlarm: 90, highLimit: 100';
  test.each([
    [ALL, [50, 81, 19, 91, 9, 101, -1, 80, 20], [0, 1, 2, 3, 4, 5, 6, 0, 0]],
    ['highWarning: 80, hysteresis: 2', [80, 80.1, 78, 77.9], [0, 1, 1, 0]],
    [`${ALL}, hysteresis: 2`, [95, 89, 87, 79, 19, 21, 23, 95, 79], [3, 3, 1, 1, 2, 2, 0, 3, 1]],
    [`${ALL}, invalidate: true`, [101, 100, -1], [7, 3, 7]],
  ])('%s', async (limits, samples, intervals) => {
    expect(await resultsOf(`limits: { ${limits} }`, samples, 'interval')).toEqual(intervals);
  });

  test('come after the scale and the filter, and judge a formula too', async () => {
    const { bench, state } = await runModel(`${PLC}tags:
  A: { type: float, io: { connection: plc, holding: 0 }, scale: { gain: 0.1 }, filter: { spike: 5 }, limits: { highWarning: 8 } }
  B: { type: float, formula: A * 2, limits: { highAlarm: 8 } }`);
    for (const raw of [50, 900]) bench.set('A', raw, true);
    await bench.settle();
    expect([state('A').value, state('A').interval, state('B').interval]).toEqual([5, undefined, 3]);
  });
});

test("a counter's delta is right across its wrap, and across a gap", async () => {
  expect(await resultsOf('rollover: 65536', [65000, 65530, 4], 'delta', 'word')).toEqual([0, 530, 10]);
  const { set, connect, value } = await runModel(`${PLC}tags:
  Sum: { type: int, initial: 0 }
  A: { type: word, rollover: 100, io: { connection: plc, holding: 0 }, procedures: [{ on: change, run: if (me.good) Sum += me.delta }] }`);
  for (const count of [90, 95]) await set('A', count);
  await connect(false);
  await connect(true);
  await connect(false);
  await set('A', 5);
  await connect(true);
  expect(value('Sum')).toBe(15);
});

describe('a ramp of 3 with a clamp to 8, written 10 from 0,', () => {
  const RULES = 'ramp: 3, clamp: [0, 8]';
  test('goes 3, 6, 8, 8 scan by scan', async () => {
    const { write, clock, value } = await runModel(
      `tags: { A: { type: float, initial: 0, writable: true, ${RULES} } }`,
    );
    await write('A', 10);
    const seen = [];
    for (let scan = 0; scan < 4; scan++) seen.push(await clock.advance(100).then(() => value('A')));
    expect(seen).toEqual([3, 6, 8, 8]);
  });

  test('sends its device those steps, however often it is written', async () => {
    const { set, write, clock, bench } = await onDevice(RULES);
    await set('A', 0);
    for (let again = 0; again < 3; again++) await write('A', 10);
    expect(bench.writes.map(({ value }) => value)).toEqual([3]);
    await clock.advance(1000);
    expect(bench.writes.map(({ value }) => value)).toEqual([3, 6, 8]);
  });

  test('ends where its device is lost', async () => {
    const { set, write, clock, bench, connect } = await onDevice(RULES);
    await set('A', 0);
    await write('A', 10);
    await connect(false);
    await clock.advance(100);
    await connect(true);
    await clock.advance(1000);
    expect(bench.writes).toHaveLength(1);
    expect(bench.failures).toEqual(['A, ramp: stopped, because the device is not connected']);
  });
});

test("a setpoint's new value follows it until written, and is applied by 1 and reset by 0", async () => {
  const { set, write, value, bench, connect } = await onDevice('setpoint: true, maxScale: 50');
  await set('A', 20);
  expect(value('A.NewValue')).toBe(20);
  await write('A.NewValue', 30);
  await set('A', 21);
  expect([value('A'), value('A.NewValue')]).toEqual([21, 30]);
  await write('A.Control', 0);
  expect(value('A.NewValue')).toBe(21);
  await expect(write('A.NewValue', 51)).rejects.toThrow('above the most');
  await write('A.NewValue', 40);
  await connect(false);
  await expect(write('A.Control', 1)).rejects.toThrow('not connected');
  await connect(true);
  await write('A.Control', 1);
  expect(bench.writes).toEqual([{ path: 'A', value: 40 }]);
});

test.each([
  [true, [1, 2, 2]],
  [false, [1]],
])('with resend: %s, a device that returns is sent %j in all', async (resend, sent) => {
  const { write, connect, bench } = await onDevice(`resend: ${resend}`);
  await write('A', 1);
  await connect(false);
  await expect(write('A', 2)).rejects.toThrow(resend ? 'is sent when the device returns' : /not connected$/);
  for (const isConnected of [true, false, true]) await connect(isConnected);
  expect(bench.writes.map(({ value }) => value)).toEqual(sent);
});

test('a period slows the formulas and generators at and below it', async () => {
  const { write, clock, value, changes } = await runModel(`tags:
  In: { type: int, initial: 1, writable: true }
  Slow: { period: 1s, members: { Copy: { type: int, formula: '@root.In' }, Wave: { type: double, generate: { wave: sawtooth, period: 1min } } } }`);
  await write('In', 2);
  await clock.advance(900);
  expect(changes).toEqual([['In=2']]);
  await clock.advance(100);
  expect([value('Slow.Copy'), changes.length]).toEqual([2, 2]);
});

test('a random generator stays in its range, and changes once a period', async () => {
  const { clock, changes } = await runModel(
    'tags: { A: { type: double, generate: { wave: random, min: 5, max: 6, period: 1s } } }',
  );
  await clock.advance(10_000);
  expect(changes).toEqual(Array(10).fill([expect.stringMatching(/^A=5\.\d+$/)]));
});

test('a forced value is what logic sees, takes no command, outlasts an edit, and gives way to the latest real one', async () => {
  const model = `${PLC}tags:
  A: { type: int, writable: true, io: { connection: plc, holding: 0 }, limits: { highAlarm: 50 } }
  B: { type: int, formula: A + 1 }`;
  const { plant, set, write, edit, state, value, bench } = await runModel(model);
  await set('A', 1);
  plant.force('A', 60);
  await set('A', 2);
  await edit(`${model}\n  C: { type: int }`);
  expect([state('A'), value('B'), value('Service.Forced')]).toMatchObject([
    { value: 60, quality: 216, interval: 3 },
    61,
    1,
  ]);
  await expect(write('A', 5)).rejects.toThrow('is forced');
  plant.force('A', undefined);
  expect([state('A'), value('B'), value('Service.Forced'), bench.writes]).toMatchObject([
    { value: 2, quality: 192 },
    3,
    0,
    [],
  ]);
});

test('edited limits judge the value that a tag has', async () => {
  const withLimit = (limit) =>
    `tags: { A: { type: int, initial: 1, writable: true, limits: { highLimit: ${limit}, invalidate: true } } }`;
  const { write, edit, state } = await runModel(withLimit(5));
  await write('A', 7);
  expect(state('A').quality).toBe(84);
  await edit(withLimit(9));
  expect(state('A')).toMatchObject({ value: 7, quality: 192 });
});
