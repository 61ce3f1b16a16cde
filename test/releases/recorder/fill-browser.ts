import { expect } from 'vitest';
import { shape, untilNoDialog, untilState } from '../../support/browser.ts';
import { drive } from '../../support/designer.ts';
import { openPage, projectIdOf, readStorage } from '../browser-storage.ts';

async function chooseInViewer({ page, button }, url: string) {
  await page.goto(url);
  await untilState(page, 'live');
  await shape(page, 'level').click({ button: 'right' });
  await button('Add a pen…');
  await page.keyboard.type('volume');
  await page.getByRole('dialog').getByRole('button', { name: 'Volume' }).click();
  await untilNoDialog(page);

  await page.goto(url);
  await button('Journal');
  await button('Columns');
  await page.getByRole('dialog').getByLabel('Time').uncheck();
  await page.getByRole('dialog').getByLabel('Result').check();
  await button('Apply');
  await untilNoDialog(page);

  await page.goto(url);
  await button('Alarm list');
  await page.locator('mnemo-panel nav').getByRole('button', { name: 'Sound' }).click();
  await page.getByLabel('Sound the horn').uncheck();
  await page.getByLabel('Say each new alarm').check();
  await page.getByLabel('Rate').fill('1.5');

  await page.goto(url);
  await button('Language');
  await button('Українська');
  await page.locator('html[lang="uk"]').waitFor();
}

async function draftInDesigner({ page, shape, press, type, click, button, field, row }, url: string) {
  await page.goto(`${url}/designer`);
  await page.getByRole('option', { name: 'hall' }).click();
  await shape('wall').waitFor();
  await type('Grid size', '20');
  await page.getByRole('checkbox', { name: 'Rulers' }).uncheck();
  await press('ControlOrMeta+k');
  await page.keyboard.type('Switch light and dark');
  await press('Enter');
  await untilNoDialog(page);

  await click([200, 150]);
  await type('X', '320');
  await page.getByRole('option', { name: 'hall' }).locator('.unsaved').waitFor();

  await button('Model');
  await field('Search the model').fill('Tank');
  await row('Tank').click();
  await type('Caption', 'Draft tank');
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain('Draft tank');
}

/** Makes the choices and the drafts that `browser.test.ts` looks for. Resolves with what the browser kept. */
export async function fillBrowser(plant, time: string) {
  expect((await plant.host.get('/api/project')).id).toBe(projectIdOf(plant.folder));
  const page = await openPage(plant, time);
  page.on('dialog', (dialog) => dialog.accept());
  const person = drive(page, plant.folder);
  await chooseInViewer(person, plant.host.url);
  await draftInDesigner(person, plant.host.url);
  return readStorage(page, plant);
}
