import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { applyEdits } from '../../shared/model/key-edits.ts';
import { Layout } from '../../shared/model/layout/layout.ts';
import { modelOf } from '../../test/support/bindings.ts';
import { nodeAt } from './entries.ts';
import { changeLimits } from './limit-alarms.ts';

/** The model after one change in a form. It must load. */
function after(yaml, path, key, value = undefined) {
  const definition = { types: {}, tags: {}, ...parse(yaml) };
  const layout = new Layout(definition);
  const { edits } = changeLimits({ definition, layout }, nodeAt(layout, path), key.split('.'), value);
  const edited = applyEdits(definition, edits);
  expect(modelOf(stringify(edited)).problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return edited;
}

const LIMIT = 'limits: { highAlarm: 8 }';
const PLAIN = 'alarms: { limits: { kind: limits } }';
const TUNED = 'alarms: { high: { kind: limits, severity: 900 } }';
const tag = (settings) => `{ type: float, ${settings} }`;

test.each([
  ['', 'limits.highAlarm', 8, `${LIMIT}, ${PLAIN}`],
  ['limits: { hysteresis: 1 }', 'limits.lowLimit', 0, `limits: { hysteresis: 1, lowLimit: 0 }, ${PLAIN}`],
  ['', 'limits.hysteresis', 1, 'limits: { hysteresis: 1 }'],
  [LIMIT, 'limits.lowAlarm', 1, 'limits: { highAlarm: 8, lowAlarm: 1 }'],
  [
    'alarms: { limits: { kind: bad } }',
    'limits.highAlarm',
    8,
    `${LIMIT}, alarms: { limits: { kind: bad }, limits2: { kind: limits } }`,
  ],
  [`${LIMIT}, ${PLAIN}`, 'limits.highAlarm', undefined, ''],
  [`${LIMIT}, ${TUNED}`, 'limits', undefined, ''],
  [`${LIMIT}, ${TUNED}`, 'limits.highAlarm', undefined, `limits: {}, ${TUNED}`],
  [`limits: {}, ${TUNED}`, 'limits.highAlarm', 8, `${LIMIT}, ${TUNED}`],
  [`limits: {}, ${TUNED}`, 'limits', undefined, ''],
  [
    `limits: { highLimit: 9 }, ${PLAIN}`,
    'limits.invalidate',
    true,
    'limits: { highLimit: 9, invalidate: true }',
  ],
])('a tag with {%s}, after %s is set to %s', (before, key, value, expected) => {
  expect(after(`tags: { T: ${tag(before)} }`, 'T', key, value).tags.T).toEqual(parse(tag(expected)));
});

test('an instance adds no alarm that it inherits, and keeps what that alarm needs', () => {
  const types = `types: { L: ${tag(TUNED)} }\n`;
  expect(after(`${types}tags: { T: { type: L } }`, 'T', 'limits.highAlarm', 8).tags.T).toEqual(
    parse(`{ type: L, ${LIMIT} }`),
  );
  expect(after(`${types}tags: { T: { type: L, ${LIMIT} } }`, 'T', 'limits').tags.T.limits).toEqual({});
});

test('an override of a member goes altogether with its last limit', () => {
  const yaml = `types: { P: { members: { V: { type: float } } } }
tags: { T: { type: P, members: { V: { ${LIMIT}, ${PLAIN} } } } }`;
  expect(after(yaml, 'T.V', 'limits.highAlarm').tags.T).toEqual({ type: 'P' });
});

test("a type's new alarm takes the name that an instance has for it", () => {
  const yaml = `types: { L: { type: float } }\ntags: { T: { type: L, ${LIMIT}, ${TUNED} } }`;
  expect(after(yaml, '@types.L', 'limits.lowAlarm', 1).types.L.alarms).toEqual({ high: { kind: 'limits' } });
});

test.each([
  ['B: { type: L }', ''],
  ['B: { type: L, limits: { lowAlarm: 1 } }', `limits: {}, ${PLAIN}`],
  ['B: { type: L, alarms: { limits: { severity: 1 } } }', `limits: {}, ${PLAIN}`],
  [`B: { type: L, ${TUNED} }`, 'limits: {}'],
  ['S: { summary: { type: L, kind: limits } }', 'limits: {}'],
])('a type that loses its limits keeps what %s needs', (other, expected) => {
  const yaml = `types: { L: ${tag(`${LIMIT}, ${PLAIN}`)} }\ntags: { A: { type: L }, ${other} }`;
  expect(after(yaml, '@types.L', 'limits').types.L).toEqual(parse(tag(expected)));
});

test("an array keeps the alarm that an element's own limits need", () => {
  const yaml = `tags: { T: ${tag(`count: 2, ${LIMIT}, ${PLAIN}`)}, T2: { limits: { lowAlarm: 1 } } }`;
  expect(after(yaml, 'T', 'limits').tags.T).toEqual(parse(tag(`count: 2, limits: {}, ${PLAIN}`)));
});
