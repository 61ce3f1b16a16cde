import { expect, test } from 'vitest';
import { svg } from '../../test/support/projects.ts';
import { fontsToInstall } from './fonts.ts';
import { parseSvg } from './parse.ts';

test('a font needs installing if a text asks for it, and it is neither generic nor embedded', () => {
  const { root } = parseSvg(
    svg(`<style>@font-face { font-family: Own; src: url(data:font/woff2;base64,AA) } .a { font-family: Calibri, serif }</style>
      <g font-family="'Open Sans', serif"><text>a</text></g><text style="font-family: Own">b</text>
      <text font-family="sans-serif">c</text><path font-family="Unused"/>`),
  );
  expect(fontsToInstall(root.subtree())).toEqual(['Calibri', 'Open Sans']);
});
