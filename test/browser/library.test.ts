import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { LIBRARIES_FOLDER, readLibraries } from '../../scripts/gallery/libraries.js';
import { PAGE_FILE, pageOf } from '../../scripts/gallery/page.js';
import { showroomFiles } from '../../scripts/gallery/showroom.js';
import { findProgram } from '../../scripts/programs.js';
import { symbolsIn } from '../../shared/bindings/symbols/libraries.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { boxOf, newPage, shape, showScreen, untilState, untilValue } from '../support/browser.ts';
import { mnemo, runProject } from '../support/mnemo.ts';
import { bind, makeProject, OPEN_PROJECT, svg, temporaryFolder } from '../support/projects.ts';

const INKSCAPE = findProgram('inkscape');
const LIBRARIES = readLibraries();
const WITH_STATE = ['Motor', 'Drive', 'Valve', 'Breaker', 'ControlValve'];
/** A part that is left out for want of its member is bad too, but unseen. */
const BAD = '[data-quality="bad"]:visible';

/** One symbol on the tag `Thing`. A command here stays true, so that a test cannot miss its pulse. */
function showSymbol(link, thing, markup = '') {
  const clone = `<use id="it" xlink:href="mnemo:${link}" x="120" y="120">${bind(`<m:scope path="Thing"/>${markup}`)}</use>`;
  return showScreen(svg(clone), '', {
    'project.yaml': `${OPEN_PROJECT}include: [mnemo:equipment]
types: { Command: { type: bool, writable: true, initial: false } }
tags: { Thing: ${thing} }`,
  });
}

async function openFaceplate(page, name) {
  await shape(page, 'it').click();
  const faceplate = page.locator(`svg[data-screen="mnemo/${name}"][data-state="live"]`);
  await faceplate.waitFor();
  return faceplate;
}

const button = (within, name) => within.getByRole('button', { name, exact: true });

/** What each symbol shows apart from its colours, and its colours apart from the rest. */
function looksOf(page, ids) {
  return page.locator('svg[data-screen]').evaluate((screen, wanted) => {
    const lookOf = (id) => {
      const symbol = screen.querySelector(`[data-id="${id}"]`);
      const origin = symbol.getBoundingClientRect();
      const parts = [...symbol.querySelectorAll('path, rect, circle, text')].filter((part) =>
        part.checkVisibility(),
      );
      const formOf = (part) => {
        const { x, y, width, height } = part.getBoundingClientRect();
        // A level is a clip, and flow is a stroke that comes and goes.
        const level = part.parentNode.querySelector(':scope > clipPath > *')?.getAttribute('points');
        const isStroked = getComputedStyle(part).stroke !== 'none';
        return [part.textContent, x - origin.x, y - origin.y, width, height, level, isStroked];
      };
      return {
        form: parts.map(formOf).join(),
        colours: parts.map((part) => getComputedStyle(part).fill).join(),
        marks: symbol.querySelectorAll('[data-quality="bad"]').length,
      };
    };
    return Object.fromEntries(wanted.map((id) => [id, lookOf(id)]));
  }, ids);
}

test('every symbol checks clean on an object of its type', async () => {
  const files = readdirSync(LIBRARIES_FOLDER).filter((file) => file.endsWith('.svg'));
  expect(LIBRARIES.map(({ name }) => `${name}.svg`).sort()).toEqual(files.sort());
  const folder = makeProject(showroomFiles(LIBRARIES));
  await mnemo(['symbols', 'sync', folder]);
  expect(await mnemo(['check', folder])).toEqual({
    code: 0,
    output: expect.not.stringMatching(/warning|error/),
  });
});

test.for(LIBRARIES)('$name goes live, and no state rests on colour alone', async ({ name, symbols }) => {
  const files = Object.entries(showroomFiles(LIBRARIES)).filter(
    ([file]) => file === 'project.yaml' || file.startsWith(`screens/${name}-`),
  );
  const host = await runProject(makeProject(Object.fromEntries(files)));
  const page = await newPage({ viewport: { width: 1344, height: 2000 } });
  const ids = symbols.map(({ id }) => id);
  const looksWhen = async (condition) => {
    await page.goto(`${host.url}/view/${name}-${condition}?kiosk`);
    await untilState(page, 'live');
    if (condition !== 'bad') expect(await page.locator(BAD).count(), condition).toBe(0);
    return looksOf(page, ids);
  };
  const [off, on, bad] = [await looksWhen('off'), await looksWhen('on'), await looksWhen('bad')];
  const [local, fault, odd] = [
    await looksWhen('local'),
    await looksWhen('fault'),
    await looksWhen('unexpected'),
  ];

  for (const { id, type, faceplate } of symbols) {
    if (!type || type === 'Command') continue;
    expect(bad[id].marks, id).toBeGreaterThan(0);
    // Buttons and the mode badge read a device's Remote, and nothing of its state.
    if (WITH_STATE.includes(type) && !faceplate) continue;
    expect(on[id].form, id).not.toBe(off[id].form);
    if (!WITH_STATE.includes(type)) continue;
    expect(new Set([off, on, local, fault, odd].map((looks) => looks[id].form)).size, id).toBe(5);
    expect([off[id].colours, on[id].colours], id).not.toContain(odd[id].colours);
  }

  for (const control of await page.locator('svg[data-screen] [role="button"]').all())
    expect(Math.min(...(await boxOf(control)).slice(2))).toBeGreaterThanOrEqual(44);
});

test.for([
  ['process#pump', 'Motor', 'motor', 'Stopped', { Start: 'Start', Stop: 'Stop', Reset: 'Reset' }],
  ['ventilation#damper', 'Valve', 'valve', 'Closed', { Open: 'Open', Close: 'Close', Reset: 'Reset' }],
])('%s opens its faceplate, whose buttons work', async ([link, type, name, state, commands]) => {
  const named = Object.values(commands).map((member) => `${member}: {}`);
  const { page, host } = await showSymbol(
    link,
    `{ type: ${type}, members: { State: { initial: 0 }, ${named.join(', ')} } }`,
  );
  const faceplate = await openFaceplate(page, name);
  expect(await shape(faceplate, 'state').textContent()).toBe(state);
  for (const [label, member] of Object.entries(commands)) {
    await button(faceplate, label).click();
    await untilValue(host, `Thing.${member}`, true);
  }
});

test('a faceplate shows mode and fault, and takes no command under local control', async () => {
  const { page, host } = await showSymbol(
    'process#pump',
    '{ type: Motor, members: { State: { initial: 0 }, Start: {}, Fault: { writable: true, initial: false }, Remote: { writable: true, initial: true } } }',
  );
  const faceplate = await openFaceplate(page, 'motor');
  const words = () =>
    Promise.all(['mode-word', 'fault-word'].map((id) => shape(faceplate, id).textContent()));
  expect(await words()).toEqual(['Remote', 'No fault']);
  await host.set('Thing.Fault', true);
  await host.set('Thing.Remote', false);
  await expect.poll(words).toEqual(['Local', 'Fault']);
  await faceplate.getByText('Not acknowledged').waitFor();
  const [[markLeft, , markWidth], [wordLeft]] = await Promise.all(
    ['alarm-mark', 'alarm-word'].map((id) => boxOf(shape(faceplate, id))),
  );
  expect(wordLeft).toBeGreaterThan(markLeft + markWidth);
  await button(faceplate, 'Start').click({ force: true });
  await page.getByText('This control is disabled').waitFor();
  expect((await host.tag('Thing.Start')).value).toBe(false);
});

test('a breaker asks before it switches', async () => {
  const { page, host } = await showSymbol(
    'electrical#breaker',
    '{ type: Breaker, members: { State: { initial: 0 }, Close: {} } }',
  );
  await button(await openFaceplate(page, 'breaker'), 'Switch on').click();
  await page.getByText('Switch on? This closes the circuit.').waitFor();
  expect((await host.tag('Thing.Close')).value).toBe(false);
  await button(page, 'Confirm').click();
  await untilValue(host, 'Thing.Close', true);
});

test('a control valve takes a setpoint from its slider', async () => {
  const { page, host } = await showSymbol(
    'process#control-valve',
    '{ type: ControlValve, members: { Position: { initial: 40 }, Setpoint: { initial: 0 } } }',
  );
  await openFaceplate(page, 'control-valve');
  await page.getByRole('slider').press('End');
  await untilValue(host, 'Thing.Setpoint', 100);
  expect(await page.locator(BAD).count()).toBe(0);
});

test('a readout opens the faceplate of a plain tag', async () => {
  const { page } = await showSymbol(
    'process#readout',
    '{ type: float, initial: 4, minScale: 0, maxScale: 10 }',
  );
  await openFaceplate(page, 'analogue');
  await expect.poll(() => page.locator('mnemo-meter').getByText('4.00').count()).toBe(1);
  expect(await page.locator(BAD).count()).toBe(0);
});

test('mapped members work through the faceplate, which leaves out what the object lacks', async () => {
  const { page, host, folder } = await showSymbol(
    'process#pump',
    '{ members: { Status: { type: int, enum: MotorState, initial: 1 }, Halt: { type: Command } } }',
    '<m:map member="State" to="Status"/><m:map member="Stop" to="Halt"/>',
  );
  expect(await mnemo(['check', folder])).toMatchObject({ code: 0 });
  expect(await shape(page, 'it', 'pump-state').textContent()).toBe('Running');
  const faceplate = await openFaceplate(page, 'motor');
  expect(await shape(faceplate, 'state').textContent()).toBe('Running');
  expect((await faceplate.getByRole('button').allTextContents()).map((text) => text.trim())).toEqual([
    'Stop',
  ]);
  expect(await shape(faceplate, 'fault-word').isVisible()).toBe(false);
  await button(faceplate, 'Stop').click();
  await untilValue(host, 'Thing.Halt', true);
});

test.for([
  ['button', 'Command'],
  ['toggle', 'Switch'],
])('a %s writes its tag', async ([id, type]) => {
  const { page, host } = await showSymbol(`controls#${id}`, `{ type: ${type}, initial: false }`);
  await shape(page, 'it').click();
  await untilValue(host, 'Thing', true);
});

test('a momentary button is true while it is held', async () => {
  const { page, host } = await showSymbol('controls#button-momentary', '{ type: Switch, initial: false }');
  await shape(page, 'it').hover();
  await page.mouse.down();
  await untilValue(host, 'Thing', true);
  await page.mouse.up();
  await untilValue(host, 'Thing', false);
});

test('docs/symbols.md is what `npm run gallery` writes', async () => {
  expect(readFileSync(PAGE_FILE, 'utf8')).toBe(await pageOf(LIBRARIES));
});

test.for(LIBRARIES)('Inkscape draws $name, and saves it with the same symbols', async (library, context) => {
  context.skip(!INKSCAPE, 'Inkscape is not on PATH');
  const folder = temporaryFolder();
  const [saved, picture] = [join(folder, 'saved.svg'), join(folder, 'sheet.png')];
  const actions = [saved, picture].map((file) => `export-filename:${file};export-do`).join(';');
  await promisify(execFile)(
    INKSCAPE,
    [join(LIBRARIES_FOLDER, `${library.name}.svg`), `--actions=${actions}`],
    {
      env: { ...process.env, INKSCAPE_PROFILE_DIR: folder },
    },
  );
  const idsOf = (symbols) => symbols.map(({ id }) => id);
  expect(idsOf(symbolsIn(parseSvg(readFileSync(saved, 'utf8')).root))).toEqual(idsOf(library.symbols));
  const dark = Buffer.from('6b737dff', 'hex');
  expect(PNG.sync.read(readFileSync(picture)).data.includes(dark)).toBe(true);
});
