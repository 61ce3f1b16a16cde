import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { applyEdits } from '../../shared/model/key-edits.ts';
import { Layout } from '../../shared/model/layout/layout.ts';
import { rowOf } from '../../shared/tag-lists/rows.ts';
import { nodeAt } from './entries.ts';
import { findOverlaps, gridEdits } from './grid-rows.ts';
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
