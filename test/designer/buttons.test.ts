import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shape, untilState } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { about, svg } from '../support/projects.ts';

const SCREENS = {
  'screens/main.svg': svg(''),
  'screens/tanks.svg': svg(about('', 'title="Tanks &amp; &lt;silos>"')),
  'screens/yard.svg': svg(''),
  'screens/pump.svg': svg(about('<m:slot name="pump" type="Pump"/>', 'title="Pump"')),
};

async function openMain() {
  const designer = await openDesigner(SCREENS);
  const listed = (name) => designer.page.getByRole('listbox').getByRole('option', { name, exact: true });
  await listed('main').click();
  await designer.page.locator('svg[data-screen="main"]').waitFor();
  return { ...designer, listed };
}

test('one drag makes a button that opens a screen, shows when that is on display, and follows its name', async () => {
  const { page, host, folder, listed, dragFrom, geometry, save, button, menu, field, press } =
    await openMain();
  await dragFrom(listed('tanks'), [200, 100]);
  expect((await geometry())[3]).toBe(44);
  await dragFrom(listed('main'), [400, 100]);
  await dragFrom(listed('yard'), [600, 100]);
  await save();
  await page.getByRole('button', { name: 'No problems' }).waitFor();

  await listed('yard').click();
  await page.locator('svg[data-screen="yard"]').waitFor();
  await button('Screen menu');
  await menu('Rename screen');
  await field('Name').fill('depot');
  await press('Enter');
  await expect
    .poll(() => readFileSync(join(folder, 'screens/main.svg'), 'utf8'))
    .toMatch(/screen="depot"[^]*>depot<\/text>/);

  await page.goto(`${host.url}/view/main`);
  await untilState(page, 'live');
  expect(await shape(page, 'button-bar2').isVisible()).toBe(true);
  expect(await shape(page, 'button-bar1').isVisible()).toBe(false);
  await page.locator('svg[data-screen]').getByRole('button', { name: 'Tanks & <silos>' }).click();
  await page.locator('svg[data-screen="tanks"]').waitFor();
});

test('the tile asks for its screen, and a screen with a slot for its object', async () => {
  const { page, listed, dragFrom, tab, shape: drawn, save, type } = await openMain();
  await dragFrom(listed('pump'), [200, 100]);
  await page.getByText('Choose it for $pump').waitFor();
  await type('Slot pump', 'Station.P2');

  await tab('Symbols');
  await dragFrom(page.getByRole('button', { name: 'Navigation button' }), [400, 300]);
  await page.locator('mnemo-binding').getByLabel('Screen', { exact: true }).selectOption('tanks');
  await expect.poll(() => drawn('button-label2').textContent()).toBe('Tanks & <silos>');
  expect(await save()).toMatch(/<m:open screen="pump"><m:arg name="pump" path="Station.P2"\/>/);
  await page.getByRole('button', { name: 'No problems' }).waitFor();
});
