import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { applyEdits } from '../../shared/model/key-edits.ts';
import { Layout } from '../../shared/model/layout/layout.ts';
import { findOverlaps } from '../../shared/tag-lists/overlaps.ts';
import { rowOf } from '../../shared/tag-lists/rows.ts';
import { findClashes, stepOn } from '../state/steps.ts';
import { nodeAt } from './entries.ts';
import { gridEdits, gridRows } from './grid-rows.ts';
import { objectsAlike, removalEdits, settingEdits, typeEdits } from './model-edits.ts';

const modelOf = (yaml) => {
  const definition = { connections: { plc: {} }, enums: {}, types: {}, tags: {}, ...parse(yaml) };
  const layout = new Layout(definition);
  return {
    definition,
    layout,
    node: (path) => nodeAt(layout, path),
    after: (edits) => applyEdits(definition, edits),
  };
};
const TYPED = `
types:
  Pump: { members: { State: { type: int, io: { holding: 1 } }, Fault: { type: bool, optional: true } } }
tags:
  P: { type: Pump, base: { connection: plc, holding: 100 }, members: { State: { io: { holding: 2 } }, Fault: { caption: Trip } } }`;

test('a reset takes an empty override away, but not one that brings an optional member in', () => {
  const { definition, node, after } = modelOf(TYPED);
  expect(
    after(settingEdits(definition, node('P.State'), ['io', 'holding'], undefined)).tags.P.members,
  ).toEqual({ Fault: { caption: 'Trip' } });
  expect(
    after(settingEdits(definition, node('P.Fault'), ['caption'], undefined)).tags.P.members.Fault,
  ).toEqual({});
  expect(after(settingEdits(definition, node('P.State'), ['formula'], '1')).tags.P.members.State).toEqual({
    formula: '1',
  });
});

test("a type's member is deleted with its overrides", () => {
  const { layout, node, after } = modelOf(TYPED);
  expect(JSON.stringify(after(removalEdits(layout, node('@types.Pump.State'))))).not.toContain('State');
});

test('objects that are made into a type keep every address and caption', () => {
  const pump = (start, caption, type = 'float') =>
    `{ members: { On: { type: bool, io: { connection: plc, unitId: 2, coil: ${start} } }, Speed: { type: ${type}, caption: ${caption}, io: { connection: plc, unitId: 2, holding: ${start * 3} } } } }`;
  const { definition, layout, node, after } = modelOf(
    `tags: { A: ${pump(4, 'One')}, B: ${pump(9, 'Two')}, C: ${pump(1, 'One', 'int')} }`,
  );
  const alike = objectsAlike(definition, layout, node('A'));
  expect(alike.map(({ name }) => name)).toEqual(['B']);
  const typed = after(typeEdits(definition, 'Pump', [node('A'), ...alike]));
  const rowsOf = (each) => [...each.descendants(each.root)].filter(({ dataType }) => dataType).map(rowOf);
  expect(rowsOf(new Layout(typed))).toEqual(rowsOf(layout));
  expect(typed.tags.A).toEqual({
    type: 'Pump',
    base: { connection: 'plc', unitId: 2, coil: 4, holding: 12 },
  });
});

test('a reference in the grid is absolute, and a plain address counts from the base', () => {
  const { definition, after } = modelOf(TYPED);
  const ioAfter = (address) =>
    after(gridEdits(definition, 'P', [{ path: 'State', address }])).tags.P.members.State.io;
  expect([ioAfter('40106'), ioAfter('5')]).toEqual([{ holding: 5 }, { holding: 5 }]);
  expect(() => ioAfter('40001')).toThrow('below the base');
});

test('registers overlap by their width, and different bits of one do not', () => {
  const { layout } = modelOf(`tags: { G: { base: { connection: plc }, members: {
    Wide: { type: float, io: { holding: 0 } }, Inside: { type: int, io: { holding: 1 } }, Elsewhere: { type: int, io: { input: 1 } },
    Bit0: { type: bool, io: { holding: 2, bit: 0 } }, Bit1: { type: bool, io: { holding: 2, bit: 1 } } } } }`);
  expect(Object.fromEntries(findOverlaps(layout, layout.root))).toEqual({
    'G.Inside': 'G.Wide',
    'G.Wide': 'G.Inside',
  });
});

test("each of an object's bases has a row, and an array's stride is taken off a reference", () => {
  const { definition, layout, after } = modelOf(`${TYPED}
  Q: { type: Pump, base: { connection: plc, coil: 10, holding: 20 } }
  Fan: { type: Pump, count: 2, base: { connection: plc, holding: 100 }, stride: { holding: 10 } }`);
  const edited = (cells) => after(gridEdits(definition, '', [cells])).tags[cells.path].base;
  expect(
    gridRows(layout, layout.root)
      .filter(({ node }) => node.path === 'Q')
      .map(({ place }) => place),
  ).toEqual(['coil', 'holding']);
  expect(edited({ path: 'Q', place: 'holding', address: '5' })).toMatchObject({ coil: 10, holding: 5 });
  expect(edited({ path: 'Q', place: 'coil', area: 'input' })).toMatchObject({
    coil: 10,
    holding: 20,
    input: 0,
  });
  expect(edited({ path: 'Fan2', address: '40201' })).toEqual({ holding: 190 });
});

test("a PLC's type in the grid says how it is stored", () => {
  const { definition, after } = modelOf(`tags:
  A: { type: int, io: { holding: 0, as: int32 } }
  B: { type: float, io: { holding: 2, as: uint16 }, scale: { gain: 0.1 } }`);
  expect(
    after(
      gridEdits(definition, '', [
        { path: 'A', type: 'INT', address: '12345', area: 'holding' },
        { path: 'B', type: 'INT' },
      ]),
    ).tags,
  ).toMatchObject({
    A: { type: 'int', io: { holding: 12_345, as: 'int16' } },
    B: { type: 'float', io: { as: 'int16' } },
  });
});

test("a draft names where someone else's change meets it", () => {
  const began = { tags: { A: { unit: 'bar' }, B: { unit: 'm' }, C: {} } };
  const steps = ['A', 'B', 'C'].map((name) =>
    stepOn(began, name, [{ at: ['tags', name, 'unit'], value: 'kPa' }]),
  );
  expect(findClashes({ tags: { A: { unit: 'psi' }, B: { unit: 'm' }, D: {} } }, steps)).toMatchObject([
    { at: ['tags', 'A', 'unit'], theirs: '"psi"' },
    { at: ['tags', 'C'], theirs: undefined },
  ]);
});

test('a clash in a list, or over a new tag, is named too', () => {
  const began = { tags: { A: { procedures: [{ run: 'a' }] }, B: { procedures: [{ run: 'a' }] } } };
  const steps = [
    ...['A', 'B'].map((name) =>
      stepOn(began, name, [{ at: ['tags', name, 'procedures'], value: [{ run: 'b' }] }]),
    ),
    stepOn(began, 'N', [{ at: ['tags', 'N'], value: { type: 'float' } }]),
  ];
  const theirs = { ...began.tags, A: { procedures: [{ run: 'a' }, { run: 'c' }] }, N: { type: 'bool' } };
  expect(findClashes({ tags: theirs }, steps).map(({ step }) => step.label)).toEqual(['A', 'N']);
});

test('a new type does not move the addresses that a member has from its own type', () => {
  const { definition, node, after } = modelOf(`
types:
  Motor: { members: { Speed: { type: int, io: { holding: 0 } } } }
tags:
  Area:
    base: { connection: plc, holding: 100 }
    members: { P1: { members: { M: { type: Motor }, State: { type: int, io: { holding: 10 } } } } }`);
  const layout = new Layout(after(typeEdits(definition, 'Pump', [node('Area.P1')])));
  expect(nodeAt(layout, 'Area.P1').settings.type).toBe('Pump');
  expect(['Area.P1.M.Speed', 'Area.P1.State'].map((path) => rowOf(nodeAt(layout, path)).address)).toEqual([
    100, 110,
  ]);
});
