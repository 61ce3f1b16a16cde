import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import Database from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { modelOf } from '../support/bindings.ts';
import { addUser, mnemo, runProject } from '../support/mnemo.ts';
import { HAS_POSTGRES, startPostgres } from '../support/postgres.ts';
import { makeProject, OPEN_PROJECT, svg, temporaryFolder } from '../support/projects.ts';

const PLANT = `${OPEN_PROJECT}timeZone: Europe/Kyiv
types:
  Pressure: { type: float, unit: bar, writable: true, archive: { change: { deadband: 0.1 } } }
tags:
  A: { type: Pressure, caption: '=Outlet' }
  Alias: { link: A }
  Plain: { type: Pressure, archive: { change: { masked: true } } }
  Count:
    type: int
    initial: 0
    archive: { change: , periodic: { every: 1s, keep: max } }
  Go:
    type: bool
    writable: true
    procedures: [{ on: change, run: 'var n = 0; while (n < 10) { n += 1; commit Count = n }' }]
reports:
  daily: { period: day, schedule: true, tags: [{ tag: A, show: [min, max] }] }
`;

const valuesOf = async (host, path, query = '') =>
  (await host.get(`/api/history/${path}?${query}`)).points?.map(({ value }) => value);

async function start(plant = PLANT, options = undefined) {
  const folder = makeProject({ 'project.yaml': plant, 'screens/main.svg': svg('') });
  const host = await runProject(folder, options);
  for (const value of [3.05, 3.1, 3.2]) await host.set('A', value);
  return { folder, host };
}

function archivedUntil(folder) {
  const file = new Database(join(folder, '.mnemo', 'archive.db'), { readonly: true });
  try {
    return file.prepare('SELECT coalesce(max(time), 0) AS time FROM tail').get().time;
  } finally {
    file.close();
  }
}

test('history is set on a type, read through links, and exported', async () => {
  const { host } = await start();
  await host.set('Go', true);
  expect(await valuesOf(host, 'Alias')).toEqual([3.05, 3.2]);
  expect(await valuesOf(host, 'Count')).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  await expect.poll(() => valuesOf(host, 'Count', 'every=1s&keep=max')).toContain(10);
  expect(await host.get('/api/history/Plain')).toEqual({ error: expect.stringContaining('is not archived') });
  expect((await host.request('GET', '/api/history/A?from=yesterday')).status).toBe(400);
  expect(await host.get('/api/aggregates/A?every=1s&from=2020-01-01')).toEqual({
    error: expect.stringContaining('more than 5000 periods'),
  });
  const rows = parse(await (await host.request('GET', '/api/history.csv?path=A&path=Count')).text(), {
    bom: true,
    columns: true,
  });
  expect([rows.length, rows[1]]).toMatchObject([
    13,
    { path: 'A', value: '3.2', unit: 'bar', quality: '192' },
  ]);
  expect((await host.request('GET', '/api/history.csv?path=A&path=Plain')).status).toBe(404);
});

test('samples reach the disk unasked and survive kill -9, the time down is a gap, and a second host is refused', async () => {
  const { folder, host } = await start();
  const setAt = Date.now();
  // Asking the host would make it write.
  await expect.poll(() => archivedUntil(folder)).toBeGreaterThan(setAt);
  expect(await mnemo(['run', folder, '--port', '0'])).toEqual({
    code: 1,
    output: expect.stringContaining('another host is running'),
  });
  await host.stop('SIGKILL');
  const again = await runProject(folder);
  await again.set('A', 5);
  expect(await valuesOf(again, 'A')).toEqual([3.05, 3.2, null, 5]);
});

test('a rename takes the history and the reports along', async () => {
  const { folder, host } = await start();
  const rename = async (more) =>
    (
      await host.request('POST', '/api/renames', {
        token: await host.allRoles(),
        body: { kind: 'tag', name: 'A', to: 'B', ...more },
      })
    ).json();
  await rename({ token: (await rename()).token });
  await host.set('B', 9);
  expect(await valuesOf(host, 'B')).toEqual([3.05, 3.2, 9]);
  expect(readFileSync(join(folder, 'project.yaml'), 'utf8')).toContain('{ tag: B,');
});

test.skipIf(!findProgram('prlimit'))('samples wait out a full disk', async () => {
  const { host } = await start();
  const limitFiles = (size) => execFileSync('prlimit', ['--pid', String(host.pid), `--fsize=${size}:`]);
  await valuesOf(host, 'A');
  limitFiles(0);
  await host.set('A', 7);
  await expect.poll(host.output).toContain('The archive cannot be stored');
  limitFiles('unlimited');
  await expect.poll(() => valuesOf(host, 'A')).toEqual([3.05, 3.2, 7]);
});

test('a report is made on demand, and written for the periods that ended while the host was down', async () => {
  const folder = makeProject({
    'project.yaml': PLANT.replace("caption: '=Outlet'", "caption: '=Outlet', initial: 4"),
  });
  const backdate = join(temporaryFolder(), 'backdate.cjs');
  writeFileSync(backdate, 'const { now } = Date; Date.now = () => now() - 2 * 86400000;');
  const before = await runProject(folder, { env: { NODE_OPTIONS: `--require ${backdate}` } });
  await before.set('A', 6);
  await before.stop('SIGTERM');

  const host = await runProject(folder);
  const reports = join(folder, '.mnemo', 'reports', 'daily');
  await expect
    .poll(() => existsSync(reports) && readdirSync(reports).filter((name) => name.endsWith('.csv')))
    .toEqual([expect.stringMatching(/^daily \d{4}-\d\d-\d\d 0000\.csv$/)]);
  const rows = parse(readFileSync(join(reports, readdirSync(reports)[0])), { bom: true });
  expect(rows[0]).toEqual(['from', 'to', "'=Outlet, min (bar)", "'=Outlet, max (bar)", "'=Outlet, good (%)"]);
  expect(rows.at(-1)).toEqual([
    expect.stringMatching(/T00:00:00\+0[23]:00$/),
    expect.any(String),
    '4',
    '6',
    '0',
  ]);
  await expect
    .poll(() => host.get('/api/reports/daily'))
    .toMatchObject({ isComplete: false, columns: [{ total: { min: 4, max: 4 } }] });
});

test('a backup of a running project comes back whole, and a damaged one writes nothing', async () => {
  const { folder, host } = await start();
  await valuesOf(host, 'A');
  await addUser(folder, 'operator', 'operator');
  const [file, target] = [join(temporaryFolder(), 'plant.tar.gz'), join(temporaryFolder(), 'plant')];
  expect(await mnemo(['backup', folder, file])).toMatchObject({ code: 0 });
  for (const args of [[join(folder, 'project.yaml')], [file, '--data', target]])
    expect(await mnemo(['backup', folder, ...args])).toMatchObject({ code: 1 });
  symlinkSync(file, join(folder, 'outside.pem'));
  expect(await mnemo(['backup', folder, file])).toEqual({
    code: 0,
    output: expect.stringMatching(/Left out .*outside.pem/),
  });
  const whole = readFileSync(file);
  for (const damaged of [whole.subarray(0, whole.length - 200), 'no backup']) {
    writeFileSync(`${file}.bad`, damaged);
    expect(await mnemo(['restore', `${file}.bad`, target])).toEqual({
      code: 1,
      output: expect.stringContaining('damaged'),
    });
    expect(existsSync(target)).toBe(false);
  }
  expect(await mnemo(['restore', file, folder])).toEqual({
    code: 1,
    output: expect.stringContaining('is not empty'),
  });
  expect(await mnemo(['restore', file, target])).toMatchObject({ code: 0 });

  const again = await runProject(target);
  const token = await again.signIn('operator');
  expect(await valuesOf(again, 'A')).toEqual([3.05, 3.2, null]);
  expect((await again.get('/api/journal?kind=command', token)).records).toHaveLength(3);
  expect((await again.request('GET', '/api/screens/main')).status).toBe(200);
});

test.skipIf(!HAS_POSTGRES)(
  'a host starts without its database, says so, and another charts its tags once that is back',
  async () => {
    const postgres = await startPostgres();
    onTestFinished(() => postgres.remove());
    const env = { DATABASE_URL: await postgres.createDatabase() };
    const plantOf = (name) => `${PLANT}store: { url: '\${DATABASE_URL}', name: ${name} }`;
    await postgres.stop();
    const { host: north } = await start(plantOf('north'), { env });
    await expect.poll(async () => (await north.tag('Service.Store.Away')).value).toContain('refused');
    expect(await north.get('/api/history/A')).toMatchObject({
      points: { length: 2 },
      away: expect.any(String),
    });

    await postgres.start();
    const south = await runProject(makeProject({ 'project.yaml': plantOf('south') }), { env });
    await expect.poll(() => valuesOf(south, 'A', 'host=north')).toEqual([3.05, 3.2]);
    expect((await north.get('/api/journal?kind=command')).away).toBeUndefined();
  },
);

test.each([
  ['A: { type: int, archive: {} }', 'needs "change", "periodic" or both'],
  ['A: { type: int, archive: { periodic: { every: [5h] } } }', 'divides 24 h evenly'],
  ['A: { type: string, archive: { periodic: { every: 1h } } }', 'is text'],
  ['A: { archive: { change: {} }, members: { B: { type: int } } }', 'has no value'],
  ['A: { type: int }\nreports: { r: { period: day, tags: [{ tag: A }] } }', 'is not archived'],
  [
    'A: { type: int, archive: { periodic: { every: 1d } } }\nreports: { r: { period: day, tags: [{ tag: A }] } }',
    'no period that fits',
  ],
  [
    "A: { type: int, archive: { periodic: { every: 1h } } }\nshifts: ['06:30', '18:30']\nreports: { r: { period: shift, tags: [{ tag: A }] } }",
    'no period that fits',
  ],
  ['A: { type: int }\nstore: { retention: { changes: 30 } }', 'as in 90d'],
])('%s is an error', (yaml, message) => {
  expect(modelOf(`tags:\n  ${yaml}`).problems).toMatchObject([
    { severity: 'error', message: expect.stringContaining(message) },
  ]);
});
