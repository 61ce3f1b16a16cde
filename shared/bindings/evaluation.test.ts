import { describe, expect, test } from 'vitest';
import { lost, NEVER, shapesOf } from '../../test/support/bindings.ts';
import { bind } from '../../test/support/projects.ts';
import { PLAIN_NOTATION } from '../grammar/notation.ts';

function look(markup, values, now = 0) {
  const [shape] = shapesOf(`<text>${bind(markup)}</text>`, values);
  return shape.evaluate({
    notation: PLAIN_NOTATION,
    now,
    drawn: (property) => ({ height: 125, fill: 'rgb(255, 255, 255)' })[property],
  });
}

describe('value', () => {
  const text = '<m:value prop="text" of="A" format="%.1f m"/>';

  test.each([
    [4, '4.0 m', false],
    [lost(4), '4.0 m', true],
    [NEVER, '???', true],
  ])('%j shows %s', (A, shown, bad) => {
    expect(look(text, { A })).toMatchObject({ values: { text: shown }, bad });
  });

  test('an unknown tag and an unreadable binding both show ???', () => {
    expect(look(text, {})).toMatchObject({ values: { text: '???' }, bad: true });
    expect(look('<m:value prop="text" of="1 +"/>', {})).toMatchObject({ values: { text: '???' }, bad: true });
  });

  test('text that was turned into outlines, and markup with no prefix, are marked', () => {
    const shapes = shapesOf(`<path>${bind(text)}</path><text>${bind(text.replace('m:', ''))}</text>`, {
      A: 1,
    });
    expect(shapes.map((shape) => shape.evaluate({ now: 0, notation: PLAIN_NOTATION }).bad)).toEqual([
      true,
      true,
    ]);
  });

  test('a bad value neither hides a shape, nor enables it, nor runs its dashes', () => {
    const markup =
      '<m:value prop="visible" of="!A"/><m:value prop="enabled" of="A"/><m:value prop="flow" of="A"/>';
    expect(look(markup, { A: lost(1) })).toMatchObject({
      values: { visible: true, enabled: false, flow: 0 },
      bad: true,
    });
  });

  test("a tag's text cannot become an address", () => {
    const { values, bad } = look('<m:value prop="fill" of="A"/>', { A: 'url(http://localhost/x)' });
    expect([values, bad]).toEqual([{}, true]);
  });
});

describe('proportion', () => {
  test.each([
    [0, 0],
    [4, 50],
    [10, 125],
    [12, 125],
    [-1, 0],
  ])('%d on a scale to 10 is %d of a bar drawn 125 high', (A, height) => {
    expect(look('<m:proportion prop="height" of="A"/>', { A }).values).toEqual({ height });
  });

  test('takes its own ends and bounds, in either direction', () => {
    expect(
      look('<m:proportion prop="rotate" of="A" min="B" max="0" from="-90" to="90"/>', { A: 5, B: 20 }).values,
    ).toEqual({ rotate: 45 });
    expect(look('<m:proportion prop="level" of="A"/>', { A: 2.5 }).values).toEqual({ level: 0.25 });
  });

  test('mixes colours, towards the drawn one by default', () => {
    expect(look('<m:proportion prop="fill" of="A" from="blue" to="#ff0000"/>', { A: 5 }).values).toEqual({
      fill: '#800080',
    });
    expect(look('<m:proportion prop="fill" of="A" from="black"/>', { A: 2 }).values).toEqual({
      fill: '#333333',
    });
  });

  test('is bad when a bound is, or when the scale has no width', () => {
    expect(look('<m:proportion prop="level" of="A" max="B"/>', { A: 1, B: lost(2) }).bad).toBe(true);
    expect(look('<m:proportion prop="level" of="A" max="0"/>', { A: 1 }).bad).toBe(true);
  });
});

describe('enum', () => {
  const rows = (...each) => `<m:enum>${each.join('')}</m:enum>`;

  test('for each property the first true row that sets it wins', () => {
    const markup = rows('<m:case when="A" fill="red"/>', '<m:case when="B" fill="green" stroke="blue"/>');
    expect(look(markup, { A: 1, B: 1 }).values).toEqual({ fill: 'red', stroke: 'blue' });
    expect(look(markup, { A: 0, B: 0 }).values).toEqual({});
  });

  test('a bad condition never takes its row, and marks the shape', () => {
    const markup = rows('<m:case when="A" fill="red"/>', '<m:otherwise fill="white"/>');
    expect(look(markup, { A: lost(1) })).toMatchObject({ values: { fill: 'white' }, bad: true });
    expect(look(rows('<m:case when="A" fill="red"/>'), { A: NEVER }).bad).toBe(true);
  });

  test('the mark is left off only where the winning row is good and none above it was bad', () => {
    const [isBad, isOn] = ['<m:case when="!A.good" fill="yellow"/>', '<m:case when="A == 1" fill="green"/>'];
    expect(look(rows(isBad, isOn), { A: lost(1) })).toMatchObject({ values: { fill: 'yellow' }, bad: false });
    expect(look(rows(isOn, isBad), { A: lost(1) })).toMatchObject({ values: { fill: 'yellow' }, bad: true });
    expect(look(rows('<m:case when="B" stroke="red"/>', isOn), { A: lost(1), B: 1 }).bad).toBe(true);
  });

  test('text does not fall through to a state that nobody knows', () => {
    expect(
      look(rows('<m:case when="A" text="Open"/>', '<m:otherwise text="Closed"/>'), { A: NEVER }).values,
    ).toEqual({ text: '???' });
  });

  test.each([
    ['slow', 2400],
    ['medium', 1200],
    ['fast', 600],
  ])('a %s blinking row shows for a third of the cycle, and the row below for the rest', (rate, cycle) => {
    const markup = rows(`<m:case when="A" fill="red" blink="${rate}"/>`, '<m:otherwise fill="grey"/>');
    const fills = [0, 1, 2, 3].map((third) => look(markup, { A: 1 }, (third * cycle) / 3).values.fill);
    expect(fills).toEqual(['red', 'grey', 'grey', 'red']);
    expect([look(markup, { A: 1 }).blinks, look(markup, { A: 0 }).blinks]).toEqual([true, false]);
  });

  test('a row with nothing but blink flashes the shape', () => {
    const markup = rows('<m:case when="A" blink="fast"/>');
    expect([0, 200, 400].map((now) => look(markup, { A: 1 }, now).dimmed)).toEqual([true, false, false]);
  });
});

describe('scopes and clones', () => {
  const scope = (path) => bind(`<m:scope path="${path}"/>`);
  const reads = (path) => bind(`<m:value prop="opacity" of="${path}"/>`);
  const pathsOf = (content) => shapesOf(content, {}).flatMap((shape) => [...shape.paths]);

  test('scopes nest, and paths can leave them', () => {
    const content = `<g>${scope('A')}<g>${scope('B')}<rect>${reads('X + me + @1.Y + @root.Z')}</rect></g></g>`;
    expect(pathsOf(content)).toEqual(['A.B.X', 'A.B', 'A.Y', 'Z']);
  });

  test('a clone of clones resolves at every level', () => {
    const content = `<defs><rect id="pump">${reads('State')}</rect>
      <g id="pair"><use href="#pump">${scope('P1')}</use><use xlink:href="#pump">${scope('P2')}</use></g></defs>
      <use href="#pair">${scope('East')}</use><use href="#pair">${scope('West')}${reads('Mode')}</use>`;
    expect(pathsOf(content)).toEqual([
      'East.P1.State',
      'East.P2.State',
      'West.Mode',
      'West.P1.State',
      'West.P2.State',
    ]);
  });

  test("a clone's scope replaces the original's own, and scopes around the original do not apply", () => {
    const content = `<g>${scope('Around')}<rect id="one">${scope('Own')}${reads('X')}</rect></g>
      <use id="two" href="#one">${scope('Second')}</use><use href="#one"/><use href="#two">${scope('Third')}</use>`;
    expect(pathsOf(content)).toEqual(['Around.Own.X', 'Second.X', 'Own.X', 'Third.X']);
  });

  test('markup is read under any prefix, and as a direct child', () => {
    expect(pathsOf('<rect xmlns:hmi="urn:mnemo:1"><hmi:value prop="opacity" of="X"/></rect>')).toEqual(['X']);
  });

  test('missing="hide" hides a shape whose object does not exist', () => {
    const visibleWith = (values) =>
      shapesOf(`<g>${bind('<m:scope path="P" missing="hide"/>')}</g>`, values)[0].evaluate({
        now: 0,
        notation: PLAIN_NOTATION,
      }).values.visible;
    expect([visibleWith({}), visibleWith({ P: 1 })]).toEqual([false, undefined]);
  });
});

describe('commands', () => {
  test.each([
    [
      { A: 1, B: 2 },
      { kind: 'write', path: 'T', value: 3 },
    ],
    [{ A: 0, B: 2 }, { kind: 'skipped' }],
    [{ A: lost(1), B: 2 }, { kind: 'refused' }],
    [{ A: 1, B: lost(2) }, { kind: 'refused' }],
  ])('with %j', (values, intent) => {
    const [shape] = shapesOf(`<g>${bind('<m:set tag="T" value="B + 1" if="A"/>')}</g>`, values);
    expect(shape.commands[0].prepare(0)).toMatchObject(intent);
  });
});
