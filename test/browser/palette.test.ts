import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { colourAt, shape, showScreen, styleOf, untilState } from '../support/browser.ts';
import { bind, OPEN_PROJECT, rect, svg, temporaryFolder, writeFiles } from '../support/projects.ts';

const INKSCAPE = findProgram('inkscape');

const projectWith = (palette) => `${OPEN_PROJECT}palette: { ${palette} }
tags:
  Level: { type: float, minScale: 0, maxScale: 10, initial: 5 }
`;
const WATER = "water: { day: '#0000ff', night: '#000080' }";
const GROUND =
  '<s:namedview xmlns:s="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" pagecolor="#d9dcdf" style="-mnemo-pagecolor:ground #d9dcdf"/>';

const drawn = (id, x, name, plain, markup = '') =>
  `<rect id="${id}" x="${x}" width="40" height="40" fill="${plain}" style="-mnemo-fill:${name} ${plain}">${markup && bind(markup)}</rect>`;
const bound = (id, x, name) =>
  rect(id, `${x} 0 40 40`, `<m:enum><m:otherwise fill="var(--${name})"/></m:enum>`);

/** The colours of the first squares in the top row, which stand 50 apart. */
async function squares(page, count) {
  const colours = [];
  for (let index = 0; index < count; index++) colours.push(await colourAt(page, index * 50 + 20, 20));
  return colours;
}

test('bound, drawn and mixed colours follow the palette and the theme at once', async () => {
  const screen = svg(
    GROUND +
      bound('bound', 0, 'water') +
      drawn('drawn', 50, 'water', '#0000ff') +
      '<rect x="100" width="40" height="40" fill="var(--water)"/>' +
      drawn('mixed', 150, 'water', '#0000ff', '<m:proportion prop="fill" of="Level" from="#fe0000"/>') +
      bound('built-in', 200, 'running') +
      rect('trend', '0 100 400 200', '<m:trend><m:pen of="Level" colour="var(--water)"/></m:trend>'),
  );
  const { page, host, folder } = await showScreen(screen, '', { 'project.yaml': projectWith(WATER) });
  const pen = () =>
    page.locator('.pen').evaluate((node) => getComputedStyle(node, '::before').borderTopColor);
  expect(await squares(page, 6)).toEqual(['#0000ff', '#0000ff', '#0000ff', '#7f0080', '#ffffff', '#d9dcdf']);
  expect(await pen()).toBe('rgb(0, 0, 255)');

  await page.goto(`${host.url}/view/main?kiosk&theme=night`);
  await untilState(page, 'live');
  expect(await squares(page, 6)).toEqual(['#000080', '#000080', '#000080', '#7f0040', '#c9d1d9', '#1e2227']);

  writeFiles(folder, { 'project.yaml': projectWith("water: { day: '#00fe00' }, running: { day: green }") });
  await expect.poll(() => squares(page, 5)).toEqual(['#00fe00', '#00fe00', '#00fe00', '#7f7f00', '#008000']);
  expect(await pen()).toBe('rgb(0, 254, 0)');
});

test('a colour that the palette lacks is never plausible, and mends when it is added', async () => {
  const screen = svg(drawn('drawn', 0, 'water', '#0000ff') + bound('bound', 50, 'water'));
  const { page, folder } = await showScreen(screen);
  expect(await squares(page, 1)).toEqual(['#ff00ff']);
  expect(await shape(page, 'bound').getAttribute('data-quality')).toBe('bad');

  writeFiles(folder, { 'project.yaml': projectWith(WATER) });
  await expect.poll(() => squares(page, 2)).toEqual(['#0000ff', '#0000ff']);
});

test("palette names meet neither a drawing's variables nor the page's", async () => {
  const screen = svg(
    '<style>:root { --running: #123456 }</style><rect width="40" height="40" style="fill: var(--running)"/>' +
      '<rect x="50" width="40" height="40" style="fill: var(--text, #654321)"/>' +
      bound('running', 100, 'running') +
      bound('font', 150, 'font') +
      rect('bar', '0 100 400 100', '<m:bar of="Level"/>'),
  );
  const palette = 'font: { day: red }, ink: { day: red }';
  const { page } = await showScreen(screen, '', { 'project.yaml': projectWith(palette) });
  expect(await squares(page, 4)).toEqual(['#123456', '#654321', '#ffffff', '#ff0000']);
  expect(await styleOf(page.locator('mnemo-meter'), 'font-family')).toContain('Inter');
  expect(await styleOf(page.locator('body'), 'color')).toBe('rgb(27, 31, 36)');
});

test('the switch is remembered, the address overrules it, and a light screen keeps dark words', async () => {
  const screen = svg(drawn('words', 0, 'text', '#22272e') + drawn('state', 50, 'running', '#ffffff'));
  const { page, host } = await showScreen(screen, '', { 'screens/other.svg': svg(GROUND) });
  const fills = () => Promise.all(['words', 'state'].map((id) => styleOf(shape(page, id), 'fill')));
  const night = page.getByRole('button', { name: 'Night colours' });
  await page.goto(`${host.url}/view/main`);
  await night.click();
  await page.reload();
  expect(await night.getAttribute('aria-pressed')).toBe('true');
  expect(await fills()).toEqual(['rgb(34, 39, 46)', 'rgb(201, 209, 217)']);
  expect([await colourAt(page, 2, 2), await colourAt(page, 2, 300)]).toEqual(['#30343b', '#1e2227']);

  await page.goto(`${host.url}/view/main?theme=day`);
  expect(await fills()).toEqual(['rgb(34, 39, 46)', 'rgb(255, 255, 255)']);
  await page.getByRole('link', { name: 'other' }).click();
  await expect.poll(() => page.url()).toBe(`${host.url}/view/other?theme=day`);
});

test('Inkscape shows the plain value and keeps the palette colour, and a colour given there wins', async (context) => {
  context.skip(!INKSCAPE, 'Inkscape is not on PATH');
  const screen = svg(
    GROUND + ['a', 'b', 'c'].map((id, index) => drawn(id, index * 50, 'вода-1', '#0000ff')).join(''),
  );
  const palette = "вода-1: { day: '#00ffff' }, ground: { day: '#eeeeee' }";
  const { page, folder } = await showScreen(screen, '', { 'project.yaml': projectWith(palette) });
  const file = join(folder, 'screens', 'main.svg');
  const profile = temporaryFolder();
  const picture = join(profile, 'main.png');
  const actions = [
    'select-by-id:a;transform-scale:1.1;select-clear',
    'select-by-id:b;object-to-path;select-clear',
    'select-by-id:c;object-set-property:fill,#ff0000',
    `export-filename:${file};export-do;export-filename:${picture};export-do`,
  ];
  await promisify(execFile)(INKSCAPE, [file, `--actions=${actions.join(';')}`], {
    env: { ...process.env, INKSCAPE_PROFILE_DIR: profile },
  });
  const { data, width } = PNG.sync.read(readFileSync(picture));
  expect(data.subarray((20 * width + 20) * 4).toString('hex', 0, 3)).toBe('0000ff');
  await expect.poll(() => squares(page, 4)).toEqual(['#00ffff', '#00ffff', '#ff0000', '#eeeeee']);
});

test('one edit makes a running pump green, in its symbol and in its faceplate', async () => {
  const pump = `<use id="p1" xlink:href="mnemo:process#pump" x="100" y="100">${bind('<m:scope path="P1"/>')}</use>`;
  const model = `${OPEN_PROJECT}include: mnemo:equipment\ntags:\n  P1: { type: Motor, members: { State: { initial: 1 } } }\n`;
  const { page, folder } = await showScreen(svg(GROUND + pump), '', { 'project.yaml': model });
  await shape(page, 'p1', 'pump-body').click();
  const fills = () => Promise.all(['pump-body', 'device-body'].map((id) => styleOf(shape(page, id), 'fill')));
  await expect.poll(fills).toEqual(['rgb(255, 255, 255)', 'rgb(255, 255, 255)']);
  writeFiles(folder, { 'project.yaml': `${model}palette: { running: { day: green } }\n` });
  await expect.poll(fills).toEqual(['rgb(0, 128, 0)', 'rgb(0, 128, 0)']);
});
