import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expression, path } from '../../test/support/arbitraries.ts';
import { bind, svg } from '../../test/support/projects.ts';
import { parseSvg } from '../document/parse.ts';
import { parseExpression } from '../grammar/parse-expression.ts';
import { markupElementsOf, readShapeMarkup } from './shape-markup.ts';
import { addMarkup, removeMarkup, replaceMarkup } from './write-markup.ts';

const level = { kind: 'value', prop: 'text', of: parseExpression('Level'), format: '%.1f m' };

test('markup that is written reads back the same', () => {
  const markup = fc.oneof(
    fc.record({ kind: fc.constant('value'), prop: fc.constant('tooltip'), of: expression }),
    fc.record({
      kind: fc.constant('set'),
      tag: path.map((each) => ({ ...each, attribute: 'value' })),
      value: expression,
      confirm: fc.string(),
    }),
    fc.record({
      kind: fc.constant('enum'),
      rows: fc.array(fc.record({ when: expression, values: fc.record({ text: fc.string() }) }), {
        minLength: 1,
      }),
    }),
  );
  fc.assert(
    fc.property(markup, (written) => {
      const document = parseSvg(svg('<rect id="a"/>'));
      addMarkup(document.byId('a'), written);
      expect(readShapeMarkup(parseSvg(document.source).byId('a')).map((entry) => entry.markup)).toEqual([
        written,
      ]);
    }),
  );
});

test("changing a binding changes only that element's lines", () => {
  const lines = (markup) =>
    svg(`<rect\r\n   x = '1' />\r\n<text id="a">${markup}0</text>\r\n<!-- kept --><g></g >`);
  const document = parseSvg(lines(bind('<m:value prop="text" of="Old"/>')));
  replaceMarkup(markupElementsOf(document.byId('a'))[0], level);
  expect(document.source).toBe(
    lines('<desc>Mnemo: text<m:value prop="text" of="Level" format="%.1f m"/></desc>'),
  );
});

test("a binding goes into a <desc> of its own, after the author's, with no white space that would be drawn", () => {
  const source = svg('<text id="a" xml:space="preserve"><desc>Mine</desc>0</text>');
  const document = parseSvg(source);
  const element = addMarkup(document.byId('a'), level);
  expect(document.byId('a').source).toContain(
    '<desc>Mine</desc><desc>Mnemo: text<m:value prop="text" of="Level" format="%.1f m"/></desc>0</text>',
  );
  removeMarkup(element);
  expect(document.source).toBe(source);
});

test('a file that uses the prefix m for something else gets another', () => {
  const document = parseSvg(
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:m="urn:other"><text id="a"/></svg>',
  );
  addMarkup(document.byId('a'), level);
  expect(readShapeMarkup(parseSvg(document.source).byId('a'))[0].markup).toEqual(level);
});

test('what others have put on a binding outlasts a change of it', () => {
  const own = (of) =>
    `<m:value prop="text" of="${of}" format="%.1f m" xmlns:a="urn:a" a:ticket="7"><!-- why --></m:value>`;
  const document = parseSvg(svg(`<text id="a">${bind(own('Old'))}0</text>`));
  replaceMarkup(markupElementsOf(document.byId('a'))[0], level);
  expect(document.source).toContain(own('Level'));
});
