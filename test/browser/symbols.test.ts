import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { colourAt, shape, showScreen } from '../support/browser.ts';
import { mnemo } from '../support/mnemo.ts';
import { bind, makeProject, svg, writeFiles } from '../support/projects.ts';

/** Every library uses the same ids and classes, as those exported from one program do. */
const library = (colour) =>
  svg(`<style>.st0 { fill: ${colour} } circle { fill: ${colour} } .on { fill: ${colour} } .unused { fill: url(#unused) }</style>
  <defs>
    <linearGradient id="stops"><stop stop-color="${colour}"/></linearGradient><linearGradient id="g" xlink:href="#stops"/><linearGradient id="unused"/>
    <clipPath id="c"><rect x="50" width="25" height="50"/></clipPath>
    <g id="inner"><circle cx="125" cy="25" r="20"/></g>
  </defs>
  <symbol id="unit" overflow="visible">
    <rect class="st0" width="50" height="50"/><rect x="50" width="50" height="50" fill="url(#g)" clip-path="url(#c)"/><use xlink:href="#inner"/>
    <rect x="150" width="50" height="50">${bind('<m:enum><m:case when="me" class="on"/></m:enum>')}</rect>
    <text id="reading" x="220" y="30">${bind('<m:value prop="text" of="me"/>')}?</text>
  </symbol>`);

const place = (id, link, y) =>
  `<use id="${id}" xlink:href="${link}" y="${y}">${bind('<m:scope path="A"/>')}</use>`;

test('a symbol brings its gradients, clips and styles, disturbs nothing, and follows its library', async () => {
  const { page, folder } = await showScreen(
    svg(`<style>.st0 { fill: #00ff00 }</style><rect class="st0" y="200" width="50" height="50"/><circle cx="125" cy="225" r="20"/>
      ${place('one', '../symbols/a.svg#unit', 0)}${place('two', '../symbols/b.svg#unit', 100)}`),
    '  A: { type: int, initial: 7 }',
    { 'symbols/a.svg': library('#ff0000'), 'symbols/b.svg': library('#0000ff') },
  );
  const row = (y) => Promise.all([25, 60, 90, 125, 175].map((x) => colourAt(page, x, y)));
  const painted = (colour) => [colour, colour, '#ffffff', colour, colour];
  expect([await row(25), await row(125)]).toEqual([painted('#ff0000'), painted('#0000ff')]);
  expect([await colourAt(page, 25, 225), await colourAt(page, 125, 225)]).toEqual(['#00ff00', '#000000']);
  expect(await shape(page, 'one', 'reading').textContent()).toBe('7');
  const screen = readFileSync(join(folder, 'screens/main.svg'), 'utf8');
  expect(screen).toContain('<m:symbol library="a" name="unit"/>');
  expect(screen).not.toMatch(/symbols\/|unused/);

  writeFiles(folder, { 'symbols/a.svg': library('#ff00ff') });
  await expect.poll(() => row(25)).toEqual(painted('#ff00ff'));

  rmSync(join(folder, 'symbols/a.svg'));
  await page.reload();
  await expect.poll(() => row(25)).toEqual(painted('#ff00ff'));
  expect(await mnemo(['check', folder])).toEqual({
    code: 0,
    output: expect.stringContaining(`warning: the screen's own copy is shown: there is no library "a"`),
  });
});

test('without a host, check names an unknown symbol and sync copies the known ones once', async () => {
  const folder = makeProject({
    'screens/main.svg': svg(
      '<use href="mnemo:process#heat-exchanger"/><use href="mnemo:process#heat-exchanger"/>\n<use href="mnemo:process#pmup"/>',
    ),
  });
  expect((await mnemo(['symbols', 'list', folder])).output).toMatch(/mnemo:process#pump +Pump/);
  expect((await mnemo(['symbols', 'sync', folder])).output).toContain('took mnemo:process#heat-exchanger');
  expect((await mnemo(['symbols', 'sync', folder])).output).toBe('There was nothing to do.\n');
  expect(readFileSync(join(folder, 'screens/main.svg'), 'utf8').match(/<m:symbol/g)).toHaveLength(1);
  expect(await mnemo(['check', folder])).toEqual({
    code: 1,
    output: expect.stringMatching(/no symbol "pmup"; did you mean "pump"\?\nFound 1 error/),
  });
});

test("what a symbol inherits from its library's root goes on the clone", async () => {
  const { page } = await showScreen(svg('<use href="../symbols/set.svg#box"/>'), '', {
    'symbols/set.svg': svg(
      '<symbol id="box"><rect x="10" y="10" width="80" height="80"/></symbol>',
      'style="fill:none;stroke:#f00;stroke-width:6px"',
    ),
  });
  expect([await colourAt(page, 10, 50), await colourAt(page, 50, 50)]).toEqual(['#ff0000', '#ffffff']);
});
