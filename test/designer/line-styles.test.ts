import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PNG } from 'pngjs';
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { newPage, styleOf, untilState } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { bind, rect, svg, temporaryFolder } from '../support/projects.ts';

const INKSCAPE = findProgram('inkscape');
const FIREFOX = findProgram('firefox-esr') ?? findProgram('firefox');

const line = (id, y, look, markup = '') =>
  `<path id="${id}" d="M100 ${y}H300" fill="none" ${look}>${markup}</path>`;

/** The colours inside the pipe's head, just before its tip, just past it, and inside the line's head at its start. */
function pixelsOf(picture) {
  const { data, width } = PNG.sync.read(Buffer.from(picture));
  const points = [
    [288, 106],
    [298, 100],
    [302, 100],
    [108, 202],
  ];
  return points.map(([x, y]) => data.subarray((y * width + x) * 4).toString('hex', 0, 3));
}

test("arrowheads end on the line's end, in its colour, in each program", async (context) => {
  const red = bind('<m:enum><m:otherwise stroke="var(--fault)"/></m:enum>');
  const screen = svg(
    '<rect width="800" height="600" fill="#ffffff" style="-mnemo-fill:running #ffffff" pointer-events="none"/>' +
      line('pipe', 100, 'stroke="#0000ff" stroke-width="2"', red) +
      line('wire', 200, 'stroke="#008000" stroke-width="2" marker-end="url(#mnemo-joint)"'),
  );
  const { host, folder, click, field, type, save } = await openDesigner({ 'screens/main.svg': screen });
  await click([200, 100]);
  await field('Arrowhead at the end').selectOption('arrow');
  await field('Arrowhead at the start').selectOption('open-arrow');
  await type('Stroke width', '6');
  await click([200, 200]);
  expect(await field('Arrowhead at the end').inputValue()).toBe('none');
  await field('Arrowhead at the start').selectOption('arrow');
  await type('Stroke width', '2.5');
  const saved = await save();
  expect(saved).toContain('marker-end="url(#mnemo-arrow-thick)" marker-start="url(#mnemo-open-arrow-thick)"');
  expect(saved).toContain('marker-end="url(#mnemo-joint)" marker-start="url(#mnemo-arrow-thin)"');

  const address = `${host.url}/view/main?kiosk`;
  const live = ['c81e1e', 'c81e1e', 'ffffff', '008000'];
  const viewer = await newPage();
  await viewer.goto(address);
  await untilState(viewer, 'live');
  expect(pixelsOf(await viewer.screenshot())).toEqual(live);

  context.skip(!INKSCAPE || !FIREFOX, 'Inkscape or Firefox is not on PATH');
  const profile = temporaryFolder();
  const picture = join(profile, 'main.png');
  await promisify(execFile)(INKSCAPE, [join(folder, 'screens', 'main.svg'), '-o', picture], {
    env: { ...process.env, INKSCAPE_PROFILE_DIR: profile },
  });
  expect(pixelsOf(readFileSync(picture))).toEqual(['0000ff', '0000ff', 'ffffff', '008000']);

  const firefox = await launch({ browser: 'firefox', executablePath: FIREFOX });
  onTestFinished(() => firefox.close());
  const tab = await firefox.newPage();
  await tab.goto(address);
  await vi.waitUntil(() => tab.$('>>> [data-state="live"]'), { timeout: 20_000 });
  await expect.poll(async () => pixelsOf(await tab.screenshot())).toEqual(live);
});

test('a style is copied and pasted in one step, by keys and by the menu', async () => {
  const look = 'stroke="#5b636d" stroke-width="6" stroke-dasharray="8 4" style="-mnemo-stroke:pipe #5b636d"';
  const screen = svg(
    '<linearGradient id="sky"><stop stop-color="#00f"/><stop offset="1" stop-color="#fff"/></linearGradient>' +
      `<rect id="source" x="400" y="80" width="80" height="80" fill="url(#sky)" opacity="0.5" ${look}/>` +
      line('wire', 200, 'stroke="#000"') +
      '<text id="title" x="100" y="400" font-size="40" font-weight="700" fill="#f00">Title</text>' +
      '<text id="words" x="400" y="400" font-size="30">Words</text>',
  );
  const { page, click, press, menu, save, shape } = await openDesigner({
    'screens/main.svg': screen,
    'screens/other.svg': svg(`<g transform="scale(2)">${rect('box', '50 50 40 40')}</g>`),
  });
  await click([130, 390]);
  await press('ControlOrMeta+Alt+c');
  await click([430, 390], { button: 'right' });
  await menu('Paste style');
  expect(await save()).toMatch(
    /<text id="words" x="400" y="400" font-size="40" fill="#ff0000" font-weight="700">/,
  );

  await click([440, 120]);
  await press('ControlOrMeta+Alt+c');
  await click([200, 200]);
  await press('ControlOrMeta+Alt+v');
  expect(await save()).toContain(
    'fill="none" stroke="#5b636d" style="-mnemo-stroke:pipe #5b636d" stroke-width="6" stroke-dasharray="8px, 4px" opacity="0.5"',
  );
  await press('ControlOrMeta+z');
  expect(await save()).toContain('fill="none" stroke="#000">');

  await press('ControlOrMeta+k');
  await page.keyboard.type('Open other');
  await press('Enter');
  await shape('box').waitFor();
  await click([140, 140]);
  await press('ControlOrMeta+Alt+v');
  expect(await styleOf(shape('box'), 'stroke-width')).toBe('3px');
  expect(await save('other')).toMatch(
    /<linearGradient id="gradient1".*stop-color="#00f".*fill="url\(#gradient1\)"/s,
  );
});
