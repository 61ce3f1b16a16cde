import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keepPipes } from '../../runtime-host/project/screens/keep-pipes.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { expectSound, pipe, pipesOf, placed } from '../support/diagram.ts';
import { editInInkscape, INKSCAPE } from '../support/inkscape.ts';
import { mnemo, runProject } from '../support/mnemo.ts';
import { bind, makeProject, OPEN_PROJECT, svg, temporaryFolder } from '../support/projects.ts';

const port = (name, x, y, side) => `<m:port name="${name}" x="${x}" y="${y}" side="${side}"/>`;

/** One piece of equipment of each kind that Inkscape moves in its own way. */
const SCREEN = svg(`
${pipe('p', 'silo/out', 'valve/in', 'M100 100H276')}
${pipe('q', 'valve/out', 'mill/in', 'M324 100H500')}
${pipe('r', 'mill/out', 'chute/in', 'M560 100H650V300')}
<rect id="silo" x="40" y="60" width="60" height="80">${bind(port('out', 100, 100, 'right'))}</rect>
${placed('valve', 'mnemo:process#valve-hand', 300, 100)}
<g id="mill" transform="translate(500 70)">${bind(port('in', 0, 30, 'left') + port('out', 60, 30, 'right'))}
  <rect id="case" width="60" height="60"/><circle id="wheel" cx="30" cy="30" r="20"/>
</g>
<path id="chute" d="M620 300H680L660 360H620z">${bind(port('in', 650, 300, 'top'))}</path>`);

async function openPlant(context) {
  context.skip(!INKSCAPE, 'Inkscape is not on PATH');
  const folder = makeProject({ 'project.yaml': OPEN_PROJECT, 'screens/main.svg': SCREEN });
  const host = await runProject(folder);
  const file = join(folder, 'screens', 'main.svg');
  const read = () => readFileSync(file, 'utf8');
  const ends = () => Object.values(pipesOf(read())).map(({ points }) => [points[0], points.at(-1)].join(' '));
  return { folder, host, file, read, ends };
}

test.for([
  [
    'a clone is moved',
    'select-by-id:valve;transform-translate:0,80',
    ['100,100 276,180', '324,180 500,100', '560,100 650,300'],
  ],
  [
    'a rectangle is moved',
    'select-by-id:silo;transform-translate:20,200',
    ['120,300 276,100', '324,100 500,100', '560,100 650,300'],
  ],
  [
    'a group is turned',
    'select-by-id:mill;transform-rotate:90',
    ['100,100 276,100', '324,100 530,70', '530,130 650,300'],
  ],
  [
    'a path is flipped',
    'select-by-id:chute;object-flip-vertical',
    ['100,100 276,100', '324,100 500,100', '560,100 650,360'],
  ],
  [
    'a group is ungrouped',
    'select-by-id:mill;selection-ungroup;select-clear;select-by-id:valve;transform-translate:0,80',
    ['100,100 276,180', '324,180 500,100', '560,100 650,300'],
  ],
])('pipes meet their ports after %s', async ([, actions, expected], context) => {
  const { folder, file, read, ends } = await openPlant(context);
  await editInInkscape(file, actions);
  await expect.poll(ends).toEqual(expected);
  expectSound(read());
  expect((await mnemo(['check', folder])).output).toMatch(/^No problems/);
});

test('routing changes the paths of the pipes concerned, and not a byte more', async (context) => {
  const { file } = await openPlant(context);
  const saved = join(temporaryFolder(), 'saved.svg');
  await editInInkscape(file, 'select-by-id:valve;transform-translate:0,80', saved);
  const source = readFileSync(saved, 'utf8');
  const document = parseSvg(source);
  const paths = ['p', 'q'].map((id) => document.byId(id).attributes.d);
  await keepPipes(document, async function* () {});
  expect(document.source).toBe(
    source
      .replace(paths[0], 'M100,100 L188,100 L188,180 L276,180')
      .replace(paths[1], 'M324,180 L412,180 L412,100 L500,100'),
  );
});

test('an Inkscape that stays open saves its old ports again, and they still follow', async (context) => {
  const { file, ends } = await openPlant(context);
  const opened = join(temporaryFolder(), 'opened.svg');
  copyFileSync(file, opened);
  for (const down of [100, 250]) {
    await editInInkscape(opened, `select-by-id:silo;transform-translate:0,${down}`, file);
    await expect.poll(() => ends()[0]).toBe(`100,${100 + down} 276,100`);
  }
});

test('duplicated equipment keeps its duplicated pipe', async (context) => {
  const { file, read, host } = await openPlant(context);
  await editInInkscape(file, 'select-by-id:valve,q,mill;duplicate;transform-translate:0,400');
  await expect.poll(host.output).toContain('joined the copied pipe');
  expectSound(read());
  expect(Object.values(pipesOf(read())).map(({ points }) => points.join(' '))).toContain('324,500 500,500');
});
