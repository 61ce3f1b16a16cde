import { expect, test } from 'vitest';
import { modelOf } from '../../test/support/bindings.ts';
import { bind, svg } from '../../test/support/projects.ts';
import { placeFinding } from '../document/finding.ts';
import { parseSvg } from '../document/parse.ts';
import { formatProblem } from '../model/problem.ts';
import { checkScreen } from './check-screen.ts';

const { model } = modelOf(`tags:
  Fire: { type: bool }
  Tank: { members: { Level: { type: float, minScale: 0, maxScale: 10, writable: true }, Flow: { type: float } } }`).loaded;

function problemsIn(content) {
  const document = parseSvg(svg(content));
  return checkScreen(document, model).map((finding) =>
    formatProblem(placeFinding(finding, document, 'a.svg')),
  );
}

test.each([
  [
    '<m:value prop="text" of="Tank.Levl"/>',
    '3:26: error: unknown tag "Tank.Levl"; did you mean "Tank.Level"?',
  ],
  ['<m:value prop="text" of="tank.Level"/>', 'did you mean "Tank.Level"?'],
  ['<m:value prop="text" of="Tank.Level.lable"/>', 'did you mean "Tank.Level.label"?'],
  ['<m:scope path="Tank"/><m:value prop="text" of="Fire"/>', 'did you mean "@root.Fire"?'],
  ['<m:value prop="text" of="Tank"/>', 'Tank has no value of its own; use one of: Level, Flow'],
  ['<m:value prop="text" of="1 &lt; * 2"/>', '3:33: error: expected a value'],
  ['<m:proportion prop="height" of="Tank.Level.raw"/>', 'no scale of its own'],
  ['<m:value prop="text" of="@2"/>', 'climbs past the root'],
  ['<m:value prop="text" of="$pump"/>', 'no slot or local "pump"'],
  ['<m:value prop="colour" of="1"/>', 'unknown property "colour"'],
  ['<m:value prop="text" of="1" fromat="%d"/>', 'did you mean "format"?'],
  ['<m:value prop="text" of="1" format="m"/>', 'exactly one conversion'],
  ['<m:value prop="text"/>', 'needs the attribute "of"'],
  ['<m:valeu/>', 'did you mean "value"?'],
  ['<value prop="text" of="1"/>', 'write m:value'],
  ['<m:value prop="fill" of="1"/><m:value prop="fill" of="2"/>', 'fill is bound twice'],
  ['<m:proportion prop="height" of="Tank.Flow"/>', 'Tank.Flow has no minScale'],
  ['<m:proportion prop="height" of="Tank.Level * 2"/>', 'give "min" and "max"'],
  ['<m:proportion prop="rotate" of="Tank.Level"/>', 'needs "to"'],
  ['<m:proportion prop="visible" of="Tank.Level"/>', 'cannot vary smoothly'],
  ['<m:proportion prop="along" of="Tank.Level" path="#nowhere"/>', 'no path or shape has the id "nowhere"'],
  ['<m:enum><m:case when="Fire" fill="gren"/></m:enum>', 'fill takes a colour'],
  ['<m:enum><m:otherwise/><m:case when="Fire"/></m:enum>', 'must be the last row'],
  ['<m:enum>\n<m:case when="Fyre" fill="red"/></m:enum>', '4:15: error: unknown tag "Fyre"'],
  [`<m:dynamic prop="text">value{'Fire'.'value'::q;}</m:dynamic>`, '3:46: error: expected a format'],
  ['<m:set tag="Fire" value="true"/>', 'Fire cannot be written'],
  ['<m:set tag="Tank.Level" value="11"/>', '11 is above the most'],
  ['<m:scope path="Tnak"/><m:value prop="text" of="Level"/>', 'did you mean "Tank"?'],
])('%s gets one message', (markup, message) => {
  expect(problemsIn(`<text>${bind(`\n${markup}`)}</text>`)).toEqual([expect.stringContaining(message)]);
});

test('a symbol is checked in the scope of each clone, and its mistake is told once', () => {
  const symbol = `<defs><text id="s">${bind('<m:value prop="text" of="Level"/>')}</text></defs>`;
  expect(problemsIn(`${symbol}<use href="#s">${bind('<m:scope path="Tank"/>')}</use>`)).toEqual([]);
  expect(problemsIn(`${symbol}<use id="a" href="#s"/><use id="b" href="#s"/>`)).toEqual([
    expect.stringContaining('in the clone #a: unknown tag "Level"'),
  ]);
});

test('a clone cycle through a child of a clone is told too', () => {
  expect(problemsIn('<rect id="b"/><g id="a"><use href="#b"><use id="back" href="#a"/></use></g>')).toEqual([
    expect.stringContaining('the clone #back contains itself'),
  ]);
});

test('a clone cycle is told once, at the clone that closes it', () => {
  expect(problemsIn('<g id="a"><use href="#b"/></g>\n<g id="b"><use id="back" href="#a"/></g>')).toEqual([
    expect.stringContaining('a.svg:3:11: error: the clone #back contains itself'),
  ]);
});

test('an object that may be missing is no mistake', () => {
  expect(
    problemsIn(
      `<text>${bind('<m:scope path="Spare" missing="hide"/><m:value prop="text" of="Level"/>')}</text>`,
    ),
  ).toEqual([]);
});

test('the ids that Inkscape gives to markup are no mistake', () => {
  expect(
    problemsIn(`<rect>${bind('<m:enum id="e1"><m:case id="c1" when="Fire" fill="red"/></m:enum>')}</rect>`),
  ).toEqual([]);
});
