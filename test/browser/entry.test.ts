import { expect, test } from 'vitest';
import { newPage, shape, showScreen, untilState, untilValue } from '../support/browser.ts';
import { readout, rect, svg } from '../support/projects.ts';

const TAGS = `
  Level: { type: float, caption: Level setpoint, unit: m, minScale: -5, maxScale: 10, initial: 4.5, writable: true }
  Count: { type: word, initial: 3, writable: true }
  Light: { type: bool, initial: false, writable: true }
  Batch: { type: string, initial: '', writable: true }
  Due: { type: datetime, writable: true }`;
const SCREEN = svg(
  ['Level', 'Count', 'Light', 'Batch', 'Due']
    .map((tag, index) => rect(tag, `${index * 100} 0 90 90`, `<m:enter tag="${tag}"/>`))
    .join('') + readout('shown', 'Level'),
);

/** The dialog's code is fetched when it is first needed, and keys go nowhere until it is there. */
async function openEntry(page, tag) {
  await shape(page, tag).click();
  await page.getByRole('dialog').getByText('Now:').waitFor();
}

test('a number is typed with a point or a comma, and a wrong one is explained and not sent', async () => {
  const { page, host } = await showScreen(SCREEN, TAGS);
  const dialog = page.getByRole('dialog');
  const enter = async (text) => {
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type(`${text}\n`);
  };
  await openEntry(page, 'Level');
  await dialog.getByText('From -5 to 10 m').waitFor();
  for (const [text, fault] of [
    ['11', 'out of range'],
    ['1,000.5', 'Enter a number'],
    ['0x5', 'Enter a number'],
  ]) {
    await enter(text);
    await dialog.getByRole('alert').getByText(fault).waitFor();
  }
  await enter('7,25');
  await untilValue(host, 'Level', 7.25);

  await openEntry(page, 'Count');
  await enter('1,000');
  await dialog.getByText('Enter a whole number').waitFor();
  await page.keyboard.press('Escape');
  await dialog.waitFor({ state: 'hidden' });
  expect((await host.tag('Count')).value).toBe(3);
});

test('the keypad is enough for a finger', async () => {
  const { page, host } = await showScreen(SCREEN, TAGS, {}, { hasTouch: true });
  await shape(page, 'Level').tap();
  for (const name of ['2', '.', '9', 'Erase', '5', 'Change sign', 'Set'])
    await page.getByRole('button', { name, exact: true }).tap();
  await untilValue(host, 'Level', -2.5);
});

test('a flag is chosen, and text and a time are typed', async () => {
  const { page, host } = await showScreen(SCREEN, TAGS, {}, { timezoneId: 'Europe/Kyiv' });
  await openEntry(page, 'Light');
  await page.getByRole('radio', { name: 'On' }).check();
  await page.keyboard.press('Enter');
  await untilValue(host, 'Light', true);
  await openEntry(page, 'Batch');
  await page.keyboard.type('<b>7, 8</b>\n');
  await untilValue(host, 'Batch', '<b>7, 8</b>');
  await openEntry(page, 'Due');
  await page.getByRole('dialog').getByLabel('Due').fill('2030-01-31T14:00');
  await page.getByRole('button', { name: 'Set' }).click();
  await expect
    .poll(async () => new Date((await host.tag('Due')).value).toISOString())
    .toBe('2030-01-31T12:00:00.000Z');
});

test('a visitor is asked to sign in, not for a value', async () => {
  const { host } = await showScreen(SCREEN, TAGS);
  const page = await newPage();
  await page.goto(host.url);
  await untilState(page, 'live');
  await shape(page, 'Level').click();
  await page.getByRole('alert').getByText('Sign in to operate').waitFor();
  expect(await page.getByRole('dialog').count()).toBe(0);
});
