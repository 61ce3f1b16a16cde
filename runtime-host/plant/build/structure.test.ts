import { expect, test } from 'vitest';
import { formatProblem } from '../../../shared/model/problem.ts';
import { loadedOf, PLC, runModel } from '../../../test/support/bench.ts';
import { modelOf } from '../../../test/support/bindings.ts';

test('arrays count from 1, stride their addresses, nest, and take overrides by element', () => {
  const { model } = loadedOf(`${PLC}
types:
  Pump: { members: { State: { type: int, io: { holding: 1 } } } }
  Line: { members: { Pump: { type: Pump, caption: Pump, count: 2, base: { holding: 100 }, stride: { holding: 10 } } } }
tags:
  Line: { type: Line, count: 2, base: { connection: plc }, stride: { unitId: 1 } }
  Line2: { members: { Pump: { count: 3 }, Pump1: { masked: true }, Pump3: { caption: Spare } } }
  Level: { type: float, count: 2, stride: { holding: 2 }, io: { connection: plc, holding: 50 } }`);
  const addressOf = (path) => model.find(path).point.address;
  expect(['', 'Line1', 'Line2'].map((path) => model.memberNames(path))).toEqual([
    ['Line1', 'Line2', 'Level1', 'Level2', 'Service'],
    ['Pump1', 'Pump2'],
    ['Pump2', 'Pump3'],
  ]);
  expect(['Line1.Pump1.State', 'Line2.Pump3.State', 'Level2'].map(addressOf)).toMatchObject([
    { unitId: 1, start: 101 },
    { unitId: 2, start: 121 },
    { start: 52 },
  ]);
  expect(['Line2.Pump2', 'Line2.Pump3'].map((path) => model.describe(path).caption)).toEqual([
    'Pump 2',
    'Spare',
  ]);
});

test('a link is its target, for reading, writing and triggers, through objects and other links', async () => {
  const { write, value, plant } = await runModel(`tags:
  Speed: { link: Duty.Speed, procedures: [{ on: change, run: Changes++ }] }
  Duty: { link: Pump, caption: Duty pump }
  Pump: { members: { Speed: { type: int, unit: rpm, initial: 0, writable: true } } }
  Changes: { type: int, initial: 0 }
  Words: { type: string, formula: "Duty.caption + ' ' + Speed + ' ' + Speed.unit" }`);
  await write('Duty.Speed', 5);
  expect([value('Pump.Speed'), value('Changes'), value('Words')]).toEqual([5, 1, 'Duty pump 5 rpm']);
  expect(plant.scan.model.memberNames('Duty')).toEqual(['Speed']);
});

test('a list gathers the tags of a type and its heirs, from 1, and one that tests values follows them', async () => {
  const { write, spoil, value, state, plant } = await runModel(`
types:
  Pump: { members: { On: { type: bool, initial: false, writable: true } } }
  Big: { extends: Pump }
tags:
  A: { members: { P: { type: Pump }, Q: { type: Big, caption: Spare }, Alias: { link: P } } }
  Other: { type: Pump }
  InA: { collect: { type: Pump, under: A } }
  Spares: { collect: { type: Pump, where: "caption == 'Spare'" } }
  Running: { collect: { type: Pump, where: On } }`);
  expect([value('InA'), plant.tag('InA.Item1').path, plant.tag('Spares.Item1.On').path]).toEqual([
    2,
    'A.P',
    'A.Q.On',
  ]);
  for (const path of ['InA.Item2.On', 'Other.On']) await write(path, true);
  expect(value('Running')).toBe(2);
  await spoil('Other.On');
  expect(state('Running')).toMatchObject({ value: 1, quality: 88 });
});

test('an override with another source replaces the old one, and keeps its range', () => {
  const { model } =
    loadedOf(`types: { P: { type: float, writable: true, io: { holding: 0 }, scale: { raw: [0, 9], to: [0, 16] } } }
tags: { A: { type: P, generate: {} } }`);
  expect(model.find('A')).toMatchObject({
    source: { kind: 'generator' },
    description: { maxScale: 16, writeRole: undefined },
  });
});

test.each([
  ['A: { link: B }, B: { link: A }', 'links lead to each other without end'],
  ['A: { link: A.X }', 'links lead to each other without end'],
  ['A: { link: Bee }, B: { type: int }', 'unknown tag "Bee"'],
  ['A: { type: int, link: B }, B: { type: string }', 'A is of the type int, and B is not'],
  ['A: { link: B, writable: true }, B: { type: int }', 'takes no "writable"'],
  ['A: { masked: true, members: { X: { type: int } } }, B: { type: int, formula: A.X }', 'A is masked'],
  ['A: { type: int, stride: { holding: 1 } }', 'it needs "count"'],
  ['A: { type: int, count: 11 }, A1: { type: int, count: 2 }', 'two arrays both have the name'],
  ['A: { members: { P: { type: int, count: 2 } } }, B: { collect: { type: Pmp } }', 'unknown type "Pmp"'],
  ['A: { type: int, formula: L }, L: { collect: { type: int, where: me > 0 } }', 'in a cycle'],
  ['A: { type: int, limits: { highWarning: 9, highAlarm: 5 } }', 'highAlarm must not be below highWarning'],
  ['A: { type: int, filter: { spike: 1 } }', 'needs "io" or "generate"'],
  ['A: { type: int, formula: 1, retain: true }', 'never written'],
  ['A: { type: bool, pulse: 1s, retain: true }', 'a pulse must never be repeated'],
  ['Service: { type: bool }', "holds the host's own tags"],
])('%s', (tags, message) => {
  expect(modelOf(`tags: { ${tags} }`).problems.map(formatProblem).join('\n')).toContain(message);
});

test('a large file reads the same, and its mistakes are placed as exactly', () => {
  const tags = Array.from(
    { length: 2000 },
    (_, index) => `  T${index}: { type: float, initial: ${index}e-1, caption: 'No ${index}' }`,
  ).join('\n');
  expect(loadedOf(`tags:\n${tags}`).model.describe('T15')).toMatchObject({ initial: 1.5, caption: 'No 15' });
  expect(modelOf(`tags:\n${tags}\n  X: { type: flot }`).problems).toMatchObject([{ line: 2003, column: 14 }]);
  expect(modelOf(`tags:\n${tags}\n  T1: {}`).problems).toMatchObject([
    { line: 2003, message: expect.stringContaining('appears twice') },
  ]);
});

test('an array whose elements share their addresses gets a warning', () => {
  const problemsOf = (more) =>
    modelOf(
      `${PLC}tags: { P: { count: 3, base: { connection: plc }, ${more} members: { On: { type: bool, io: { coil: 0 } } } } }`,
    ).problems;
  expect(problemsOf('')).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('P1 and P2 have the same addresses') },
  ]);
  expect(problemsOf('stride: { coil: 1 },')).toEqual([]);
});
