import { expect, test } from 'vitest';
import { shape, untilState } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { mnemo } from '../support/mnemo.ts';
import { startDevice } from '../support/network.ts';

const LIST = `Register list;;;;
Tag name;Data type;Register;Description;Units;Factor;Access;Pulse
Pump1.State;INT;40001;State;;;R
Pump1.Start;BOOL;00001;Start;;;RW;1s
Pump2.State;INT;40011;State;;;R
Pump2.Start;BOOL;00011;Start;;;RW;1s
Pressure;INT;40021;Outlet pressure;bar;0,01;R
`;

test('from an empty project and a register list to a live screen that outlasts a rename', async () => {
  const device = await startDevice();
  device.holding.set(20, 420);
  const { page, button, menu, tab, row, type, field, apply, dragFrom, save, model, host, folder } =
    await openDesigner({ 'project.yaml': '# Boiler house\nversion: 1\n' });

  await button('Model');
  await button('New connection');
  await button('Add');
  await type('Host', '127.0.0.1');
  await type('Port', String(device.port));
  await type('Poll', '100ms');
  await apply();
  await page
    .getByRole('region', { name: 'In the plant' })
    .locator('mnemo-live-value')
    .getByText('Online')
    .waitFor();

  const choosing = page.waitForEvent('filechooser');
  await button('Tag lists');
  await menu('Import a tag list');
  await (await choosing).setFiles({ name: 'plc.csv', mimeType: 'text/csv', buffer: Buffer.from(LIST) });
  await page.getByText('5 new').waitFor();
  await button('Import');

  await row('Pump1').click();
  await button('Make a type of it…');
  await button('Make type');
  await apply();
  expect(model()).toContain(
    'Pump2: { type: Pump, base: { connection: plc, unitId: 1, coil: 10, holding: 10 } }',
  );

  await button('Screens');
  await page.locator('main').getByRole('button', { name: 'New screen' }).click();
  await field('Name').fill('main');
  await button('Create');
  await tab('Tags');
  await dragFrom(row('Pressure'), [400, 500]);
  await tab('Symbols');
  await dragFrom(page.getByRole('button', { name: 'Pump', exact: true }), [400, 300]);
  await field('Shows').selectOption('Pump2');
  await save();

  const viewer = await page.context().newPage();
  await viewer.goto(host.url);
  await expect.poll(() => shape(viewer, 'pressure').textContent()).toMatch(/^4\.2 bar/);

  await page.bringToFront();
  await button('Model');
  for (const [path, to] of [
    ['Pressure', 'Outlet'],
    ['Type Pump.Start', 'Go'],
  ]) {
    if (to === 'Go') await row('Type Pump').dblclick();
    await row(path).click();
    await page.keyboard.press('F2');
    await page.getByLabel('New name').fill(to);
    await page.getByRole('group', { name: 'Places' }).getByText('screens/main.svg').waitFor();
    await button('Rename');
    await row(path.replace(/\w+$/, to)).waitFor();
  }

  await viewer.bringToFront();
  device.holding.set(20, 900);
  await expect.poll(() => shape(viewer, 'pressure').textContent()).toMatch(/^9\.0+ bar/);
  await untilState(viewer, 'live');
  await shape(viewer, 'pump1').click();
  await viewer.getByRole('button', { name: 'Start' }).click();
  await expect.poll(() => device.writes).toContainEqual(['coil', 10, true]);
  expect(await viewer.locator('[data-quality="bad"]:visible').count()).toBe(0);
  expect(model()).toMatch(/^# Boiler house\n/);
  expect(await mnemo(['check', folder])).toMatchObject({ code: 0 });
});
