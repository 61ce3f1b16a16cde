import { expect, test } from 'vitest';
import { svg } from '../../../test/support/projects.ts';
import { parseSvg } from '../../document/parse.ts';
import { SymbolSync } from './sync-symbols.ts';

const INKSCAPE = 'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"';
const screenWithSymbol = () => parseSvg(svg('<use href="../symbols/own.svg#fan"/>'));
const syncOf = (screen, parts) =>
  new SymbolSync(screen, 'screens/main.svg', new Map([['own', parseSvg(svg(`<g id="fan">${parts}</g>`))]]));

test("a screen follows when only a part's rotation centre moves", () => {
  const blade = (centre) =>
    `<rect width="9" height="2" ${INKSCAPE} inkscape:transform-center-x="${centre}"/>`;
  const screen = screenWithSymbol();
  syncOf(screen, blade(0)).sync();
  expect(syncOf(screen, blade(0)).sync()).toEqual([]);
  expect(syncOf(screen, blade(-4)).sync()).toEqual(['own#fan']);
  expect(screen.source).toContain('transform-center-x="-4"');
});

test('a part that a symbol clones from another library is reported', () => {
  const sync = syncOf(screenWithSymbol(), '<use href="mnemo:process#pump"/>');
  sync.sync();
  expect(sync.check()).toMatchObject([
    { severity: 'error', message: expect.stringContaining('clones from another file') },
  ]);
});
