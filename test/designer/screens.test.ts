import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { signInAs } from '../support/browser.ts';
import { drive, openDesigner, PLANT } from '../support/designer.ts';
import { addUser, PASSWORD } from '../support/mnemo.ts';
import { bind, svg, writeFiles } from '../support/projects.ts';

const square = (x, markup = '') =>
  svg(`<rect id="a" x="${x}" y="100" width="100" height="100">${markup}</rect>`);
const read = (folder, file) => readFileSync(join(folder, file), 'utf8');

async function openEdited() {
  const designer = await openDesigner({ 'screens/main.svg': square(100) });
  await designer.click([150, 150]);
  await designer.type('X', '300');
  return designer;
}

test('a screen is made, set up, renamed, duplicated, downloaded and deleted', async () => {
  const { page, folder, button, menu, press, type, field, save } = await openDesigner();
  const fromMenu = async (name, newName = undefined) => {
    await button('Screen menu');
    await menu(name);
    if (newName === undefined) return;
    await field('Name').fill(newName);
    await press('Enter');
    await page.locator(`svg[data-screen="${newName}"]`).waitFor();
  };
  await button('New screen');
  await field('Name').fill('../out');
  await press('Enter');
  await page.getByText("cannot be a file's name").waitFor();
  await field('Name').fill('boiler');
  await press('Enter');
  await type('Title', 'Boiler <house>');
  await type('Page width', '1000');
  await type('Background', 'navy');
  expect(await save('boiler')).toMatch(
    /width="1000" height="1080" viewBox="0 0 1000 1080"[^]*pagecolor="#000080"[^]*title="Boiler &lt;house>"/,
  );

  await fromMenu('Make it the home screen');
  await expect.poll(() => read(folder, 'project.yaml')).toContain('home: boiler');
  await fromMenu('Rename screen', 'area/boiler');
  expect(read(folder, 'project.yaml')).toBe(PLANT.replace(/^access: .*\n/m, '$&home: area/boiler\n'));
  await fromMenu('Duplicate screen', 'copy');
  const downloading = page.waitForEvent('download');
  await fromMenu('Download');
  expect(readFileSync(await (await downloading).path(), 'utf8')).toBe(
    read(folder, 'screens/area/boiler.svg'),
  );

  await fromMenu('Delete screen');
  await button('Delete');
  await expect.poll(() => existsSync(join(folder, 'screens/copy.svg'))).toBe(false);
  await page.getByRole('status').getByRole('button', { name: 'Undo' }).click();
  await page.locator('svg[data-screen="copy"]').waitFor();
});

test('dropped artwork keeps the bindings, pasted SVG is placed, and the history brings an old version back', async () => {
  const original = square(100, bind('<m:value prop="visible" of="Tank.Hot"/>'));
  const { page, folder, button, menu, shape, press, save } = await openDesigner({
    'screens/main.svg': original,
  });
  const artwork =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 600"><circle id="a" cx="400" cy="300" r="50"/></svg>';
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'main.svg', { type: 'image/svg+xml' }));
    return transfer;
  }, artwork);
  await page.getByRole('application').dispatchEvent('drop', { dataTransfer });
  await button('Import');
  await page.getByText('#a: visible').waitFor();
  await button('Done');
  await page.locator('mnemo-canvas circle[data-id="a"]').waitFor();

  await page.context().grantPermissions(['clipboard-write']);
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    '<svg viewBox="0 0 20 20"><rect id="icon" width="20" height="20"/></svg>',
  );
  await press('ControlOrMeta+v');
  await page.getByLabel('Place it on').check();
  await button('Import');
  await shape('icon').waitFor();
  expect(await save()).toMatch(/<circle id="a".*Tank.Hot[^]*id="icon"/);

  await button('Screen menu');
  await menu('History');
  await page.getByRole('option', { name: 'Saved outside Mnemo' }).click();
  await button('Restore this version');
  await page.locator('mnemo-canvas rect[data-id="a"]').waitFor();
  expect(read(folder, 'screens/main.svg')).toBe(original);
});

test('a draft returns after a reload, and after a sign-in that has ended', async () => {
  const { page, folder, shape, field, press, save } = await openEdited();
  await page.getByRole('option', { name: 'main' }).locator('.unsaved').waitFor();
  await page.reload();
  await page.getByText('Your unsaved changes from last time are back').waitFor();
  expect(await shape('a').getAttribute('x')).toBe('300');

  await addUser(folder, 'engineer', 'engineer');
  await field('Name').fill('engineer');
  await field('Password').fill(PASSWORD);
  await press('Enter');
  await shape('a').waitFor();
  expect(await save()).toBe(square(300));
  await page.reload();
  await shape('a').waitFor();
  expect(await page.getByText('unsaved changes').count()).toBe(0);
});

test('a draft that the file has come to equal is no unsaved change', async () => {
  const { page, folder, shape } = await openEdited();
  await page.getByRole('option', { name: 'main' }).locator('.unsaved').waitFor();
  writeFiles(folder, { 'screens/main.svg': square(300) });
  await page.getByText('changed outside since you opened it').waitFor();
  await page.reload();
  await shape('a').waitFor();
  expect(await page.getByText('unsaved changes').count()).toBe(0);
});

test('an outside change reloads a screen that has no edits', async () => {
  const { folder, shape } = await openDesigner({ 'screens/main.svg': square(100) });
  writeFiles(folder, { 'screens/main.svg': square(500) });
  await expect.poll(() => shape('a').getAttribute('x')).toBe('500');
});

test.each([
  ['Overwrite theirs', 300, '300'],
  ['Discard mine', 500, '500'],
  ['Save as a copy', 500, '300'],
])('a save over an outside change is refused, with the choice "%s"', async (choice, inFile, shown) => {
  const { page, folder, shape, press, button } = await openEdited();
  writeFiles(folder, { 'screens/main.svg': square(500) });
  await page.getByText('changed outside since you opened it').waitFor();
  await press('ControlOrMeta+s');
  await page.getByRole('dialog', { name: 'The screen has changed' }).waitFor();
  expect(read(folder, 'screens/main.svg')).toBe(square(500));
  await button(choice);
  if (choice === 'Save as a copy') await button('Duplicate');
  await page.getByText('changed outside').waitFor({ state: 'detached' });
  await expect
    .poll(async () => [read(folder, 'screens/main.svg'), await shape('a').getAttribute('x')])
    .toEqual([square(inFile), shown]);
});

test('only an engineer may design', async () => {
  const { page, host, folder } = await openDesigner({ 'screens/main.svg': square(100) });
  await addUser(folder, 'operator', 'operator');
  const token = await host.signIn('operator');
  const routes = [
    'GET /api/model',
    'GET /api/libraries',
    'PUT /api/libraries/a',
    'GET /api/screen-history/main',
    'POST /api/import',
    'PUT /api/project/home',
    'PATCH /api/screens/main',
    'DELETE /api/screens/main',
    'PUT /api/screens/main',
  ];
  for (const route of routes)
    expect([route, (await host.request(...route.split(' '), { token })).status]).toEqual([route, 403]);
  await page.goto(host.url);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await signInAs(page, 'operator');
  await page.goto(`${host.url}/designer`);
  await page.getByText('operator is not an engineer').waitFor();
});

test("a draft holds text that is still being typed, and another tab's edits leave it alone", async () => {
  const { page, host, folder, click, press } = await openDesigner({ 'screens/main.svg': square(100) });
  const other = drive(await page.context().newPage(), folder);
  await other.page.goto(`${host.url}/designer`);
  await other.shape('a').waitFor();

  await press('t');
  await click([400, 400]);
  await page.keyboard.type('Half a thought');
  await page.getByRole('option', { name: 'main' }).locator('.unsaved').waitFor();
  await other.click([150, 150]);
  await other.press('Delete', 'ControlOrMeta+z');
  await other.page.close();
  await page.reload();
  await page.locator('mnemo-canvas').getByText('Half a thought').waitFor();
});
