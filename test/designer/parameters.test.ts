import { expect, test } from 'vitest';
import { styleOf, untilText } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { mnemo } from '../support/mnemo.ts';
import { bind, OPEN_PROJECT, rect, svg } from '../support/projects.ts';

const MODEL = `${OPEN_PROJECT}include: [mnemo:equipment]
tags:
  P1: { type: Motor, caption: P-101, members: { State: { initial: 0 }, Fault: { initial: true } } }
  Chlorine: { type: Analogue, caption: Free chlorine, unit: mg/l, maxScale: 0.5, initial: 0.04 }`;

const clone = (id, link, x, path) =>
  `<use id="${id}" xlink:href="mnemo:${link}" x="${x}" y="200">${bind(`<m:scope path="${path}"/>`)}</use>`;

const open = (content, files = {}) =>
  openDesigner({ 'project.yaml': MODEL, 'screens/main.svg': svg(content), ...files });

const turnOf = (locator) =>
  locator.evaluate((node) => {
    const { a, b, d } = node.getScreenCTM();
    return [b / a, d / a].map((share) => Math.round(share * 100) / 100 + 0);
  });

test('a placed pump shows its name, takes its parameters from a form, and keeps its words upright', async () => {
  const { page, folder, shape, field, tab, button, type, press, dragFrom, save } = await open(
    clone('reading', 'process#readout', 600, 'Chlorine') + rect('plain', '40 40 60 40'),
    {
      'tests/a.yaml':
        'version: 1\nscenarios: [{ name: named, steps: [{ open: main }, { expect-shape: { pump-name: { text: Chlorine 0.04 } } }] }]',
    },
  );
  const words = ['caption', 'value', 'unit'].map((part) => shape('reading', `readout-${part}`));
  await expect
    .poll(() => Promise.all(words.map((each) => each.textContent())))
    .toEqual(['Free chlorine', '0.500', 'mg/l']);

  await tab('Symbols');
  await dragFrom(
    page.locator('mnemo-symbols').getByRole('button', { name: 'Pump', exact: true }),
    [300, 200],
  );
  await field('Shows').selectOption('P1');
  const name = shape('pump1', 'pump-name');
  await untilText(name, 'P-101');
  await field('Show its own name').uncheck();
  await untilText(name, '');
  await type('Label', `Joe's "best" pump`);
  await untilText(name, `Joe's "best" pump`);
  await type('Off colour', 'c00000');
  await expect.poll(() => styleOf(shape('pump1', 'pump-body'), 'fill')).toBe('rgb(192, 0, 0)');
  await button('Label as an expression');
  await type('Label', "'Chlorine ' + format('%.2f', @root.Chlorine)");

  await tab('Design');
  await type('Angle', '90');
  await expect.poll(() => turnOf(shape('pump1', 'pump-body'))).not.toEqual([0, 1]);
  expect(await turnOf(shape('pump1', 'pump-state'))).toEqual([0, 1]);
  await press('Alt+b');
  await expect.poll(() => page.locator('mnemo-canvas .overlay .bound').count()).toBe(2);

  expect(await save()).toContain(`<m:with name="offColour" value="'#c00000'"/>`);
  expect(await mnemo(['check', folder])).toMatchObject({ code: 0 });
  expect(await mnemo(['test', folder])).toMatchObject({ code: 0 });
});

test('an edited built-in symbol keeps its badges, and gains a parameter that its clone can set', async () => {
  const { page, shape, field, tab, button, menu, type, click, press, save } = await open(
    clone('p', 'process#pump', 300, 'P1'),
  );
  await click([300, 200], { clickCount: 2 });
  await button('Edit');
  await tab('Bindings');
  await button('Add to symbol settings');
  await menu('Parameter');
  await page.getByRole('region', { name: 'Symbol settings' }).getByLabel('Name').last().fill('spare');
  await type('Default', 'false');
  await button('Done');
  await field('Spare').check();
  expect(await save()).toContain('<m:with name="spare" value="true"/>');
  await press('Alt+3');
  await page.locator('.running [data-id="p"] [data-id="in-alarm-high"]').waitFor();
  expect(await shape('p').count()).toBe(1);
});

test('words follow when the group around their symbol is flipped, and when that is undone', async () => {
  const { shape, click, press } = await open(`<g id="skid">${clone('p', 'process#pump-up', 300, 'P1')}</g>`);
  const state = shape('p', 'pump-up-state');
  await click([300, 200]);
  await press('Shift+H');
  await expect.poll(() => styleOf(state, 'text-anchor')).toBe('end');
  expect(await turnOf(state)).toEqual([0, 1]);
  await press('ControlOrMeta+z');
  await expect.poll(() => styleOf(state, 'text-anchor')).toBe('start');
});
