import fc from 'fast-check';
import { expect, test } from 'vitest';
import { svgSource } from '../../test/support/arbitraries.ts';
import { setAttribute } from './edits.ts';
import { openSvg, saveSvg } from './open-svg.ts';
import { parseSvg } from './parse.ts';

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  (text) => Buffer.from(text, 'utf16le'),
];

test('with no edit, a file is saved as the same bytes', () => {
  fc.assert(
    fc.property(svgSource, fc.constantFrom(...ENCODERS), (source, encode) => {
      const bytes = encode(source);
      expect(Buffer.from(saveSvg(openSvg(bytes)))).toEqual(bytes);
    }),
  );
});

test("setting an attribute changes that element's start tag alone, and reads back", () => {
  fc.assert(
    fc.property(
      svgSource,
      fc.nat(),
      fc.constantFrom('fill', 'new'),
      fc.option(fc.string({ unit: 'grapheme' }), { nil: undefined }),
      (source, pick, name, value) => {
        const document = parseSvg(source);
        const index = pick % document.root.subtree().length;
        const element = document.root.subtree()[index];
        const before = element.state.startTag;
        setAttribute(element, name, value);
        expect(document.source).toBe(
          source.slice(0, element.offset) +
            element.state.startTag +
            source.slice(element.offset + before.length),
        );
        expect({ ...parseSvg(document.source).root.subtree()[index].attributes }).toEqual({
          ...element.attributes,
        });
        expect(element.attributes[name]).toBe(value);
      },
    ),
  );
});

test.each([
  ['windows-1251', [0xcd, 0xe0, 0xf1, 0xee, 0xf1], 'Насос'],
  ['windows-1252', [0x80, 0x20, 0x93, 0xb0, 0x94], '€ “°”'],
  ['ISO-8859-1', [0xe9], 'é'],
])('a file in %s is read, and saved as it was', (encoding, text, expected) => {
  const head = `<?xml version="1.0" encoding="${encoding}"?><svg xmlns="http://www.w3.org/2000/svg">`;
  const bytes = Buffer.concat([Buffer.from(head), Buffer.from(text), Buffer.from('</svg>')]);
  const file = openSvg(bytes);
  expect(file.document.root.ownText).toBe(expected);
  expect(Buffer.from(saveSvg(file))).toEqual(bytes);

  setAttribute(file.document.root, 'id', '泵');
  const widened = openSvg(saveSvg(file));
  expect([widened.encoding.name, widened.document.root.id, widened.document.root.ownText]).toEqual([
    'utf-8',
    '泵',
    expected,
  ]);
});
