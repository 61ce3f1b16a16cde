import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shape, untilText } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { mnemo } from '../support/mnemo.ts';
import { about, bind, readout, rect, svg } from '../support/projects.ts';

const PLATE = svg(
  about('<m:slot name="pump" type="Pump"/>') +
    rect('edit', '0 0 100 60', '<m:enter tag="$pump.State"/>') +
    readout('name', '$pump.name', 100),
  'viewBox="0 0 240 120"',
);

test('a widget is dragged from the palette, takes dropped tags and a limit, and shows on the canvas', async () => {
  const { page, tab, dragFrom, button, type, save, folder } = await openDesigner({
    'screens/main.svg': svg(''),
  });
  await tab('Symbols');
  await dragFrom(page.getByRole('button', { name: 'Trend' }), [400, 300]);
  await tab('Tags');
  await page.getByLabel('Search tags').fill('Tank.');
  for (const name of ['Level', 'Hot']) await dragFrom(page.getByRole('treeitem', { name }), [400, 300]);
  await page.locator('mnemo-canvas mnemo-trend').getByText('Level 6.00 m').waitFor();
  await button('Limit');
  await type('Value', '8');
  await type('Span', '1min');
  expect(await save()).toMatch(
    /<m:trend span="1min">\s*<m:pen of="Tank.Level"\/>\s*<m:pen of="Tank.Hot"\/>\s*<m:limit value="8"\/>/,
  );
  expect((await mnemo(['check', folder])).code).toBe(0);
});

test('a call gets a field for each slot, and in Emulate its pop-up asks for a value that reaches only the table', async () => {
  const { page, click, tab, button, menu, field, type, host } = await openDesigner({
    'screens/main.svg': svg(rect('key', '100 100 100 100')),
    'screens/plate.svg': PLATE,
  });
  await click([150, 150]);
  await tab('Bindings');
  await button('Add to commands');
  await menu('Open a screen');
  await field('Screen').selectOption('plate');
  await field('Where').selectOption('popup');
  await type('Slot pump', 'Station.P2');
  await button('Emulate');
  await click([150, 150]);
  await shape(page.getByRole('dialog', { name: 'P2' }), 'edit').click();
  await page.getByRole('radio', { name: 'Running' }).check();
  await page.keyboard.press('Enter');
  await expect
    .poll(() => page.getByRole('combobox', { name: 'Station.P2.State', exact: true }).inputValue())
    .toBe('1');
  expect((await host.tag('Station.P2.State')).value).toBe(0);
});

test('in Emulate an alarm is raised, rolls up to its object, and is acknowledged and cleared', async () => {
  const lamp = `<text id="lamp" x="100" y="150" font-size="60">${bind(
    `<m:value prop="text" of="(Tank.alarm ? 'on' : 'off') + (Tank.attention ? '!' : '')"/><m:acknowledge tag="Tank"/>`,
  )}?</text>`;
  const { page, click, button, host } = await openDesigner({
    'screens/main.svg': svg(lamp + readout('level', 'Tank.Level', 300)),
  });
  const untilLamp = (text) => untilText(shape(page.locator('[data-state="live"]'), 'lamp'), text);
  await button('Emulate');
  await untilLamp('off');
  await button('Raise an alarm on Tank.Level');
  await untilLamp('on!');
  expect((await host.get('/api/alarms', await host.allRoles())).alarms).toEqual([]);
  await click([120, 135]);
  await untilLamp('on');
  await button('Clear the alarm on Tank.Level');
  await untilLamp('off');
});

test('buttons, a frame and a set are made with forms alone, run in Emulate, and follow a renamed screen', async () => {
  const keys = rect('a', '0 0 100 50') + rect('b', '100 0 100 50') + rect('area', '0 100 600 300');
  const { page, click, tab, button, menu, field, type, press, save, folder, host } = await openDesigner({
    'screens/main.svg': svg(keys),
    'screens/plate.svg': PLATE,
  });
  await tab('Bindings');
  for (const [point, section, kind] of [
    [[50, 25], 'commands', 'Button of a group'],
    [[150, 25], 'commands', 'Button of a group'],
    [[300, 300], 'widget', 'Frame'],
  ]) {
    await click(point);
    await button(`Add to ${section}`);
    await menu(kind);
  }
  await page.locator('mnemo-canvas').getByText('Frame "content"').waitFor();
  await click([700, 550]);
  await tab('Design');
  await button('Add to button sets');
  await button('Row');
  await page.getByRole('dialog').getByLabel('Screen', { exact: true }).selectOption('plate');
  await type('Slot pump', 'Station.P1');
  await button('Row');
  await page.getByText('Every combination has a row').waitFor();
  await type('Slot pump', 'Station.P3');
  expect(await field('State of group 1').last().inputValue()).toBe('1');
  await press('Escape');

  await button('Emulate');
  await untilText(shape(page, 'area', 'name'), 'P1');
  await shape(page.locator('.running'), 'b').click();
  await untilText(shape(page, 'area', 'name'), 'P3');
  await save();
  await host.request('PATCH', '/api/screens/plate', {
    token: await host.allRoles(),
    body: { name: 'parts/pump' },
  });
  expect(readFileSync(join(folder, 'screens/main.svg'), 'utf8').match(/screen="parts\/pump"/g)).toHaveLength(
    2,
  );
  expect((await mnemo(['check', folder])).output).toContain('No problems');
});

test('a slot is declared, and a tag of its example is then written through it', async () => {
  const { page, tab, button, field, type, dragFrom, save } = await openDesigner({
    'screens/main.svg': svg(''),
  });
  await button('Add to slots');
  await field('Type').selectOption('Pump');
  await button('Add to locals');
  await type('Starts as', '$device.Stat');
  await page.getByRole('alert').getByText('did you mean "Station.P1.State"').waitFor();
  await type('Starts as', '$device.State');
  await tab('Tags');
  await page.getByLabel('Search tags').fill('P1.State');
  await dragFrom(page.getByRole('treeitem', { name: 'State' }), [300, 300]);
  const saved = await save();
  expect(saved).toMatch(
    /<m:slot name="device" type="Pump"\/>\s*<m:local name="draft" from="\$device.State"\/>/,
  );
  expect(saved).toContain('of="$device.State.label"');
});

test('a symbol offers the objects that fit it, and a member that an object lacks is mapped', async () => {
  const symbol = `<defs><g id="pump">${bind('<m:expects type="Pump"><m:member name="State"/></m:expects>')}<rect width="100" height="100"/></g></defs><use id="p" href="#pump" x="100" y="100"/>`;
  const { page, click, tab, field, type, save } = await openDesigner({ 'screens/main.svg': svg(symbol) });
  await click([150, 150]);
  await tab('Bindings');
  expect((await field('Shows').locator('option').allTextContents()).slice(1)).toEqual([
    'Station.P1',
    'Station.P2',
    'Station.P3',
  ]);
  await field('Shows').selectOption('Station.P2');
  await type('Object', 'Tank');
  await page.getByText('Missing: choose a tag').waitFor();
  await type('Member State', 'Hot');
  await page.getByRole('button', { name: 'No problems' }).waitFor();
  expect(await save()).toMatch(/<m:scope path="Tank"\/>\s*<m:map member="State" to="Hot"\/>/);
  await field('Shows').selectOption('Station.P1');
  expect(await save()).not.toContain('m:map');
});
