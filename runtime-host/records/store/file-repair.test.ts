import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { RECORD_KINDS } from '../../../shared/protocol/journal.ts';
import { spoil } from '../../../test/support/damage.ts';
import { temporaryFolder } from '../../../test/support/projects.ts';
import { ThreadedStore } from './threaded-store.ts';

const DAY = 86_400_000;
const T0 = Date.parse('2030-01-01T00:00Z');
const COUNT = 3000;
const ALL = { kinds: RECORD_KINDS, severities: [], limit: 10_000 };
const PLAN = {
  tags: ['A', 'B'].map((path) => ({
    path,
    settings: { deadband: 0, periods: [], keep: [] },
    description: { path },
  })),
  moves: new Map(),
  isFirst: true,
};
const noteOf = (index) => ({ time: T0 + index, kind: 'note', severity: 30, event: `Note ${index}` });

function open(dataFolder) {
  const reports = [];
  const store = new ThreadedStore({ dataFolder }, (report) => reports.push(report));
  onTestFinished(() => store.close());
  return { store, reports };
}

/** Each day, A takes a hundred values that say which day it is. */
function samplesOf(day, plan) {
  const times = Array.from({ length: 100 }, (_, index) => T0 + day * DAY + 1000 + index);
  return {
    plan,
    time: times.at(-1),
    tags: times.map(() => 0),
    times,
    values: times.map((time) => day + Math.sin(time) ** 2 / 2),
    qualities: times.map(() => 192),
  };
}

async function filledFolder() {
  const folder = temporaryFolder();
  const { store } = open(folder);
  await store.write({
    entries: Array.from({ length: COUNT }, (_, index) => noteOf(index)),
    alarms: new Map([['key', '{}']]),
  });
  for (let day = 0; day < 60; day++) await store.writeSamples(samplesOf(day, day === 0 ? PLAN : undefined));
  await store.close();
  return folder;
}

function copyOf(folder) {
  const copy = temporaryFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

test('of a journal with a bad page, or without its end, the rest is saved', async () => {
  const sound = await filledFolder();
  for (const [how, least] of [
    ['with a page overwritten', 0.95],
    ['cut', 0.4],
  ]) {
    const folder = copyOf(sound);
    spoil(join(folder, 'store.db'), how, 0.55);
    const { store, reports } = open(folder);
    await store.write({ entries: [noteOf(COUNT)], alarms: new Map() });
    const { records } = await store.records(ALL);
    expect(records.length / COUNT, how).toBeGreaterThan(least);
    expect(records.filter(({ time, event }) => event !== `Note ${Date.parse(time) - T0}`)).toEqual([]);
    expect([records[0].event, (await store.states()).alarms.size, reports.length]).toEqual([
      `Note ${COUNT}`,
      1,
      1,
    ]);
  }
});

test('whichever page of the archive is bad, it goes on, and no value holds through what was lost', async () => {
  const sound = await filledFolder();
  const pages = statSync(join(sound, 'archive.db')).size / 4096;
  for (const page of [0, 1, 2, 4, 9, 10, 11, pages - 8, pages - 1]) {
    const folder = copyOf(sound);
    spoil(join(folder, 'archive.db'), 'with a page overwritten', (page + 0.5) / pages);
    const { store, reports } = open(folder);
    await store.writeSamples(samplesOf(60, PLAN));
    const noons = Array.from({ length: 60 }, (_, day) => T0 + (day + 0.5) * DAY);
    const lines = await store.lines(noons.map((time) => ({ path: 'A', from: time, to: time, most: 4 })));
    const held = lines.flatMap(({ before }, day) =>
      before?.quality === 192 ? Math.floor(before.value) - day : [],
    );
    expect(
      held.filter((daysOff) => daysOff !== 0),
      `page ${page}`,
    ).toEqual([]);
    expect(held.length, `page ${page}`).toBeGreaterThanOrEqual(page === 0 || page === 4 ? 0 : 50);
    const [{ points }] = await store.lines([
      { path: 'A', from: T0 + 60 * DAY + 1, to: T0 + 61 * DAY, most: 1000 },
    ]);
    expect([points.length, reports.length], `page ${page}`).toEqual([100, 1]);
    await store.close();
  }
});

// The rest of a page that is cut reads as zeros, which SQLite gives as rows of nulls and not as an error.
test('an archive that is cut in the middle of its tail or its progress goes on', async () => {
  const sound = temporaryFolder();
  const writer = open(sound).store;
  for (let day = 0; day < 5; day++) await writer.writeSamples(samplesOf(day, day === 0 ? PLAN : undefined));
  await writer.close();
  const pages = statSync(join(sound, 'archive.db')).size / 4096;
  for (let page = 9; page < 12; page++) {
    const folder = copyOf(sound);
    spoil(join(folder, 'archive.db'), 'cut', (page + 0.9) / pages);
    const { store } = open(folder);
    await store.writeSamples(samplesOf(5, PLAN));
    const [{ points }] = await store.lines([
      { path: 'A', from: T0 + 5 * DAY + 1, to: T0 + 6 * DAY, most: 1000 },
    ]);
    expect(points, `page ${page}`).toHaveLength(100);
    await store.close();
  }
});

// The library would end the process on some of these, and the test run with it.
test(
  'whatever bytes of its files are spoilt, the store opens, and takes and gives what is new',
  { timeout: 600_000 },
  async () => {
    const sound = await filledFolder();
    const share = fc.noBias(fc.nat(9999)).map((number) => number / 10_000);
    const spoiling = fc.tuple(fc.constantFrom('cut', 'with a sector overwritten'), share, fc.boolean());
    for (const [how, where, isEarly] of fc.sample(
      spoiling,
      Number(process.env.MNEMO_FUZZ_RUNS ?? 200) / 20,
    )) {
      const folder = copyOf(sound);
      for (const file of ['store.db', 'archive.db'])
        spoil(join(folder, file), how, isEarly ? where / 10 : where);
      const { store } = open(folder);
      const about = `${how} ${where} ${isEarly}`;
      await store.states();
      await store.write({ entries: [noteOf(COUNT)], alarms: new Map() });
      expect((await store.records({ ...ALL, search: `note ${COUNT}` })).records, about).toHaveLength(1);
      await store.records(ALL);
      await store.writeSamples(samplesOf(60, PLAN));
      const [{ points }] = await store.lines([
        { path: 'A', from: T0 + 60 * DAY + 1, to: T0 + 61 * DAY, most: 1000 },
      ]);
      expect(points.length, about).toBeGreaterThanOrEqual(100);
      await store.close();
    }
  },
);

test('a text that is not UTF-8 is read as far as it goes', async () => {
  const folder = await filledFolder();
  const bytes = readFileSync(join(folder, 'store.db'));
  bytes[bytes.indexOf('Note 1500') + 4] = 0xff;
  writeFileSync(join(folder, 'store.db'), bytes);
  expect((await open(folder).store.records({ ...ALL, search: 'note 1500' })).records).toMatchObject([
    { event: 'Note\uFFFD1500' },
  ]);
});

test('damage that a running store comes upon is repaired at once', async () => {
  const folder = await filledFolder();
  const { store, reports } = open(folder);
  await store.states();
  spoil(join(folder, 'store.db'), 'with a page overwritten', 0.3);
  expect((await store.records(ALL)).records.length).toBeGreaterThan(0.95 * COUNT);
  await store.write({ entries: [noteOf(COUNT)], alarms: new Map() });
  expect([(await store.records(ALL)).records[0].event, reports.length]).toEqual([`Note ${COUNT}`, 1]);
});
