import { cpSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ThreadedStore } from '../../runtime-host/records/store/threaded-store.ts';
import { RECORD_KINDS } from '../../shared/protocol/journal.ts';
import { HAS_POSTGRES, startPostgres } from '../support/postgres.ts';
import { temporaryFolder } from '../support/projects.ts';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const T0 = Date.parse('2030-01-31T22:00Z');
const CHANGES = { deadband: 0, periods: [], keep: [] };
const FIGURES = ['mean', 'min', 'max', 'delta', 'current'];
const PERIODIC = { periods: ['1h'], keep: FIGURES, zone: 'UTC' };
const ALL = { kinds: RECORD_KINDS, severities: [], limit: 10_000 };

let postgres;
beforeAll(async () => (postgres = HAS_POSTGRES ? await startPostgres() : undefined));
afterAll(() => postgres?.remove());

/** A host's store, with the archive written as the host would. */
function openStore(shared, dataFolder = temporaryFolder()) {
  const store = new ThreadedStore({ dataFolder, shared });
  let [paths, plan, isFirst] = [[], undefined, true];
  onTestFinished(() => store.close());
  return {
    store,
    dataFolder,
    plan(tags, moves = {}) {
      paths = Object.keys(tags);
      plan = {
        tags: paths.map((path) => ({ path, settings: tags[path], description: { path } })),
        moves: new Map(Object.entries(moves)),
        isFirst,
      };
      isFirst = false;
    },
    /** Samples are `[path, time, value, quality]`, and times count from T0. */
    async write(time, ...samples) {
      const column = (of) => samples.map(of);
      await store.writeSamples({
        plan,
        time: T0 + time,
        tags: column(([path]) => paths.indexOf(path)),
        times: column(([, at]) => T0 + at),
        values: column(([, , value]) => value),
        qualities: column(([, , , quality = 192]) => quality),
      });
      plan = undefined;
    },
    async read(path, more = {}) {
      const [line] = await store.lines([
        { path, from: T0 - DAY, to: T0 + 400 * DAY, most: 100_000, ...more },
      ]);
      return line?.points.map(({ time, value }) => [time - T0, value]);
    },
  };
}

describe.for(['SQLite', 'PostgreSQL'])('%s', (kind) => {
  const open = async ({ skip }) => {
    skip(kind === 'PostgreSQL' && !HAS_POSTGRES, 'PostgreSQL is not installed');
    const shared = kind === 'SQLite' ? undefined : { url: await postgres.createDatabase(), name: 'north' };
    const first = openStore(shared);
    return {
      ...first,
      shared,
      /** With PostgreSQL the data folder is a new one, so that what is read can only have come from there. */
      async reopen() {
        await first.store.close();
        return openStore(shared, shared ? undefined : first.dataFolder);
      },
    };
  };

  test('a change is stored if it is beyond the deadband, or of quality', async (context) => {
    const { plan, write, reopen } = await open(context);
    plan({ A: { ...CHANGES, deadband: 0.1 }, B: CHANGES });
    await write(
      9,
      ['A', 1, 3.05],
      ['A', 2, 3.1],
      ['A', 3, 3.2],
      ['A', 4, 3.3],
      ['A', 5, 3.3, 24],
      ['B', 5, "it's"],
      ['B', 5, 'later'],
    );
    const { read } = await reopen();
    expect(await read('A')).toEqual([
      [1, 3.05],
      [3, 3.2],
      [5, 3.3],
    ]);
    expect(await read('B')).toEqual([
      [5, "it's"],
      [5, 'later'],
    ]);
  });

  test('aggregates and thinning agree with the raw data', async (context) => {
    const step = fc.tuple(
      fc.integer({ min: 1, max: 4 * MINUTE }),
      fc.integer({ min: -999, max: 999 }),
      fc.constantFrom(192, 192, 192, 192, 24),
    );
    const cases = fc
      .sample(fc.array(step, { minLength: 20, maxLength: 200, size: 'max' }), 20)
      .map((steps) => {
        let time = 0;
        return steps.map(([after, value, quality], index) => [
          (time += after),
          value + index / 1000,
          quality,
        ]);
      });
    const { plan, write, reopen } = await open(context);
    plan(
      Object.fromEntries(
        cases.flatMap((_, index) => [
          [`C${index}`, CHANGES],
          [`P${index}`, PERIODIC],
        ]),
      ),
    );
    const samples = cases.flatMap((raw, index) =>
      raw.flatMap((point) => [
        [`C${index}`, ...point],
        [`P${index}`, ...point],
      ]),
    );
    for (let end = MINUTE; end <= 8 * HOUR; end += MINUTE)
      await write(end, ...samples.filter(([, time]) => time >= end - MINUTE && time < end));
    const { store } = await reopen();

    const bounds = Array.from({ length: 9 }, (_, hour) => hour * HOUR);
    for (const [index, raw] of cases.entries()) {
      const expected = bounds.slice(1).map((to) => figuresByHand(raw, to - HOUR, to));
      for (const path of [`C${index}`, `P${index}`])
        expect(
          await store.figures({ path, bounds: bounds.map((bound) => T0 + bound), wanted: FIGURES }),
          path,
        ).toEqual(expected);

      const [{ points }] = await store.lines([
        { path: `C${index}`, from: T0, to: T0 + 2 * HOUR - 1, most: 16 },
      ]);
      const kept = points.map(({ time, value, quality }) => [time - T0, value, quality]);
      expect(kept.length).toBeLessThanOrEqual(16);
      expect(raw).toEqual(expect.arrayContaining(kept));
      for (let from = 0; from < 2 * HOUR; from += HOUR / 2) {
        const outline = (all) => {
          const inside = all.filter(([time]) => time >= from && time < from + HOUR / 2);
          const good = inside.filter(([, , quality]) => quality === 192).map(([, value]) => value);
          return [Math.min(...good), Math.max(...good), good.length < inside.length, inside.at(-1)];
        };
        expect(outline(kept)).toEqual(outline(raw));
      }
    }
  });

  test('a crash loses nothing that was written, half a period included, and the time that follows is a gap', async (context) => {
    const { plan, write, dataFolder, shared, store } = await open(context);
    const tags = { A: { ...PERIODIC, deadband: 0, rollover: 100 } };
    plan(tags);
    for (let turn = 0; turn < 300; turn++) await write(turn * 6000 + 6000, ['A', turn * 6000, turn % 100]);
    // The files as a killed process would leave them.
    const copy = temporaryFolder();
    cpSync(dataFolder, copy, { recursive: true });
    await store.forward();
    const again = openStore(shared, copy);
    again.plan(tags);
    await again.write(HOUR + 1, ['A', 45 * MINUTE, 9]);
    const points = await again.read('A');
    expect([points.length, ...points.slice(-3)]).toEqual([
      302,
      [299 * 6000, 99],
      [30 * MINUTE, null],
      [45 * MINUTE, 9],
    ]);
    const stored = (figure) => again.read('A', { series: `1h:${figure}` });
    expect([await stored('mean'), await stored('delta'), await stored('current')]).toEqual([
      [[0, 36]],
      [[0, 309]],
      [[HOUR, 9]],
    ]);
  });

  test('a renamed tag keeps its past, even if it swaps names with another', async (context) => {
    const { plan, write, reopen } = await open(context);
    plan({ 'P.A': CHANGES, 'Q.A': CHANGES });
    await write(1, ['P.A', 1, 1], ['Q.A', 1, 2]);
    plan({ 'P.A': CHANGES, 'Q.A': CHANGES }, { P: 'Q', Q: 'P' });
    await write(2, ['Q.A', 2, 11], ['P.A', 2, 22]);
    expect(await (await reopen()).read('Q.A')).toEqual([
      [1, 1],
      [2, 11],
    ]);
  });

  test('a clock that steps back overwrites nothing, and the points stay in order', async (context) => {
    const { plan, write, reopen } = await open(context);
    plan({ A: { ...PERIODIC, deadband: 0 } });
    await write(100, ['A', 10, 1], ['A', 90, 2]);
    await write(60, ['A', 50, 3]);
    await write(HOUR);
    const { read } = await reopen();
    expect(await read('A')).toEqual([
      [10, 1],
      [50, 3],
      [90, 2],
      [101, 3],
    ]);
    expect(await read('A', { series: '1h:max' })).toEqual([[0, 3]]);
  });

  test('retention removes whole days by age, and what is left starts with a value', async (context) => {
    const { plan, write, reopen } = await open(context);
    plan({ A: CHANGES });
    for (let day = 0; day < 70; day++) await write(day * DAY, ...(day === 0 ? [['A', 0, 7]] : []));
    const { store, read } = await reopen();
    await store.tidy({ changes: 2 * DAY }, T0 + 69 * DAY);
    expect(await read('A')).toEqual([67, 68, 69].map((day) => [day * DAY - 22 * HOUR, 7]));
  });

  test('retention by size removes the oldest changes, and spares the periods', async (context) => {
    const { plan, write, reopen } = await open(context);
    plan({ A: { ...CHANGES, periods: ['1d'], keep: ['mean'], zone: 'UTC' } });
    for (let day = 0; day < 30; day++)
      await write(
        day * DAY + HOUR,
        ...Array.from({ length: 20_000 }, (_, index) => ['A', day * DAY + index, Math.sin(day + index)]),
      );
    const { store, read } = await reopen();
    await store.tidy({ size: 2e6 }, T0 + 30 * DAY);
    const [[first]] = await read('A', { page: 'oldest', most: 1 });
    expect(first / DAY).toBeGreaterThan(18);
    expect(first / DAY).toBeLessThan(29);
    expect(await read('A', { series: '1d:mean' })).toHaveLength(29);
  });

  test('the journal is searched, paged and acknowledged', async (context) => {
    const { store: first, reopen } = await open(context);
    const alarm = (time) => ({
      time: T0 + time,
      kind: 'alarm',
      severity: 500,
      event: 'Пожар ?',
      path: 'Hall.Fire',
      alarm: 'fire',
      episode: 'e1',
    });
    await first.write({
      entries: [
        alarm(0),
        alarm(1),
        alarm(2),
        { time: T0, kind: 'note', severity: 30, event: 'a\0b', path: 'Hall2', user: 'x' },
      ],
      alarms: new Map(),
    });
    await first.forward();
    await first.write({
      entries: [{ ...alarm(40 * DAY), kind: 'acknowledged', user: 'night' }],
      alarms: new Map(),
    });
    const { store } = await reopen();
    expect(
      await store.records({ ...ALL, kinds: ['alarm'], search: 'пожар ?', path: 'Hall', limit: 2 }),
    ).toMatchObject({
      records: [{ id: 3, acknowledgedBy: 'night' }, { id: 2 }],
      next: `${T0 + 1}_2`,
    });
    expect((await store.records({ ...ALL, user: 'x' })).records).toMatchObject([{ event: 'a\uFFFDb' }]);
    expect(await store.alarmFigures(T0, T0 + HOUR)).toMatchObject({
      frequent: [{ count: 3 }],
      chattering: [{ count: 1 }],
    });
    await store.tidy({ journal: 5 * DAY }, T0 + 40 * DAY);
    expect((await store.records(ALL)).records).toMatchObject([{ kind: 'acknowledged' }]);
  });
});

describe.skipIf(!HAS_POSTGRES)('several hosts', () => {
  const note = (index) => ({
    entries: [{ time: T0 + index, kind: 'note', severity: 30, event: String(index) }],
    alarms: new Map(),
  });

  test("each writes under its own name, and reads the other's tags", async () => {
    const url = await postgres.createDatabase();
    const [north, south] = [openStore({ url, name: 'north' }), openStore({ url, name: 'south' })];
    await Promise.all(
      [north, south].map(async ({ plan, write, store }, value) => {
        plan({ A: CHANGES });
        await write(1, ['A', 1, value]);
        for (let turn = 2; turn < 14; turn++) await write(turn);
        await store.write(note(value));
        expect(await store.forward()).toBeUndefined();
      }),
    );
    expect([await north.read('A'), await north.read('A', { host: 'south' })]).toEqual([[[1, 0]], [[1, 1]]]);
    expect(await north.store.archivedTags('a', 9)).toEqual([{ path: 'A' }, { path: 'A', host: 'south' }]);
    expect((await south.store.records(ALL)).records).toMatchObject([{ event: '1' }]);
    const partitions = await postgres.query(
      url,
      "SELECT tablename FROM pg_tables WHERE tablename LIKE '%2030%' ORDER BY 1",
    );
    expect(partitions.map(({ tablename }) => tablename)).toEqual(['blocks_2030_01', 'journal_2030_01']);
  });

  test.for(['older', 'empty', 'same'])(
    'going on from the %s data folder, the time down is a gap',
    async (kind) => {
      const shared = { url: await postgres.createDatabase(), name: 'north' };
      const run = async (folder, time, value) => {
        const { plan, write, store } = openStore(shared, folder);
        plan({ A: CHANGES });
        await write(time + 5, ['A', time, value]);
        await store.close();
      };
      const folders = { same: temporaryFolder(), older: temporaryFolder(), empty: temporaryFolder() };
      await run(folders.same, 0, 1);
      cpSync(folders.same, folders.older, { recursive: true });
      await run(folders.same, 100, 2);
      await run(folders[kind], 200, 3);
      expect(await openStore(shared).read('A', { host: 'north', from: T0 + 100 })).toEqual([
        [100, 2],
        [kind === 'same' ? 105 : 106, null],
        [200, 3],
      ]);
    },
  );

  test('while the database is away all waits on the disk, and then arrives once, even if it is sent twice', async () => {
    const shared = { url: await postgres.createDatabase(), name: 'north' };
    const first = openStore(shared);
    first.plan({ A: CHANGES });
    for (let turn = 0; turn < 60; turn++) {
      await first.write(turn, ['A', turn, turn]);
      await first.store.write(note(turn));
      const forwarding = first.store.forward();
      if (turn === 30) await postgres.stop();
      await forwarding;
    }
    expect(await first.store.records(ALL)).toMatchObject({
      records: { length: 60 },
      away: expect.stringContaining('PostgreSQL'),
    });
    await first.store.close();
    await postgres.start();

    const copy = temporaryFolder();
    cpSync(first.dataFolder, copy, { recursive: true });
    for (const folder of [first.dataFolder, copy]) await openStore(shared, folder).store.close();
    const { read, store } = openStore(shared);
    const numbers = Array.from({ length: 60 }, (_, index) => index);
    expect(await read('A')).toEqual([...numbers.map((index) => [index, index]), [60, null]]);
    expect((await store.records(ALL)).records.map(({ event }) => Number(event)).reverse()).toEqual(numbers);
  });
});

function figuresByHand(raw, from, to) {
  const isGood = ([, , quality]) => quality === 192;
  const held = raw
    .map((point, index) => ({
      point,
      length: Math.min(to, raw[index + 1]?.[0] ?? to) - Math.max(from, point[0]),
    }))
    .filter(({ point, length }) => length > 0 && isGood(point));
  if (held.length === 0) return { mean: null, min: null, max: null, delta: null, current: null, good: 0 };
  const values = held.map(({ point }) => point[1]);
  const goodTime = held.reduce((sum, { length }) => sum + length, 0);
  const last = raw.findLast(([time]) => time < to);
  const start = raw.findLast((point) => point[0] < from && isGood(point))?.[1] ?? values[0];
  return {
    mean: expect.closeTo(held.reduce((sum, { point, length }) => sum + point[1] * length, 0) / goodTime, 6),
    min: Math.min(...values),
    max: Math.max(...values),
    delta: expect.closeTo(values.at(-1) - start, 6),
    current: isGood(last) ? last[1] : null,
    good: expect.closeTo(goodTime / HOUR, 9),
  };
}
