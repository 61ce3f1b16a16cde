import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MINUTE } from '../../../shared/archive/periods.ts';
import { loadedOf, PLC, runModel } from '../../../test/support/bench.ts';
import { temporaryFolder } from '../../../test/support/projects.ts';
import { ReportWriter } from '../reports/report-writer.ts';
import { ThreadedStore } from '../store/threaded-store.ts';
import { Archivist } from './archivist.ts';
import { ArchiveReader } from './archive-reader.ts';

const at = (time) => Date.parse(`2030-01-${time}Z`);
const plantOf = (archive, more = '') =>
  `${PLC}scan: 1min\ntimeZone: UTC\n${more}\ntags: { A: { type: int, io: { connection: plc, holding: 0 }, archive: ${archive} } }`;

async function start(time, yaml, dataFolder = temporaryFolder()) {
  const run = await runModel(yaml, new Date(at(time)).toISOString());
  const store = new ThreadedStore({ dataFolder });
  const archivist = new Archivist(store, run.plant.scan, run.clock, 10 * MINUTE);
  const history = new ArchiveReader(store, archivist, run.plant.scan);
  onTestFinished(() => store.close());
  const edit = (edited) => (archivist.expect('UTC'), run.edit(edited));
  await edit(yaml);
  const stop = () => archivist.flush().then(() => archivist.stop());
  return {
    ...run,
    edit,
    history,
    dataFolder,
    close: () => stop().then(() => store.close()),
    /** The store's thread is waited for, since it keeps real time. */
    async goTo(later) {
      while (run.clock.now() < at(later)) {
        await run.clock.advance(Math.min(10 * MINUTE, at(later) - run.clock.now()));
        await archivist.flush();
      }
    },
    async figures(from, to) {
      await stop();
      const wanted = ['mean', 'max', 'delta'];
      return (await history.figures({ path: 'A', bounds: [at(from), at(to)], wanted }))[0];
    },
  };
}

test("a change that its device dates before midnight is not undone by the new day's first point", async () => {
  const { plant, set, goTo, figures } = await start('07T23:30', plantOf('{ change: {} }'));
  await set('A', 1);
  await goTo('08T00:01');
  plant.scan.accept('A', { value: 0, quality: 192, time: at('07T23:59:59') });
  await goTo('08T01:00');
  expect(await figures('08T00:10', '08T00:20')).toMatchObject({ mean: 0 });
});

test("a counter's gain during a gap counts in a range that starts inside the gap", async () => {
  const before = await start('07T06:00', plantOf('{ change: {} }'));
  await before.set('A', 100);
  await before.goTo('07T07:30');
  await before.close();
  const next = await start('08T08:30', plantOf('{ change: {} }'), before.dataFolder);
  await next.set('A', 150);
  await next.goTo('08T10:00');
  await next.close();
  const { figures } = await start('08T10:30', plantOf('{ change: {} }'), before.dataFolder);
  expect(await figures('08T08:00', '08T09:00')).toMatchObject({ delta: 50 });
});

test('a sample that its device dates hours back leaves closed periods as they are', async () => {
  const { plant, set, goTo, figures } = await start('07T06:00', plantOf('{ periodic: { every: 1h } }'));
  await set('A', 5);
  await goTo('07T10:30');
  plant.scan.accept('A', { value: 90, quality: 192, time: at('07T08:30') });
  await goTo('07T12:00');
  expect(await figures('07T09:00', '07T10:00')).toMatchObject({ mean: 5 });
});

test('time that the clock skips is a gap', async () => {
  const { clock, set, goTo, figures } = await start('07T06:00', plantOf('{ change: {} }'));
  await set('A', 5);
  await goTo('07T06:20');
  clock.setTime(at('07T14:20'));
  await goTo('07T16:00');
  expect(await figures('07T08:00', '07T09:00')).toMatchObject({ mean: null, good: 0 });
  expect(await figures('07T15:00', '07T16:00')).toMatchObject({ mean: 5, good: 1 });
});

test('periods and reports are made afresh once a clock that was ahead is put right', async () => {
  const yaml = plantOf(
    '{ periodic: { every: 1h } }',
    'reports: { r: { period: shift, schedule: true, tags: [{ tag: A }] } }',
  );
  const { clock, set, goTo, figures, history, dataFolder } = await start('07T06:00', yaml);
  const byHand = { now: () => clock.now(), every: () => () => undefined };
  const writer = new ReportWriter(history, { loaded: loadedOf(yaml) }, dataFolder, byHand, expect.fail);
  const look = () => (writer.look(), writer.stop());
  await set('A', 5);
  for (const time of ['07T06:20', '07T18:20', '07T06:30']) {
    clock.setTime(at(time));
    await goTo(time.replace(/:\d\d$/, ':40'));
    await look();
  }
  await set('A', 90);
  await goTo('07T17:00');
  expect(await figures('07T10:00', '07T11:00')).toMatchObject({ mean: 90, good: 1 });
  await look();
  const [file] = readdirSync(join(dataFolder, 'reports/r')).filter((name) => /07.08/.test(name));
  expect(readFileSync(join(dataFolder, 'reports/r', file), 'utf8')).toContain(',90');
});

test.each([
  [
    'a longer period',
    '{ periodic: { every: [1h], keep: [mean, max] } }',
    '{ periodic: { every: [1h, 1d], keep: [mean, max] } }',
  ],
  [
    'a figure',
    '{ change: {}, periodic: { every: 1h, keep: [mean, delta] } }',
    '{ change: {}, periodic: { every: 1h, keep: [mean, delta, max] } }',
  ],
])('adding %s leaves the figures of the past as they were', async (_, before, after) => {
  const { set, goTo, edit, figures } = await start('07T00:00', plantOf(before));
  await set('A', 5);
  await goTo('08T01:00');
  await edit(plantOf(after));
  await goTo('08T02:00');
  expect(await figures('07T00:00', '08T00:00')).toMatchObject({ mean: 5, max: 5, good: 1 });
});
