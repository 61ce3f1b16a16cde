import { expect, test } from 'vitest';
import { lost, modelOf, shapesOf } from '../../test/support/bindings.ts';
import { bind, svg } from '../../test/support/projects.ts';
import { parseSvg } from '../document/parse.ts';
import { PLAIN_NOTATION } from '../grammar/notation.ts';
import { checkScreen } from './check-screen.ts';
import { recoverBindings } from './recovery/recover-bindings.ts';

const shows = (of, more = '') => `<text>${bind(`<m:value prop="text" of="${of}" ${more}/>`)}</text>`;
const symbol = (id, declared, content) => `<g id="${id}">${bind(declared)}${content}</g>`;
const clone = (of, markup = '', id = `${of}1`) => `<use id="${id}" href="#${of}">${bind(markup)}</use>`;
const given = (value, name = 'a') => `<m:with name="${name}" value="${value}"/>`;

const PLAIN = `<defs>${symbol('s', `<m:param name="a" default="'usual'"/>`, shows('$a'))}</defs>`;

/** Each bound shape's text or fill. One that is bad has a `?` after it. */
function looks(content, values = {}, decimalSign = '.') {
  const moment = { notation: { ...PLAIN_NOTATION, decimalSign }, now: 0, drawn: () => undefined };
  return shapesOf(content, values).flatMap((shape) => {
    const {
      values: { text, fill },
      bad,
    } = shape.evaluate(moment);
    return (text ?? fill) === undefined ? [] : [`${text ?? fill}${bad ? '?' : ''}`];
  });
}

test.each([
  ['the default', '', {}, 'usual'],
  ['a plain value', given("'own'"), {}, 'own'],
  ["an expression in the clone's scope", `<m:scope path="P"/>${given('Speed * 2')}`, { 'P.Speed': 4 }, '8'],
  ['a bad value as bad', given('A + 1'), { A: lost(4) }, '5?'],
  ['a bad tag as bad', given('A'), { A: lost(4) }, '4?'],
  ['no default in place of a value that cannot be read', given('1 +'), {}, '????'],
])('a parameter shows %s', (_what, markup, values, shown) => {
  expect(looks(PLAIN + clone('s', markup), values)).toEqual([shown]);
});

test('a nested symbol gets only what is passed on, and a clone of a clone has the last word', () => {
  const inner = clone('s', given("$a + '!'"), 'passed') + clone('s', '', 'left');
  const outer = `<defs>${symbol('o', '<m:param name="a"/>', inner)}</defs>`;
  expect(looks(PLAIN + outer + clone('o', given("'one'")) + clone('o1', given("'two'")))).toEqual([
    'one!',
    'usual',
    'two!',
    'usual',
  ]);
});

test("a parameter that is given a path has that tag's attributes and members, and can be written", () => {
  const content = shows('$a.maxScale') + shows('$a.High') + `<rect>${bind('<m:toggle tag="$a"/>')}</rect>`;
  const screen = `<defs>${symbol('s', '<m:param name="a"/>', content)}</defs>${clone('s', given('T'))}`;
  expect(looks(screen, { T: 1, 'T.High': 7 })).toEqual(['10', '7']);
  expect(shapesOf(screen, {}).flatMap(({ commands }) => commands.map(({ path }) => path))).toEqual(['T']);
});

test('a shape reads what its parameter reads, in the notation of its viewer', () => {
  const screen = PLAIN + clone('s', given("format('%.1f', A)"));
  expect(looks(screen, { A: 2 }, ',')).toEqual(['2,0']);
  expect(shapesOf(screen, {}).flatMap(({ paths }) => [...paths])).toEqual(['A']);
});

test("a row's colour may be a parameter, and its text stays as it is written", () => {
  const row = (values) => `<text>${bind(`<m:enum><m:case when="true" ${values}/></m:enum>`)}</text>`;
  const defs = `<defs>${symbol('s', '<m:param name="a"/>', row('fill="$a"') + row('text="$a"'))}</defs>`;
  expect(looks(defs + clone('s', given("A > 0 ? 'red' : 'blue'")), { A: 1 })).toEqual(['red', '$a']);
  expect(looks(defs + clone('s', given("A > 0 ? 'red' : 'blue'")), { A: lost(0) })).toEqual(['blue?', '$a']);
});

test.each([
  [`decimals="'auto'"`, '1.23'],
  [`decimals="0" unit="'m'"`, '1 m'],
  [`decimals="B" unit="''"`, '1.235?'],
])('a reading with %s shows %s', (attributes, shown) => {
  expect(looks(shows('A', attributes), { A: 1.23456, B: lost(3) })).toEqual([shown]);
});

const { model } = modelOf('tags: { Tank: { members: { Level: { type: float } } } }').loaded;
const messagesOf = (content) => checkScreen(parseSvg(svg(content)), model).map(({ message }) => message);
const declaring = (declared, content = '', markup = '') =>
  `<defs>${symbol('s', declared, content)}</defs>${clone('s', markup)}`;

test.each([
  [
    declaring('<m:param name="label"/>', '', given('1', 'lable')),
    'has no parameter "lable"; did you mean "label"?',
  ],
  [declaring('', '', given('1')), '#s1 has no parameters'],
  [`<rect>${bind(given('1'))}</rect>`, 'put m:with on a clone'],
  [PLAIN + clone('s', given('1') + given('2')), 'a shape has one m:with named a'],
  [PLAIN + clone('s', given('Tank.Levl')), 'did you mean "Tank.Level"?'],
  [declaring('<m:param name="a" type="colour"/>', '', given("'grean'")), 'a takes a colour'],
  [
    declaring('<m:param name="label"/>', shows('$lable')),
    'no parameter, slot or local "lable"; did you mean "label"?',
  ],
  [declaring('<m:param name="a" default="$b"/><m:param name="b"/>'), 'only the parameters above it'],
  [
    declaring('<m:param name="a" default="1"/>', `<rect>${bind('<m:toggle tag="$a"/>')}</rect>`),
    'give the parameter a path',
  ],
  [shows('1', 'format="%d" decimals="1"'), 'remove one of the two'],
  [`<rect>${bind('<m:value prop="visible" of="true" fit="9"/>')}</rect>`, 'only text can be made to fit'],
])('the check of %s says: %s', (content, message) => {
  expect(messagesOf(content)).toContainEqual(expect.stringContaining(message));
});

test('an object is a good value, and a default that is overruled need not fit', () => {
  expect(
    messagesOf(declaring('<m:param name="a" default="Missing"/>', shows('$a.Level'), given('Tank'))),
  ).toEqual([]);
});

const contentOf = ({ source }) => source.replace(/^<svg[^>]*>|<\/svg>\s*$/g, '');

test('the values that Inkscape drops when it unlinks a clone are restored', () => {
  const declared = '<m:param name="a"/><m:param name="b"/>';
  const defs = `<defs>${symbol('s', declared, shows('$a + $b'))}</defs>`;
  const next = parseSvg(svg(defs + symbol('s1', declared, shows('$a + $b'))));
  const { lost: dropped } = recoverBindings(
    parseSvg(svg(defs + clone('s', given('1') + given('2', 'b')))),
    next,
  );
  expect([dropped, looks(contentOf(next))]).toEqual([[], ['3']]);
});
