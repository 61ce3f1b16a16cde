import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { loadedOf, PLC, runModel } from '../../../test/support/bench.ts';
import { temporaryFolder } from '../../../test/support/projects.ts';
import { makeReport } from '../reports/reports.ts';
import { ThreadedStore } from '../store/threaded-store.ts';
import { Archivist } from './archivist.ts';
import { ArchiveReader } from './archive-reader.ts';

const [MINUTE, HOUR] = [60_000, 3_600_000];
/** The run crosses a midnight, at which the archive starts new blocks. */
const START = Date.parse('2030-01-07T22:00Z');
const ROWS = 4;
const LOST = 'lost';
const FIGURES = ['mean', 'min', 'max', 'delta'];

/**
 * Plays the same readings into a tag that archives its changes and one that keeps periods. A meter is
 * `{ rollover, bursts }`, and the readings of one burst reach the host in one scan. Gives each way's hourly figures.
 */
async function play(meters) {
  const names = meters.map((_, index) => [`C${index}`, `P${index}`]);
  const tags = meters.flatMap(({ rollover }, index) => {
    const common = `type: double, io: { connection: plc, holding: 0 }, ${rollover ? `rollover: ${rollover},` : ''}`;
    return [
      `  C${index}: { ${common} archive: { change: {} } }`,
      `  P${index}: { ${common} archive: { periodic: { every: [1h], keep: [${FIGURES}] } } }`,
      `  Live${index}: { type: double, initial: 0 }`,
      `  Adder${index}: { link: C${index}, procedures: [{ on: change, run: 'if (me.good) { Live${index} += me.delta }' }] }`,
    ];
  });
  const yaml = `${PLC}scan: 1min\ntimeZone: UTC\nshifts: ['22:00', '02:00']\ntags:\n${tags.join('\n')}`;
  const run = await runModel(yaml, new Date(START).toISOString());
  const { plant, clock } = run;
  const store = new ThreadedStore({ dataFolder: temporaryFolder() });
  onTestFinished(() => store.close());
  const archivist = new Archivist(store, plant.scan, clock, HOUR);
  const history = new ArchiveReader(store, archivist, plant.scan);
  archivist.expect('UTC');
  await run.edit(yaml);

  const totals = meters.map(() => [0]);
  for (let turn = 0; turn < ROWS * 6; turn++) {
    await clock.advance(5 * MINUTE);
    for (const [index, { bursts }] of meters.entries())
      for (const reading of bursts[turn] ?? [])
        for (const path of names[index])
          plant.scan.accept(path, {
            value: reading === LOST ? null : reading,
            quality: reading === LOST ? 24 : 192,
            time: clock.now(),
          });
    plant.scan.pass();
    await clock.advance(5 * MINUTE);
    await archivist.flush();
    if (turn % 6 === 5) totals.forEach((each, index) => each.push(run.value(`Live${index}`)));
  }
  await clock.advance(MINUTE);
  await archivist.stop();

  const bounds = Array.from({ length: ROWS + 1 }, (_, row) => START + row * HOUR);
  const results = [];
  for (const [index, [changes, periods]] of names.entries()) {
    const settings = { period: 'shift', tags: [changes, periods].map((tag) => ({ tag, show: FIGURES })) };
    const { columns } = await makeReport(history, loadedOf(yaml), ['r', settings], START);
    const alone = [];
    for (let row = 0; row < ROWS; row++)
      alone.push(
        ...(await history.figures({ path: changes, bounds: bounds.slice(row, row + 2), wanted: FIGURES })),
      );
    results.push({
      live: totals[index].slice(1).map((total, row) => total - totals[index][row]),
      ofPeriods: await history.figures({ path: periods, bounds, wanted: FIGURES }),
      others: [
        await history.figures({ path: changes, bounds, wanted: FIGURES }),
        alone,
        ...columns.map(({ rows }) => rows),
      ],
      wholes: [
        totals[index].at(-1),
        ...columns.map(({ total }) => total.delta ?? 0),
        (await history.figures({ path: changes, bounds: [START, bounds.at(-1)], wanted: FIGURES }))[0]
          .delta ?? 0,
      ],
      points: (await history.line({ path: changes, from: START, to: bounds.at(-1), most: 1000 })).points,
    });
  }
  return results;
}

const GAINS = [
  ['a wrap', [65500, 65530, 4, 20], 56],
  ['a wrap that lands on 0', [65530, 65535, 0], 6],
  ['a wrap that passes through 0', [65000, 0, 500], 1036],
  ['a reset', [500, 510, 0, 7], 17],
  ['a reset from high up', [40000, 40010, 0, 7], 17],
  ['a reset whose 0 is not seen', [500, 510, 7], 17],
  ['a meter that boots', [500, 510, 0, 510, 512], 12],
  ['a meter that boots with a gap around it', [60000, LOST, 0, LOST, 0, 60005], 5],
  ['a meter that boots just short of its wrap', [65530, 0, 65531], 1],
  ['a meter that is still booting', [500, 510, 0], 10],
  ['a gain during a gap', [100, LOST, 5000], 4900],
  ['a wrap during a gap', [60000, LOST, 30000], 35536],
  ['a step back', [510, 509, 511], 1],
  ['a signed register', [32760, -32768, -10, 0, 5], 32781],
  ['a meter that starts from 0', [0, 0, 5], 5],
];

test('a counter gains what it has counted, in every way to the figure', async () => {
  // An hour between readings puts each in a row of its own, and the rest share one.
  const spread = (readings) =>
    readings.flatMap((reading, at) => (at < 3 ? [[reading], [], [], [], [], []] : [[reading]]));
  const results = await play(
    GAINS.flatMap(([, readings]) =>
      [spread(readings), [readings]].map((bursts) => ({ rollover: 65536, bursts })),
    ),
  );
  expect(results.map(({ wholes }, index) => [GAINS[index >> 1][0], ...wholes])).toEqual(
    GAINS.flatMap(([name, , gain]) => Array(2).fill([name, gain, gain, gain, gain])),
  );
});

test('each sample of a scan is archived', async () => {
  const [{ points, ofPeriods }] = await play([{ bursts: [[11, 95, 12]] }]);
  expect(points.flatMap(({ value }) => value ?? [])).toEqual([11, 95, 12, 12]);
  expect(ofPeriods[0]).toMatchObject({ min: 11, max: 95, delta: 1 });
});

test('the live delta, periodic series, aggregates of changes and reports agree', async () => {
  const event = fc.oneof(
    { weight: 8, arbitrary: fc.double({ min: 0, max: 0.3, noNaN: true }) },
    fc.constantFrom('reset', 'boot', 'back', 'top', LOST),
  );
  const meter = fc
    .tuple(
      fc.constantFrom(undefined, 100, 65536, 2 ** 32),
      fc.array(fc.array(event, { maxLength: 3 }), { minLength: 24, maxLength: 24 }),
    )
    .map(([rollover, events]) => {
      const range = rollover ?? 1000;
      let count = 0;
      const read = (each) => {
        if (each === LOST || each === 'boot') return each === LOST ? LOST : 0;
        const next = { reset: 0, back: Math.max(0, count - 1), top: range - 1 }[each];
        return (count = next ?? (count + Math.round(each * range)) % range);
      };
      return { rollover, bursts: events.map((burst) => burst.map(read)) };
    });
  const meters = fc.sample(meter, 60);
  for (const [index, { live, ofPeriods, others, wholes }] of (await play(meters)).entries()) {
    const about = JSON.stringify(meters[index]);
    const near = (figure) => (figure === null ? null : expect.closeTo(figure, 2));
    const expected = ofPeriods.map(({ mean, min, max, delta, good }) => ({
      mean: near(mean),
      min,
      max,
      delta,
      good: near(good),
    }));
    expect(live, about).toEqual(ofPeriods.map(({ delta }) => delta ?? 0));
    for (const rows of others) expect(rows, about).toMatchObject(expected);
    expect(new Set(wholes).size, about).toBe(1);
  }
});
