import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../../scripts/sources.js';
import { phrasebook } from '../../viewer/language/phrasebook.ts';
import { shape, showScreen, untilText } from '../support/browser.ts';
import { bind, readout, rect, svg, temporaryFolder } from '../support/projects.ts';

const TAGS = `
  P: { type: float, maxScale: 10, initial: 4.5, writable: true }
  When: { type: datetime, initial: '2030-01-31T12:00:00Z' }`;
const SCREEN = svg(
  readout('p', 'P') +
    readout('when', 'When', 400) +
    rect('over', '0 0 90 90', '<m:set tag="P" value="P + 9"/>') +
    `<path id="line" d="M0 500h100" stroke="red">${bind('<m:value prop="stroke-width" of="P"/>')}</path>`,
);

test('the browser picks the language, the operator can change it, and an address overrules both', async () => {
  const { page, host } = await showScreen(SCREEN, TAGS, {}, { locale: 'ru-RU', timezoneId: 'UTC' });
  await page.goto(host.url);
  await untilText(shape(page, 'p'), '4,5');
  await untilText(shape(page, 'when'), '31.01.2030, 12:00:00');
  expect(await shape(page, 'line').evaluate((node) => getComputedStyle(node).strokeWidth)).toBe('4.5px');
  await shape(page, 'over').click();
  await page.getByRole('alert').getByText('Значение не принято').waitFor();

  await page.getByRole('button', { name: 'Язык' }).click();
  await page.getByRole('button', { name: 'Українська' }).click();
  await page.getByRole('button', { name: 'Вийти' }).waitFor();
  await page.goto(`${host.url}/?lang=en`);
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
  await untilText(shape(page, 'p'), '4.5');
});

test('a browser in another language gets English words and its own numbers', async () => {
  const { page } = await showScreen(SCREEN, TAGS, {}, { locale: 'de-DE' });
  await untilText(shape(page, 'p'), '4,5');
  expect(await page.locator('html').getAttribute('lang')).toBe('en');
});

test('built-in symbols and faceplates are translated, and the words of the project are not', async () => {
  const pump = `<use id="it" href="mnemo:process#pump" x="100" y="100">${bind('<m:scope path="P"/>')}</use>`;
  const tags =
    '  P: { type: Motor, members: { State: { initial: 1 }, Stop: {} } }\ninclude: [mnemo:equipment]';
  const { page } = await showScreen(
    svg(pump + readout('own', 'P.State.label')),
    tags,
    {},
    { locale: 'uk-UA' },
  );
  await untilText(shape(page, 'it', 'pump-state'), 'У роботі');
  expect(await shape(page, 'own').textContent()).toBe('Running');
  await shape(page, 'it').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Стоп' }).waitFor();
});

test('the phrasebook has every word of the faceplates and of the built-in types', () => {
  const folder = join(ROOT, 'symbol-libraries');
  const plates = readdirSync(join(folder, 'faceplates')).map((file) =>
    readFileSync(join(folder, 'faceplates', file), 'utf8'),
  );
  const inPlates = [
    ...plates.join().matchAll(/ (?:label|confirm|title|text)="([^"]*)"|>([^<>]+)<\/text>/g),
  ].map(([, a, b]) => a ?? b);
  const labels = Object.values(
    parse(readFileSync(join(ROOT, 'type-libraries/equipment.yaml'), 'utf8')).enums,
  ).flatMap(Object.values);
  const words = [...inPlates, ...labels].filter((text) => /^[A-Z][a-z]/.test(text));
  expect(words).toContain('Switch on');
  expect(words.filter((text) => !phrasebook().has(text))).toEqual([]);
});

test('every message is translated, and the generated modules are up to date', () => {
  const copy = temporaryFolder();
  for (const part of ['viewer', 'lit-localize.json'])
    cpSync(join(ROOT, part), join(copy, part), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  for (const step of ['extract', 'build'])
    execFileSync(join(ROOT, 'node_modules/.bin/lit-localize'), [step], { cwd: copy, stdio: 'pipe' });
  for (const language of ['ru', 'uk']) {
    const read = (root, file) => readFileSync(join(root, 'viewer/language', file), 'utf8');
    const messages = read(copy, `xliff/${language}.xlf`).split('<trans-unit').slice(1);
    expect(messages.length).toBeGreaterThan(50);
    expect(messages.filter((message) => !message.includes('<target>'))).toEqual([]);
    expect(read(ROOT, `generated/${language}.ts`)).toBe(read(copy, `generated/${language}.ts`));
  }
});
