import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { ThreadedStore } from '../../runtime-host/records/store/threaded-store.ts';
import { openDatabase } from '../../runtime-host/records/store/sqlite/database.ts';
import { ARCHIVE_MIGRATIONS } from '../../runtime-host/records/store/sqlite/migrations.ts';
import { runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT } from '../support/projects.ts';
import { repeat, report, timed } from './figures.ts';

const DAY = 86_400_000;
/** Longer than it takes for every tag to be sealed once. */
const SECONDS = 200;

// Random values are the worst case: no two have anything in common.
test.each([
  [5000, '100ms'],
  [50_000, '1s'],
])('%i random tags that change every %s', async (count, scan) => {
  const folder = makeProject({
    'project.yaml': `${OPEN_PROJECT}scan: ${scan}
tags:
  T: { type: double, count: ${count}, generate: { wave: random, period: 1ms }, archive: { change: {} } }`,
  });
  const host = await runProject(folder);
  const overruns = async () => (await host.tag('Service.Scan.Overruns')).value;
  await setTimeout(5000);
  const [before, from] = [await overruns(), new Date().toISOString()];
  await setTimeout(SECONDS * 1000);
  const { points } = await host.get(`/api/history/T${count}?from=${from}`);
  report(`Archive, ${count} tags: samples stored`, (points.length * count) / SECONDS, 'a second');
  report(`Archive, ${count} tags: scan overruns`, (await overruns()) - before, '');
  await host.stop('SIGTERM');

  const file = join(folder, '.mnemo', 'archive.db');
  const database = openDatabase(file, ARCHIVE_MIGRATIONS);
  const [samples, used] = database
    .prepare(
      'SELECT (SELECT sum(count) FROM blocks), (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size',
    )
    .raw()
    .get();
  report(`Archive, ${count} tags: on disk`, used / samples, 'bytes a sample', 1);
  report(
    `Archive, ${count} tags: room that the tail uses over and over`,
    (statSync(file).size - used) / 1e6,
    'MB',
  );
});

test('a month of one tag at a sample a second', async () => {
  const folder = makeProject({
    'project.yaml': `${OPEN_PROJECT}tags:\n  A: { type: float, archive: { change: {} } }`,
  });
  const dataFolder = join(folder, '.mnemo');
  mkdirSync(dataFolder);
  const start = Date.now() - 130 * DAY;
  const settings = { deadband: 0, periods: [], keep: [] };
  let plan = { tags: [{ path: 'A', settings }], moves: new Map(), isFirst: true };
  const store = new ThreadedStore({ dataFolder });
  const write = async (first, count) => {
    const times = Array.from(
      { length: count },
      (_, second) => start + (first + second) * 1000 + (second % 7),
    );
    const values = times.map((time) => Math.round(5000 + 4000 * Math.sin(time / 1e7) + (time % 97)) / 100);
    await store.writeSamples({
      plan,
      time: times.at(-1),
      tags: times.map(() => 0),
      times,
      values,
      qualities: times.map(() => 192),
    });
    plan = undefined;
  };
  for (let hour = 0; hour < 130 * 24; hour++) await write(hour * 3600, 3600);
  await store.close();

  const host = await runProject(folder);
  await host.get('/api/archived');
  const ask = (days) =>
    host.get(`/api/history/A?points=4000&from=${new Date(Date.now() - days * DAY).toISOString()}`);
  report('Archive: chart a month, the first query', await timed(() => ask(31)), 'ms');
  report('Archive: chart a month', await repeat(5, () => timed(() => ask(31))), 'ms');
  expect((await ask(31)).points.length).toBeGreaterThan(2000);
  expect(await ask(130)).toEqual({ error: expect.stringContaining('more than 10,000,000 samples') });
});
