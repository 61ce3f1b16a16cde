import { expect, test } from 'vitest';
import { modelOf } from '../../test/support/bindings.ts';
import { VirtualClock } from '../engineering/scenarios/virtual-clock.ts';
import { Plant } from './plant.ts';

const OPERATOR = { name: 'operator', roles: ['operator'] };

function start(tags) {
  const clock = new VirtualClock(1_000_000);
  const plant = new Plant({ clock, notice: () => undefined, logicFailure: expect.fail });
  const load = (yaml) => {
    plant.load(modelOf(`tags:\n${yaml}`).loaded);
  };
  load(tags);
  const changes = [];
  plant.scan.on('changes', (changed) => {
    const own = changed.filter(({ source }) => source.kind !== 'service');
    if (own.length > 0) changes.push(own.map((tag) => `${tag.path}=${tag.state.value}`));
  });
  return { clock, plant, load, changes, state: (path) => plant.tag(path).state };
}

test('formulas are recomputed in dependency order, and published as one change set', async () => {
  const { plant, changes, clock } = start(`
  Sum: { type: int, formula: Double + In }
  Double: { type: int, formula: In * 2 }
  Same: { type: bool, formula: In > -1 }
  In: { type: int, initial: 1, writable: true }`);
  await plant.commands.change(OPERATOR, { kind: 'write', path: 'In', value: 5 });
  await clock.advance(1000);
  expect(changes).toEqual([['In=5', 'Double=10', 'Sum=15']]);
});

test('a formula that fails keeps its last value, with bad quality', async () => {
  const { plant, state } = start(`
  In: { type: int, initial: 2, writable: true }
  Share: { type: float, formula: 1 / In }
  Small: { type: word, formula: In - 1 }
  Unset: { type: int }
  Derived: { type: int, formula: Unset + 1 }`);
  await plant.commands.change(OPERATOR, { kind: 'write', path: 'In', value: 0 });
  expect(['Share', 'Small', 'Derived'].map(state)).toMatchObject([
    { value: 0.5, quality: 84 },
    { value: 1, quality: 84 },
    { value: null, quality: 88 },
  ]);
});

test.each([
  ['sine', [15, 20, 15, 10]],
  ['sawtooth', [10, 12.5, 15, 17.5]],
  ['triangle', [10, 15, 20, 15]],
  ['square', [20, 20, 10, 10]],
])('a %s generator', async (wave, expected) => {
  const { clock, state } = start(
    `  A: { type: double, generate: { wave: ${wave}, min: 10, max: 20, period: 4s } }`,
  );
  for (const value of expected) {
    expect(state('A').value).toBeCloseTo(value, 9);
    await clock.advance(1000);
  }
});

test('a pulse ends by itself', async () => {
  const { plant, clock, state } = start('  A: { type: bool, writable: true, pulse: 1s }');
  await plant.commands.change(OPERATOR, { kind: 'write', path: 'A', value: true });
  await clock.advance(999);
  expect(state('A').value).toBe(true);
  await clock.advance(1);
  expect(state('A').value).toBe(false);
});

test.each([
  ['Speed', 3001, '3001 is above the most that Speed takes, 3000 rpm'],
  ['Speed', -1, 'below the least'],
  ['Speed', 1.5, 'takes a whole number'],
  ['Speed', '5', 'takes a number'],
  ['Run', 2, 'takes true or false'],
  ['Bits', -5, 'below the least'],
  ['Due', '2030-02-31T00:00:00Z', 'takes a time'],
  ['Due', '2030-01-31T12:00', 'takes a time'],
  ['Fixed', 1, 'Fixed is read-only'],
  ['Gain', 1, 'needs the role "tuner"'],
  ['Sped', 1, 'did you mean "Speed"?'],
])('writing %s = %j is refused', async (path, value, reason) => {
  const { plant, changes } = start(`
  Speed: { type: int, unit: rpm, minScale: 0, maxScale: 3000, writable: true }
  Run: { type: bool, writable: true }
  Bits: { type: word, minScale: -10, writable: true }
  Due: { type: datetime, writable: true }
  Fixed: { type: int }
  Gain: { type: float, writable: tuner }`);
  await expect(plant.commands.change(OPERATOR, { kind: 'write', path, value })).rejects.toThrow(reason);
  expect(changes).toEqual([]);
});

test('an edited model keeps the values that the edit does not touch', async () => {
  const { plant, load, state } = start(
    '  A: { type: int, initial: 1, writable: true }\n  B: { type: int, initial: 1, writable: true }',
  );
  await plant.commands.change(OPERATOR, { kind: 'write', path: 'A', value: 5 });
  await plant.commands.change(OPERATOR, { kind: 'write', path: 'B', value: 5 });
  load(
    '  A: { type: int, initial: 1, caption: New }\n  B: { type: string, initial: x }\n  C: { type: int, formula: A + 1 }',
  );
  expect(['A', 'B', 'C'].map((path) => state(path).value)).toEqual([5, 'x', 6]);
});

test('steps and toggles that arrive together each start from the last', async () => {
  const { plant, state } = start(`
  Level: { type: float, initial: 0, maxScale: 1, writable: true }
  Bits: { type: dword, initial: 1, writable: true }`);
  const step = () => plant.commands.change(OPERATOR, { kind: 'adjust', path: 'Level', by: 0.1 });
  const toggle = (mask, to = undefined) =>
    plant.commands.change(OPERATOR, { kind: 'toggle', path: 'Bits', mask, to });
  await Promise.all([
    ...Array.from({ length: 10 }, step),
    toggle(2 ** 31),
    toggle(1),
    toggle(4, true),
    toggle(4, true),
  ]);
  expect([state('Level').value, state('Bits').value]).toEqual([1, 2 ** 31 + 4]);
  await expect(step()).rejects.toThrow('above the most');
});

test('a step needs a present value to start from', async () => {
  const { plant } = start('  A: { type: int, writable: true }');
  await expect(plant.commands.change(OPERATOR, { kind: 'adjust', path: 'A', by: 1 })).rejects.toThrow(
    'not known',
  );
});

test('a momentary tag stays set while anyone holds it, and is let go within 2 s of silence', async () => {
  const { plant, state, clock } = start('  Jog: { type: bool, initial: false, writable: true }');
  const [one, other] = [{}, {}];
  await plant.buttons.press(OPERATOR, 'Jog', one);
  await plant.buttons.press(OPERATOR, 'Jog', other);
  await plant.buttons.release(OPERATOR, 'Jog', one);
  for (let beat = 0; beat < 20; beat++) {
    await clock.advance(300);
    plant.buttons.keepHolding('Jog', other);
  }
  expect(state('Jog').value).toBe(true);
  await clock.advance(1500);
  expect(state('Jog').value).toBe(false);
  plant.buttons.keepHolding('Jog', other);
  await clock.advance(100);
  expect(state('Jog').value, 'a late word does not press it again').toBe(false);
});
