import { expect, test } from 'vitest';
import { parseSvg } from '../../../shared/document/parse.ts';
import { findOffPage } from './off-page.ts';

function offPage(content, page = 'viewBox="0 0 100 100"') {
  const { root } = parseSvg(`<svg xmlns="http://www.w3.org/2000/svg" ${page}>${content}</svg>`);
  return findOffPage(root).map(({ element }) => element.id);
}

const box = (id, x, more = '') => `<rect id="${id}" x="${x}" width="10" height="10" ${more}/>`;

test.each([
  ['beside the page', box('a', 120) + box('on', 20) + box('b', -30), ['a', 'b']],
  ['across its edge', box('a', 95), []],
  ['around it', '<path id="a" d="M-50-50H200V200H-50z"/>', []],
  ['a curve that may swing in', '<path id="a" d="M120 0C0 0 0 50 120 50"/>', []],
  ['moved on by a layer', `<g transform="translate(-100)">${box('a', 120)}${box('b', 20)}</g>`, ['b']],
  ['turned off', box('a', 50, 'transform="rotate(180)"'), ['a']],
  ['a whole group, named once', `<g id="group">${box('a', 120)}${box('b', 140)}</g>`, ['group']],
  [
    'a clone',
    `<defs>${box('a', 0)}</defs><use id="on" href="#a"/><use id="off" href="#a" y="200"/>`,
    ['off'],
  ],
  ['a clone that contains itself', '<g id="a"><use href="#a" x="200"/></g>', []],
  ['hidden', box('a', 120, 'style="display:none"'), []],
  ['animated', '<rect x="120" width="9" height="9"><animate attributeName="x" to="0" dur="1s"/></rect>', []],
  ['a text that may run in', '<text id="a" x="-20" y="20" font-size="8">Boiler</text>', []],
  [
    'a text that runs away',
    '<text id="a" x="120" y="20">Note</text><text x="120" y="40" text-anchor="end">Note</text>',
    ['a'],
  ],
  ['a text below', '<text id="a" font-size="8"><tspan x="5" y="150">Note</tspan></text>', ['a']],
])('%s', (_what, content, ids) => {
  expect(offPage(content)).toEqual(ids);
});

test('a wide page shows what is beside its view box, and one with no size shows all', () => {
  expect(offPage(box('a', 120), 'viewBox="0 0 100 100" width="200" height="100"')).toEqual([]);
  expect(offPage(box('a', 120), '')).toEqual([]);
});
