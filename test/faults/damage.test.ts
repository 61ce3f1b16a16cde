import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { spoil } from '../support/damage.ts';
import { addUser, mnemo, runProject } from '../support/mnemo.ts';

import { makeProject, OPEN_PROJECT, readout, svg, temporaryFolder, writeFiles } from '../support/projects.ts';

const PLANT = `${OPEN_PROJECT}include: [plant/*.yaml]
tags:
  Door: { type: bool, initial: true, alarms: { open: { when: me } } }
`;
const SETPOINTS =
  'tags:\n  Set: { type: int, count: 4, initial: 0, writable: true, retain: true, archive: { change: {} } }\n';

/** A project that has run, with something in every stored file. */
async function usedProject() {
  const folder = makeProject({
    'project.yaml': PLANT,
    'plant/set.yaml': SETPOINTS,
    'screens/main.svg': svg(readout('a', 'Set1')),
  });
  const host = await runProject(folder);
  const setup = await host.allRoles();
  for (const number of [1, 2, 3, 4]) await host.set(`Set${number}`, number);
  await host.request('POST', '/api/alarms/out-of-service', {
    token: setup,
    body: { path: 'Door', reason: 'Repair' },
  });
  const { token: program } = await (
    await host.request('POST', '/api/tokens', { token: setup, body: { name: 'mes', roles: ['operator'] } })
  ).json();
  const id = await idOf(host, 'Set1');
  await addUser(folder, 'engineer', 'engineer', 'operator');
  const token = await host.signIn('engineer');
  await host.stop('SIGTERM');
  return { folder, data: join(folder, '.mnemo'), setup, program, token, id };
}

async function idOf(host, tagname) {
  const request = { target: 'Service.ServerApi', method: 'GetIdByTagName', input: { tagname } };
  return (await (await host.request('POST', '/api/invoke', { body: { transaction: 't', request } })).json())
    .result.return;
}

const damageOf = async (host) => (await host.get('/api/project')).damage;
const keptOf = (data, file) =>
  readdirSync(data)
    .filter((name) => name.startsWith(`${file}.damaged-`) && !/-(wal|shm)$/.test(name))
    .map((name) => readFileSync(join(data, name)));
const write = async (host, token) =>
  (await host.request('PUT', '/api/tags/Set1', { token, body: { value: 9 } })).status;

test.each(['emptied', 'cut', 'zeroed', 'with a page overwritten'])(
  'with every stored file %s, the plant runs, keeps each file, says so, and lets nobody in',
  async (how) => {
    const { folder, data, setup, program, token, id } = await usedProject();
    const files = [
      'store.db',
      'archive.db',
      'retained.jsonl',
      'node-ids.jsonl',
      'users.json',
      'sessions.json',
      'tokens.json',
    ];
    const spoilt = files.map((file) => spoil(join(data, file), how));
    writeFiles(data, {
      'host.lock': 'not a database '.repeat(100),
      'pending-change.json': '{',
      'certificates/v1/own.pem': '',
    });

    const host = await runProject(folder);
    const named = [...files, 'pending-change.json', 'own.pem'].map((file) =>
      expect.stringContaining(`${file} was damaged`),
    );
    await expect
      .poll(async () => (await damageOf(host)).map(({ text }) => text))
      .toEqual(expect.arrayContaining(named));
    for (const [index, file] of files.entries()) expect(keptOf(data, file), file).toEqual([spoilt[index]]);
    await expect
      .poll(async () => (await host.get('/api/journal?kind=host')).records.map(({ comment }) => comment))
      .toEqual(expect.arrayContaining(named));
    expect((await host.tag('Service.Damage')).value).toContain('store.db');
    expect((await host.get('/api/history/Set1')).points.at(-1).quality).toBe(192);
    expect(await idOf(host, 'Set2')).not.toBe(id);
    await host.stop('SIGTERM');

    // The second start finds no users.json at all.
    const again = await runProject(folder);
    expect(host.output() + again.output()).not.toMatch(/sign-in\?token|internal error/);
    expect(await Promise.all([setup, program, token].map((each) => write(again, each)))).toEqual([
      401, 401, 401,
    ]);
    expect(await again.get('/api/session')).toMatchObject({ hasUsers: true, areUsersLost: true });
    await addUser(folder, 'new', 'engineer', 'operator');
    const fresh = await again.signIn('new');
    expect(await write(again, fresh)).toBe(200);
    expect(await damageOf(again)).toHaveLength(9);
    await again.request('POST', '/api/damage/dismiss', { token: fresh });
    await again.stop('SIGKILL');
    expect(await damageOf(await runProject(folder))).toEqual([]);
  },
);

test('the one-time link stays spent when the users alone are damaged', async () => {
  const { folder, data, setup } = await usedProject();
  spoil(join(data, 'users.json'), 'emptied');
  expect(await write(await runProject(folder), setup)).toBe(401);
});

test('retained values that are cut at the end of a line are missed, and a write torn by a crash is not', async () => {
  const { folder, data } = await usedProject();
  const file = join(data, 'retained.jsonl');
  const text = readFileSync(file, 'utf8');
  writeFileSync(file, `${text}["Set1",{"type":"in`);
  const host = await runProject(folder);
  expect([await damageOf(host), (await host.tag('Set4')).value]).toEqual([[], 4]);
  await host.stop('SIGTERM');

  writeFileSync(file, text.slice(0, text.lastIndexOf('["Set4"')));
  const again = await runProject(folder);
  expect(await damageOf(again)).toMatchObject([{ text: expect.stringContaining('retained.jsonl') }]);
  expect((await again.tag('Set3')).value).toBe(3);
});

test.each([
  ['project.yaml is broken', (folder) => writeFiles(folder, { 'project.yaml': `${PLANT}  Oops: {` })],
  ['project.yaml is gone', (folder) => rmSync(join(folder, 'project.yaml'))],
  ['an included file is zeroed', (folder) => spoil(join(folder, 'plant/set.yaml'), 'zeroed')],
  ['an included file is empty', (folder) => spoil(join(folder, 'plant/set.yaml'), 'emptied')],
])('when %s, the last good model and screens run until they are mended', async (_, breakIt) => {
  const { folder } = await usedProject();
  const screen = readFileSync(join(folder, 'screens/main.svg'), 'utf8');
  breakIt(folder);
  spoil(join(folder, 'screens/main.svg'), 'cut');
  const host = await runProject(folder);
  expect(await damageOf(host)).toMatchObject([{ kind: 'model' }]);
  expect(host.output()).toMatch(/\.yaml:\d+:\d+: error/);
  expect((await host.tag('Set4')).value).toBe(4);
  expect((await host.get('/api/alarms')).alarms).toMatchObject([{ state: 'out-of-service' }]);
  expect(await (await host.request('GET', '/api/screens/main')).text()).toBe(screen);

  writeFiles(folder, {
    'project.yaml': `${PLANT}  New: { type: int, initial: 5 }`,
    'plant/set.yaml': SETPOINTS,
  });
  await expect.poll(async () => [await damageOf(host), (await host.tag('New')).value]).toEqual([[], 5]);
});

test('a model file that has lost its last lines between two runs is named, and its whole text is kept', async () => {
  const { folder, data } = await usedProject();
  writeFiles(folder, { 'project.yaml': PLANT.slice(0, PLANT.indexOf('  Door')) });
  const [{ text }] = await damageOf(await runProject(folder));
  expect(readFileSync(join(data, /project\.yaml\.before-\w+/.exec(text)[0]), 'utf8')).toBe(PLANT);
});

test('a store that is gone is missed', async () => {
  const { folder, data } = await usedProject();
  for (const ending of ['', '-wal', '-shm']) rmSync(join(data, `store.db${ending}`), { force: true });
  expect(await damageOf(await runProject(folder))).toMatchObject([
    { text: expect.stringContaining('store.db: The file is gone') },
  ]);
});

test.skipIf(!findProgram('prlimit'))(
  'a database is not given up because there is no room to repair it',
  async () => {
    const { folder, data } = await usedProject();
    spoil(join(data, 'archive.db'), 'with a page overwritten', 0.3);
    const full = await runProject(folder, { env: { FILE_LIMIT: 33_000 } });
    await expect
      .poll(() => damageOf(full))
      .toMatchObject([{ text: expect.stringContaining('cannot be repaired yet') }]);
    await full.stop('SIGTERM');
    const { points } = await (await runProject(folder)).get('/api/history/Set4');
    expect(points.map(({ value }) => value).slice(0, 2)).toEqual([0, 4]);
  },
);

test('what the running host still knows outlasts damage to its files', async () => {
  const { folder, data } = await usedProject();
  const host = await runProject(folder);
  spoil(join(data, 'retained.jsonl'), 'emptied');
  // The reader opens the file anew, and so comes upon the damage.
  for (const file of ['store.db', 'store.db-wal']) spoil(join(data, file), 'zeroed');
  await host.get('/api/journal');
  await expect
    .poll(() => damageOf(host))
    .toMatchObject([{ text: expect.stringContaining('store.db was damaged') }]);
  await host.stop('SIGTERM');
  const again = await runProject(folder);
  expect((await again.get('/api/alarms')).alarms).toMatchObject([{ state: 'out-of-service' }]);
  expect((await again.tag('Set4')).value).toBe(4);
});

test('the backup from before the damage is kept, also when the host has set the file aside first', async () => {
  const { folder, data } = await usedProject();
  const file = join(temporaryFolder(), 'plant.tar.gz');
  await mnemo(['backup', folder, file]);
  const sound = readFileSync(file);
  spoil(join(data, 'users.json'), 'emptied');
  await runProject(folder);
  for (let night = 0; night < 2; night++) await mnemo(['backup', folder, file]);
  expect(readdirSync(dirname(file)).sort()).toEqual(['plant.tar.gz', 'plant.tar.gz.before-damage']);
  expect(readFileSync(`${file}.before-damage`)).toEqual(sound);
});

test('a file that is caught half written is not run', async () => {
  const plant = `${OPEN_PROJECT}tags:\n  Limit:\n    type: int\n    initial: 100\n`;
  const folder = makeProject({ 'project.yaml': plant });
  const host = await runProject(folder);
  writeFiles(folder, { 'project.yaml': plant.slice(0, -2) });
  const seen = new Set();
  for (const end = Date.now() + 1000; Date.now() < end;) seen.add((await host.tag('Limit')).value);
  writeFiles(folder, { 'project.yaml': plant.replace('100', '200') });
  await expect.poll(async () => (await host.tag('Limit')).value).toBe(200);
  expect([...seen]).toEqual([100]);
});

test('a backup takes a damaged database as it is, and keeps the backup from before the damage', async () => {
  const { folder, data } = await usedProject();
  const [file, restored] = [join(temporaryFolder(), 'plant.tar.gz'), temporaryFolder()];
  await mnemo(['backup', folder, file]);
  const sound = readFileSync(file);
  const spoilt = spoil(join(data, 'archive.db'), 'cut');
  for (let night = 0; night < 2; night++)
    expect(await mnemo(['backup', folder, file])).toEqual({
      code: 0,
      output: expect.stringMatching(/archive\.db is damaged/),
    });
  expect(readFileSync(`${file}.before-damage`)).toEqual(sound);
  await mnemo(['restore', file, restored]);
  expect(readFileSync(join(restored, '.mnemo', 'archive.db'))).toEqual(spoilt);
  expect((await (await runProject(restored)).get('/api/alarms')).alarms).toMatchObject([
    { state: 'out-of-service' },
  ]);
});
