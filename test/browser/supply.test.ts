import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Instantiator, liveInstances } from '../../shared/bindings/instances.ts';
import { addMarkup } from '../../shared/bindings/write-markup.ts';
import { boxOfOutline } from '../../shared/diagram/extent.ts';
import { insertElements, setAttribute } from '../../shared/document/edits.ts';
import { isOneOf, SHAPES } from '../../shared/document/elements.ts';
import { createElement } from '../../shared/document/fragments.ts';
import { openSvg, saveSvg } from '../../shared/document/open-svg.ts';
import { colourAt, newPage, shape, styleOf, untilState, untilText, useToken } from '../support/browser.ts';
import { CORPUS, needsCorpus } from '../support/corpus.ts';
import { pipe, placed } from '../support/diagram.ts';
import { runProject } from '../support/mnemo.ts';
import { bind, makeProject, OPEN_PROJECT, svg } from '../support/projects.ts';

const MODEL = `${OPEN_PROJECT}include: [mnemo:equipment]
tags:
  Q1: { type: Breaker, members: { State: { initial: 0, writable: true, archive: { change: {} } } } }
  Q2: { type: Breaker }
`;

const breaker = (id, x, y) =>
  placed(id, 'mnemo:electrical#breaker-horizontal', x, y, `<m:scope path="${id.toUpperCase()}"/>`);
const WORDS = `<text id="words" y="-20">${bind(`<m:value prop="text" of="$supplied ? 'Live' : 'Dead'"/>`)}-</text>`;

/** Q2 has never been read. */
const SCREEN = svg(
  pipe('line', '', 'q1/in', 'M20 100H168', '<m:source/>').replace('#5b636d', '#c00000') +
    pipe('feed', 'q1/out', 'bar/left', 'M232 100H336') +
    pipe('drop', 'bar', 'q2/in', 'M400 100V300H468') +
    pipe('beyond', 'q2/out', 'load/in', 'M532 300H700') +
    pipe('tap', 'bar', 'lamp/in', 'M440 100V200H600') +
    breaker('q1', 200, 100) +
    breaker('q2', 500, 300) +
    placed('bar', 'mnemo:electrical#busbar', 400, 100) +
    ['load', 'lamp']
      .map(
        (id, index) =>
          `<g id="${id}" transform="translate(${700 - 100 * index} ${300 - 100 * index})">${bind('<m:port name="in" x="0" y="0" side="left"/>')}${WORDS}</g>`,
      )
      .join(''),
);

test('pipes and busbars show their supply, live and in playback', async () => {
  const host = await runProject(makeProject({ 'project.yaml': MODEL, 'screens/main.svg': SCREEN }));
  const page = await newPage();
  await useToken(page, host, await host.allRoles());
  await page.goto(`${host.url}/view/main?kiosk`);
  await untilState(page, 'live');
  const colours = () =>
    Promise.all(
      [
        [100, 100],
        [300, 100],
        [370, 100],
        [400, 250],
        [556, 300],
      ].map(([x, y]) => colourAt(page, x, y)),
    );
  await expect.poll(colours).toEqual(['#c00000', '#a3aab3', '#a3aab3', '#a3aab3', '#a3aab3']);
  await untilText(shape(page, 'lamp', 'words'), 'Dead');

  await host.set('Q1.State', 1);
  await expect.poll(colours).toEqual(['#c00000', '#1f66c1', '#1f66c1', '#1f66c1', '#a21caf']);
  expect(await styleOf(shape(page, 'beyond'), 'stroke-dasharray')).not.toBe('none');
  await untilText(shape(page, 'lamp', 'words'), 'Live');
  expect(await shape(page, 'load', 'words').getAttribute('data-quality')).toBe('bad');

  await page.goto(`${host.url}/view/main`);
  await page.getByRole('button', { name: 'Playback', exact: true }).click();
  await untilState(page, 'playback');
  for (const state of ['unknown', 'false', 'true']) {
    const stepUntil = async () => {
      const shown = await shape(page, 'feed').getAttribute('data-supplied');
      if (shown !== state) await page.getByRole('button', { name: 'Next change' }).click();
      return shown;
    };
    await expect.poll(stepUntil).toBe(state);
  }
});

/** Gives ports to the two most deeply nested shapes that differ in place, and joins them with a pipe that has no route yet. */
function withPipe(bytes) {
  const file = openSvg(bytes);
  const { root } = file.document;
  const shapes = liveInstances(new Instantiator(file.document).root())
    .filter(({ element, clone }) => !clone && isOneOf(element, SHAPES) && boxOfOutline(element)?.width > 0)
    .map(({ element }) => element)
    .sort((a, b) => b.ancestors().length - a.ancestors().length)
    .slice(0, 40);
  const ends = [shapes[0], shapes.at(-1)];
  if (shapes.length < 2) return undefined;
  const ports = ends.map((element, index) => {
    const { x, y, width, height } = boxOfOutline(element);
    const port = { x: x + width * (1 - index), y: y + height / 2 };
    setAttribute(element, 'id', `end${index}`);
    addMarkup(element, { kind: 'port', name: 'p', side: index ? 'left' : 'right', ...port });
    return port;
  });
  const path = createElement(root, 'path', { id: 'joining', d: 'M0 0', fill: 'none', stroke: 'red' });
  insertElements(root, [path]);
  addMarkup(path, { kind: 'connect', from: 'end0/p', to: 'end1/p' });
  return { bytes: saveSvg(file), ports };
}

test(
  'in real drawings, the host brings a pipe to where the browser draws its ports',
  { timeout: 300_000 },
  async (context) => {
    needsCorpus(context);
    const drawings = readdirSync(CORPUS)
      .filter((file) => file.endsWith('.svg'))
      .map((file) => ({ file, ...withPipe(readFileSync(join(CORPUS, file))) }))
      .filter(({ bytes }) => bytes);
    expect(drawings.length).toBeGreaterThan(0);
    const screens = Object.fromEntries(drawings.map(({ file, bytes }) => [`screens/${file}`, bytes]));
    const host = await runProject(makeProject({ 'project.yaml': OPEN_PROJECT, ...screens }));
    const page = await newPage();
    for (const { file, ports } of drawings) {
      await page.goto(`${host.url}/view/${file.slice(0, -4)}?kiosk`);
      await untilState(page, 'live');
      const misses = await shape(page, 'joining').evaluate((path, own) => {
        const root = path.getRootNode();
        return own.map(({ x, y }, index) => {
          const port = new DOMPoint(x, y).matrixTransform(root.querySelector(`#end${index}`).getScreenCTM());
          const end = path
            .getPointAtLength(index * path.getTotalLength())
            .matrixTransform(path.getScreenCTM());
          return Math.hypot(port.x - end.x, port.y - end.y);
        });
      }, ports);
      expect.soft(Math.max(...misses), file).toBeLessThan(0.1);
    }
  },
);
