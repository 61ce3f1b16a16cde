import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newPage, shape, signInAs, untilNoDialog, untilState, useToken } from '../support/browser.ts';
import { addUser, PASSWORD, runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT, readout, rect, svg } from '../support/projects.ts';
import { standInForSound } from '../support/sound.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const PLANT = `${OPEN_PROJECT}home: main
types:
  Signal: { type: bool, initial: false, writable: true, alarms: { on: { when: me } } }
tags:
  Fire: { type: Signal, alarms: { on: { severity: 900, message: Smoke } } }
  Yard:
    members:
      Gate: { type: Signal, alarms: { on: { severity: 150, message: '${MARKUP}' } } }
      Leak: { type: Signal, alarms: { on: { severity: 300, message: Leaking } } }
  Flood: { type: bool, initial: false, writable: true }
`;
const floodOf = (count) =>
  `  T: { type: bool, count: ${count}, formula: Flood, alarms: { a: { when: me, severity: 100 } } }`;

async function open({ more = '', main = '', prepare = () => undefined } = {}) {
  const folder = makeProject({
    'project.yaml': PLANT + more,
    'screens/main.svg': svg(main),
    'screens/yard.svg': svg(readout('leak', 'Yard.Leak')),
  });
  const host = await runProject(folder);
  const page = await newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(prepare);
  await useToken(page, host, await host.allRoles());
  await page.goto(host.url);
  await untilState(page, 'live');
  const button = (name, within = page) => within.getByRole('button', { name });
  const rows = (name) => page.getByRole('table', { name }).getByRole('rowgroup').getByRole('row');
  return {
    page,
    host,
    folder,
    button,
    rows,
    banner: page.getByRole('region', { name: 'Alarms', exact: true }),
    tab: (name) => button(name, page.locator('mnemo-panel nav')).click(),
    raise: async (...paths) => {
      for (const path of paths) await host.set(path, true);
    },
    untilRows: (name, ...texts) =>
      expect
        .poll(() => rows(name).allTextContents())
        .toEqual(texts.map((text) => expect.stringContaining(text))),
  };
}

test('the banner has the worst first, acknowledges, and leads to the screen', async () => {
  const { page, button, banner, raise } = await open();
  await raise('Yard.Gate', 'Fire', 'Yard.Leak');
  await expect.poll(() => banner.locator('li b').allTextContents()).toEqual(['Smoke', 'Leaking', MARKUP]);
  await button('Acknowledge Smoke').dblclick();
  await expect.poll(() => banner.locator('li b').allTextContents()).toEqual(['Leaking', MARKUP]);
  expect((await banner.locator('[data-severity]').allTextContents()).map(Number)).toEqual([1, 1, 1, 0]);
  await banner.getByText('Leaking').click();
  await page.locator('svg[data-screen="yard"]').waitFor();
});

test('the list sorts, filters, shelves and acknowledges what it shows', async () => {
  const { page, host, button, rows, tab, raise, untilRows } = await open();
  await raise('Yard.Gate', 'Fire', 'Yard.Leak');
  await button('Alarm list').click();
  await untilRows('Alarm list', 'Smoke', 'Leaking', MARKUP);
  await button('Time').click();
  await untilRows('Alarm list', 'Leaking', 'Smoke', MARKUP);

  await rows('Alarm list').last().getByRole('checkbox').check();
  await button('Shelve…').click();
  await page.getByLabel('Reason').fill('Being mended');
  await page.keyboard.press('Enter');
  await untilRows('Alarm list', 'Leaking', 'Smoke');
  await untilNoDialog(page);

  await page.getByRole('searchbox').fill('yard');
  await button('Acknowledge all shown').click();
  await page.getByLabel('Comment').fill('On my way');
  await page.keyboard.press('Enter');
  await untilRows('Alarm list', 'Acknowledged');
  expect((await host.get('/api/alarms')).alarms.map(({ state }) => state)).toEqual([
    'unacknowledged',
    'acknowledged',
    'shelved',
  ]);

  await tab('Set aside');
  await untilRows('Alarm list', 'Being mended');
  await button('Release', rows('Alarm list')).click();
  await untilRows('Alarm list');
  await tab('Alarm health');
  await page.getByRole('region', { name: 'Most frequent' }).getByText('Smoke').waitFor();
});

test('a double click in the list acknowledges one alarm, and not the one that takes its place', async () => {
  const { page, host, button, rows, raise, untilRows } = await open();
  await raise('Fire', 'Yard.Leak');
  await button('Alarm list').click();
  await untilRows('Alarm list', 'Smoke', 'Leaking');
  await button('Acknowledge', rows('Alarm list').first()).click();
  await untilRows('Alarm list', 'Leaking', 'Smoke');
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await raise('Yard.Gate');
  await untilRows('Alarm list', 'Leaking', MARKUP, 'Smoke');
  expect((await host.tag('Yard.Leak')).attention).toBe(true);
});

test('without the host no old alarm passes for a present one', async () => {
  const { host, button, banner, raise, untilRows } = await open();
  await raise('Fire');
  await button('Alarm list').click();
  await untilRows('Alarm list', 'Smoke');
  await host.stop();
  await banner.getByText('The alarms are not known').waitFor();
  await untilRows('Alarm list');
});

test('the journal follows, takes notes, acknowledges, searches and exports the chosen columns', async () => {
  const { page, host, button, rows, raise, untilRows } = await open();
  await button('Journal').click();
  await page.getByLabel('Kinds').selectOption('Alarms');
  await raise('Fire');
  await button('Acknowledge', rows('Journal')).click();
  await untilRows('Journal', 'Acknowledged', 'Smoke');
  expect((await host.tag('Fire')).attention).toBe(false);

  await page.getByLabel('Kinds').selectOption('All kinds');
  await button('Add a note').click();
  await page.getByRole('textbox', { name: 'Note' }).fill(`Shift ${MARKUP}`);
  await button('Add', page.getByRole('dialog')).click();
  await untilNoDialog(page);
  await page.getByRole('searchbox').fill('shift');
  await untilRows('Journal', `Shift ${MARKUP}`);
  await button('Columns').click();
  await page.getByRole('dialog').getByLabel('Time').uncheck();
  await button('Apply').click();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export as CSV').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(
    `\uFEFFseverity,kind,caption,event,user,comment,acknowledgedBy\n30,note,,Shift ${MARKUP},Setup,,\n`,
  );
});

test('in a flood of 10,000 the page holds only the rows in view, and acknowledges them all', async () => {
  const { page, button, banner, rows, tab, raise } = await open({ more: floodOf(10_000) });
  await button('Alarm list').click();
  await raise('Flood');
  await page.getByText('Shown: 10,000').waitFor();
  expect(await rows('Alarm list').count()).toBeLessThan(50);
  await button('Acknowledge all shown').click();
  await page.keyboard.press('Enter');
  await banner.getByText('No unacknowledged alarms').waitFor();

  await tab('Journal');
  await rows('Journal').first().hover();
  const lastRow = async () => {
    await page.mouse.wheel(0, 9000);
    return Number(await rows('Journal').last().getAttribute('aria-rowindex'));
  };
  await expect.poll(lastRow).toBeGreaterThan(600);
});

test('the list and the journal are widgets too', async () => {
  const main =
    rect('list', '0 0 800 280', '<m:alarm-list under="Yard"/>') +
    rect('log', '0 300 800 280', '<m:journal show="alarms" severity="500-1000"/>');
  const { host, button, rows, raise, untilRows } = await open({ main });
  await raise('Fire', 'Yard.Leak');
  await untilRows('Alarm list', 'Leaking');
  await untilRows('Journal', 'Smoke');
  await button('Acknowledge', rows('Alarm list')).click();
  await expect.poll(async () => (await host.tag('Yard')).attention).toBe(false);
});

test('the horn says when it is blocked and can be silenced, and speech drops a backlog', async () => {
  const { page, button, banner, raise } = await open({ more: floodOf(20), prepare: standInForSound });
  const heard = () => page.evaluate(() => window.heard);
  await button('Sound is blocked').click();
  await banner.getByRole('button', { name: 'Sound', exact: true }).click();
  await page.getByLabel('Say each new alarm').check();
  await page.getByRole('checkbox', { name: 'Severity' }).check();
  await page.getByLabel('Rate').fill('1.5');
  expect((await heard()).beeps).toBe(0);

  await raise('Fire');
  await expect.poll(async () => (await heard()).beeps).toBeGreaterThan(0);
  await button('Silence').click();
  await button('Silence').waitFor({ state: 'detached' });
  await raise('Flood');
  await button('Silence').waitFor();
  await expect
    .poll(async () => (await heard()).phrases)
    .toEqual(['High. Fire. Smoke at 1.5', 'New alarms: 20 at 1.5']);
});

test('an admin manages users, and a user switches and changes a password without leaving the screen', async () => {
  const { page, host, folder, button } = await open({ main: readout('fire', 'Fire') });
  await addUser(folder, 'admin', 'admin');
  await button('Sign in').click();
  await signInAs(page, 'admin');
  const fromMenu = async (user, item) => {
    await page.getByRole('button', { name: user, exact: true }).click();
    await button(item, page.locator('mnemo-account')).click();
  };
  const dialog = page.locator('mnemo-form-dialog');
  const enterPassword = async (password, again = password) => {
    await dialog.getByLabel('New password').fill(password);
    await dialog.getByLabel('The same again').fill(again);
    await page.keyboard.press('Enter');
  };
  await fromMenu('admin', 'Users');
  await button('Add a user').click();
  await dialog.getByLabel('Name').fill('night');
  await enterPassword(PASSWORD, 'something else');
  await dialog.getByText('The two passwords differ.').waitFor();
  await enterPassword(PASSWORD);
  await button('Edit night').waitFor();
  await button('Remove admin').click();
  await button('Remove', dialog).click();
  await dialog.getByText('last admin').waitFor();
  await page.keyboard.press('Escape');
  await button('Back to the screen').click();

  await shape(page, 'fire').evaluate((node) => (window.before = node));
  await fromMenu('admin', 'Switch user');
  await signInAs(page, 'night');
  await fromMenu('night', 'Change password');
  await dialog.getByLabel('Present password').fill(PASSWORD);
  await enterPassword('another one');
  await dialog.waitFor({ state: 'detached' });
  await untilState(page, 'live');
  expect(await page.evaluate(() => window.before.isConnected)).toBe(true);
  expect(await host.signIn('night')).toBeUndefined();
});
