import { describe, expect, test } from 'vitest';
import { compileExpression } from './compile-expression.ts';
import { parseExpression, parsePath } from './parse-expression.ts';
import { resolvePath } from './path-reference.ts';

const TAGS = {
  T: { value: true, quality: 192, time: 10 },
  F: { value: false, quality: 192, time: 20 },
  Five: { value: 5, quality: 192, time: 30 },
  Lost: { value: 7, quality: 24, time: 40 },
  LostOff: { value: 0, quality: 24, time: 40 },
  Never: { value: null, quality: 32, time: 0 },
};

function run(source) {
  const program = compileExpression(parseExpression(source));
  return program.run(
    program.references.map(
      ({ names }) =>
        () =>
          TAGS[names[0]],
    ),
    1234,
  );
}

describe('values', () => {
  test.each([
    ['1 + 2 * 3', 7],
    ['(1 + 2) * 3', 9],
    ['10 - 3 - 2', 5],
    ['7 / 2', 3.5],
    ['7 % 4', 3],
    ['1 < 2 == true', true],
    ['1 | 2 ^ 3 & 4', 3],
    ['1 << 2 + 1', 8],
    ['0xFFFFFFFF & 0x80000000', 2147483648],
    ['0x80000000 >> 31', 1],
    ['~5', -6],
    ['!0 && !""', true],
    ['T == 1', true],
    ['F ? 1 : T ? 2 : 3', 2],
    [`"a" + 'b' + «c» + 0.1 * 3`, 'abc0.3'],
    ['"b" > "a"', true],
    ['round(-2.5) + round(1.256, 2)', -1.74],
    ['clamp(12, 0, 10) + min(3, 1, 2) + max(1, 4) + abs(-1)', 16],
    ['bit(0x80000004, 2) && bit(0x80000004, 31) && !bit(4, 1)', true],
    ['format("%05.1f %s", Five, "m")', '005.0 m'],
    ['upper(substring("plant", 1, 3)) + length("ab")', 'LAN2'],
    ['replace("a.b", ".", "$&")', 'a$&b'],
    ['int("12.9") + float(true)', 13],
    ['now()', 1234],
  ])('%s is %j', (source, value) => {
    expect(run(source)).toMatchObject({ value, quality: 200 });
  });
});

describe('quality', () => {
  test.each([
    ['Five + 1', 6, 200],
    ['Five + Lost', 12, 88],
    ['Five + Never', null, 88],
    ['abs(Lost)', 7, 88],
    ['Five / 0', null, 84],
    ['Five % 0', null, 84],
    ['1e308 * 10', null, 84],
    ['1 << 60', null, 84],
    ['sqrt(-1)', null, 84],
    ['"x" * 2', null, 84],
    ['T || Never', true, 200],
    ['Lost || T', true, 200],
    ['F || Lost', true, 88],
    ['F && Lost', false, 88],
    ['T ? Five : Never', 5, 200],
    ['F ? Five : Lost', 7, 88],
    ['Lost ? 1 : 2', null, 88],
    ['LostOff ? 1 : 2', 2, 88],
    ['Never ? 1 : 2', null, 88],
  ])('%s is %j with quality %i', (source, value, quality) => {
    expect(run(source)).toMatchObject({ value, quality });
  });

  test("a result's time is the latest of its operands'", () => {
    expect(run('max(T + Five, F)').time).toBe(30);
  });
});

describe('paths', () => {
  const context = { current: 'Plant.Pump', self: 'Plant.Pump.Speed' };

  test.each([
    ['State', 'Plant.Pump.State', 'value'],
    ['Motor.Speed.good', 'Plant.Pump.Motor.Speed', 'good'],
    ['me', 'Plant.Pump.Speed', 'value'],
    ['@0.unit', 'Plant.Pump.Speed', 'unit'],
    ['@2.Mode', 'Plant.Mode', 'value'],
    ['@root.Fire', 'Fire', 'value'],
    ['caption', 'Plant.Pump', 'caption'],
    ['Насос.Стан', 'Plant.Pump.Насос.Стан', 'value'],
    ['$"Level 1.Valve state".label', 'Plant.Pump.Level 1.Valve state', 'label'],
    ['@root.$"A-1".B', 'A-1.B', 'value'],
    ['@4', undefined, 'value'],
  ])('%s', (source, path, attribute) => {
    const reference = parsePath(source);
    expect([resolvePath(reference, context), reference.attribute]).toEqual([path, attribute]);
  });
});

test.each([
  ['1 +', 3, 'expected a value, a path or "(", but the text ends'],
  ['(1 + 2', 6, 'expected ")"'],
  ['State = 1', 6, 'compare with =='],
  ['A ? 1', 5, 'expected ":"'],
  ['A.', 2, 'a name after the dot'],
  ['"open', 0, 'expected " to close'],
  ['1 # 2', 2, 'found "#"'],
  ['2 * rnd(1)', 4, 'did you mean "round"?'],
  ['pow(1)', 0, 'expected 2 arguments for pow, but found 1'],
  ['format(1, "%d")', 0, 'one value for each conversion'],
  ['A.good.B', 0, 'end at the attribute "good"'],
  ['constructor(1)', 0, 'unknown function'],
  ['('.repeat(500), 100, 'levels of nesting'],
])('the mistake in %s is placed and explained', (source, offset, message) => {
  expect(() => parseExpression(source)).toThrow(
    expect.objectContaining({ offset, message: expect.stringContaining(message) }),
  );
});
