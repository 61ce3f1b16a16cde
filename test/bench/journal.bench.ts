import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createDataFolder } from '../../runtime-host/base/files/data-folder.ts';
import { ThreadedStore } from '../../runtime-host/records/store/threaded-store.ts';
import { newPage, untilState, useToken } from '../support/browser.ts';
import { runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT, svg } from '../support/projects.ts';
import { repeat, report, timed } from './figures.ts';

const PLANT = `${OPEN_PROJECT}tags:
  Flood: { type: bool, initial: false, writable: true }
  T: { type: bool, count: 10000, formula: Flood, alarms: { a: { when: me } } }`;

async function fill(folder, count) {
  await createDataFolder(join(folder, '.mnemo'));
  const store = new ThreadedStore({ dataFolder: join(folder, '.mnemo') });
  const entryOf = (index) => ({
    time: Date.now() - (count - index) * 10_000,
    kind: 'alarm',
    severity: 1 + (index % 1000),
    event: `Pressure is high at point ${index}`,
    path: `Area${index % 50}.Pump${index % 7}`,
    alarm: 'high',
  });
  for (let first = 0; first < count; first += 50_000)
    await store.write({
      entries: Array.from({ length: 50_000 }, (_, index) => entryOf(first + index)),
      alarms: new Map(),
    });
  await store.close();
}

test('a journal of a million records, and a flood', async () => {
  const folder = makeProject({ 'project.yaml': PLANT, 'screens/main.svg': svg('') });
  await fill(folder, 1_000_000);
  const host = await runProject(folder);
  const ask = (query) => repeat(5, () => timed(() => host.get(`/api/journal?limit=200&${query}`)));
  report(
    'Journal: a page from the middle of a million',
    await ask(`to=${new Date(Date.now() - 5e9).toISOString()}`),
    'ms',
  );
  report('Journal: a search that finds nothing', await ask('search=nowhere'), 'ms');

  const page = await newPage({ viewport: { width: 1366, height: 768 } });
  await useToken(page, host, await host.allRoles());
  await page.goto(host.url);
  await untilState(page, 'live');
  await page.getByRole('button', { name: 'Journal' }).click();
  await page.getByText('point 999999').waitFor();
  const frames = await page.locator('mnemo-long-table').evaluate(async (table) => {
    let count = 0;
    for (const end = performance.now() + 3000; performance.now() < end; count++) {
      table.scrollTop += 120;
      await new Promise(requestAnimationFrame);
    }
    return count;
  });
  report('Journal: scrolling', frames / 3, 'frames/s');

  await page.getByRole('button', { name: 'Alarm list' }).click();
  const flood = () => host.set('Flood', true).then(() => page.getByText('Shown: 10,000').waitFor());
  report('Alarms: 10,000 in one scan, until stored and listed', await timed(flood), 'ms');
  expect((await host.get('/api/alarms')).alarms).toHaveLength(10_000);
});
