import { describe, expect, test } from 'vitest';
import { runModel } from '../../../test/support/bench.ts';
import { makeProject } from '../../../test/support/projects.ts';
import { ModelReader } from '../../project/model-reader.ts';
import { ProjectFolder } from '../../base/files/project-folder.ts';

/** One block, whose members are named without their holder. */
async function block(type, settings = {}, scan = '100ms') {
  const members = Object.fromEntries(Object.entries(settings).map(([name, initial]) => [name, { initial }]));
  const folder = makeProject({
    'project.yaml': JSON.stringify({
      version: 1,
      scan,
      include: 'mnemo:control',
      tags: { B: { type, members } },
    }),
  });
  const running = await runModel((await new ModelReader(await ProjectFolder.open(folder), {}).read()).loaded);
  return {
    get: (name) => running.value(`B.${name}`),
    quality: (name) => running.state(`B.${name}`).quality,
    spoil: (name) => running.spoil(`B.${name}`),
    /** Sets some members, lets time pass, and gives one member's value. */
    async after(seconds, values = {}, name = type === 'RunHours' ? 'Hours' : 'Output') {
      for (const [member, value] of Object.entries(values)) await running.set(`B.${member}`, value);
      await running.clock.advance(seconds * 1000);
      expect(running.bench.failures).toEqual([]);
      return running.value(`B.${name}`);
    },
  };
}

describe('PID', () => {
  test.each(['100ms', '500ms'])(
    'adds its proportional part again in each integral time, at a scan of %s',
    async (scan) => {
      const { after } = await block('PID', { Input: 40, Setpoint: 50, Gain: 2, IntegralTime: 10 }, scan);
      expect(await after(0.5)).toBeLessThan(21);
      expect((await after(10)) - 40).toBeCloseTo(scan === '100ms' ? 0.8 : 0, 6);
    },
  );

  test('acts the other way in reverse', async () => {
    expect(await (await block('PID', { Input: 60, Setpoint: 50, Gain: 2, Reverse: true })).after(1)).toBe(20);
  });

  test('leaves its limit as soon as the error turns, however long it was there', async () => {
    const { after } = await block('PID', { Input: 0, Setpoint: 50, Gain: 1, IntegralTime: 5 });
    expect(await after(600)).toBe(100);
    expect(await after(0.1, { Input: 51 })).toBeCloseTo(49, 0);
  });

  test('goes to manual and back without a bump', async () => {
    const { after } = await block('PID', { Input: 40, Setpoint: 50, Gain: 2, IntegralTime: 100 });
    const before = await after(30);
    expect(await after(5, { Manual: true })).toBe(before);
    expect(await after(5, { ManualOutput: 70, Input: 20 })).toBe(70);
    expect(await after(0.1, { Manual: false })).toBeCloseTo(70, 0);
  });

  test('brakes against a moving input, and takes no kick from its setpoint', async () => {
    const { after } = await block('PID', { Input: 0, Setpoint: 50, Gain: 1, DerivativeTime: 2 });
    await after(1);
    expect(await after(0.1, { Setpoint: 60 })).toBe(60);
    for (let step = 1; step < 50; step++) await after(0.1, { Input: step / 10 });
    expect(await after(0.1, { Input: 5 })).toBeCloseTo(55 - 2, 1);
  });

  test('has a bad output while its input is bad, and goes on from where it was', async () => {
    const { after, spoil, quality } = await block('PID', { Input: 40, Setpoint: 50, IntegralTime: 10 });
    const before = await after(10);
    await spoil('Input');
    expect([await after(60), quality('Output')]).toEqual([before, 88]);
    expect(await after(0.1, { Input: 40 })).toBeCloseTo(before, 0);
  });
});

test.each([
  [{ Input: 30 }, '1110000000'],
  [{ Input: 0 }, '0000000000'],
  [{ Input: 100 }, '1111111111'],
  [{ Input: 10, Shortest: 0.2 }, '0000000000'],
  [{ Input: 90, Shortest: 0.2 }, '1111111111'],
])('PWM with %j', async (settings, pattern) => {
  const { after } = await block('PWM', { Period: 1, ...settings });
  let seen = '';
  for (let scan = 0; scan < 20; scan++) seen += Number(await after(0.1));
  expect(seen).toBe(pattern + pattern);
});

test('OnDelay waits for an unbroken input, and OffDelay holds on after it', async () => {
  const on = await block('OnDelay', { Input: false, Time: 2 });
  expect([
    await on.after(1.5, { Input: true }),
    await on.after(0.1, { Input: false }),
    await on.after(2, { Input: true }),
    await on.after(0.1),
  ]).toEqual([false, false, false, true]);
  expect(await on.after(0.1, { Input: false })).toBe(false);
  const off = await block('OffDelay', { Input: false, Time: 2 });
  expect([
    await off.after(1),
    await off.after(0.1, { Input: true }),
    await off.after(2, { Input: false }),
    await off.after(0.1),
  ]).toEqual([false, true, true, false]);
});

test('RunHours counts hours and starts, but not while its input is bad', async () => {
  const { after, spoil, get } = await block('RunHours', { Input: false }, '1s');
  await after(10);
  await after(1800, { Input: true });
  await spoil('Input');
  await after(600);
  await after(1800, { Input: true });
  await after(10, { Input: false });
  expect(get('Hours')).toBeCloseTo(1, 6);
  expect(await after(1, { Input: true }, 'Starts')).toBe(2);
  expect(await after(0, { Reset: true })).toBe(0);
});

test('Totaliser sums a rate, above its cutoff', async () => {
  const { after } = await block('Totaliser', { Input: 120, Cutoff: 1 }, '1s');
  expect(await after(1801, {}, 'Total')).toBeCloseTo(60, 6);
  const total = await after(2, { Input: 0.5 }, 'Total');
  expect(await after(600, {}, 'Total')).toBe(total);
});
