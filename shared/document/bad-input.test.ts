import { expect, test } from 'vitest';
import { svg } from '../../test/support/projects.ts';
import { LIMITS } from './limits.ts';
import { openSvg } from './open-svg.ts';
import { repairSource } from './repair-source.ts';

function faultIn(content) {
  try {
    openSvg(Buffer.from(content));
  } catch (error) {
    return `${error.position.line}:${error.position.column}: ${error.message}`;
  }
  return 'opened';
}

const withEntities = (declarations, content) => `<!DOCTYPE svg [${declarations}]>\n${svg(content)}`;
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

test.each([
  ['an empty file', '', '1:1: the file is empty'],
  ['plain text', 'hello', '1:1: this is not SVG'],
  ['a picture', Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10]), 'a PNG picture'],
  ['a web page', '<!doctype html><p>Not found', 'an HTML page'],
  ['other XML', '<mxfile/>', 'its root element is <mxfile>'],
  ['no namespace', '<svg/>', 'add xmlns="http://www.w3.org/2000/svg"'],
  ['a file cut in a tag', svg('<rect width="10"/>').slice(0, -12), 'cut short'],
  ['a file cut between tags', svg('<g><rect/></g>').slice(0, -7), 'cut short'],
  ['bad nesting', svg('<g>\n<text></g></text>'), '3:7: expected </text> here'],
  ['a bare < in an expression', svg('<g a="x < 1"/>'), '2:9: an attribute holds a bare "<"'],
  ['a bare &', svg('<g a="x && y"/>'), 'write it as &amp;'],
  ['a mistake after an emoji', svg('<g>😀😀</g>\n<g a=1/>'), '3:6: expected = and a value in quotes'],
  ['an HTML entity', svg('<text>&nbsp;</text>'), '2:7: &nbsp; is not defined'],
  ['an unknown prefix', svg('<sodipodi:guide/>'), '2:1: the prefix of "sodipodi:guide" is not declared'],
  [
    'an undeclared code page',
    Buffer.from(svg('<text>20 \xb0C</text>'), 'latin1'),
    '2:10: the text here is not UTF-8',
  ],
  [
    'an external entity',
    withEntities('<!ENTITY x SYSTEM "secret.txt">', '<text>&x;</text>'),
    '3:7: &x; is an external entity',
  ],
  [
    'an entity that holds itself',
    withEntities('<!ENTITY a "&b;"><!ENTITY b "&a;">', '<text>&a;</text>'),
    'refers to itself',
  ],
  [
    'an entity bomb',
    withEntities(
      `<!ENTITY e0 "ha">${repeat(12, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}`,
      '<text>&e12;</text>',
    ),
    'entities expand to more than the limit',
  ],
  [
    'one large entity used often',
    withEntities(`<!ENTITY a "${'x'.repeat(50_000)}">`, '&a;'.repeat(1000)),
    'entities expand to more than the limit',
  ],
  ['deep nesting', svg('<g>'.repeat(50_000) + '</g>'.repeat(50_000)), 'nest past the limit of 256'],
  [
    'deep nesting that looks flat',
    svg('<g a="/>">'.repeat(50_000) + '</g>'.repeat(50_000)),
    'nest past the limit of 256',
  ],
  ['too many elements', svg('<g/>'.repeat(LIMITS.elements)), 'more than the limit of 500,000 elements'],
  [
    'a clone bomb',
    svg(`<rect id="c0"/>${repeat(30, (n) => `<g id="c${n + 1}">${`<use href="#c${n}"/>`.repeat(5)}</g>`)}`),
    'clones expand to more than the limit',
  ],
  [
    'an endless chain of clones',
    svg(repeat(5000, (n) => `<use id="c${n}" href="#c${n + 1}"/>`)),
    'clones nest past the limit',
  ],
])('%s is refused with its cause', (_name, content, message) => {
  expect(faultIn(content)).toContain(message);
});

test('a file past the size limit is refused', () => {
  expect(faultIn(Buffer.alloc(LIMITS.bytes + 1, ' '))).toContain('larger than the limit of 64 MB');
});

test('entities work as text, in attributes and as the namespace', () => {
  const source =
    '<!DOCTYPE svg [<!-- <!ENTITY ns "no"> --><!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY a "x &b;"><!ENTITY b "&#176;">]>';
  const { root } = openSvg(Buffer.from(`${source}<svg xmlns="&ns;" id="&a;">&a;C</svg>`)).document;
  expect([root.id, root.ownText]).toEqual(['x °', 'x °C']);
});

test('many comments before a root with a prefix do not hold up a repair', () => {
  const source = `${'<!-- a -->'.repeat(60)}<s:svg xmlns:s="http://www.w3.org/2000/svg"/>`;
  expect(repairSource(source).text).toBe(source);
});
