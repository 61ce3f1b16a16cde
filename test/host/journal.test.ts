import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { addUser, mnemo, PASSWORD, runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT, svg, writeFiles } from '../support/projects.ts';
import { openSocket } from '../support/socket.ts';

const PLANT = `${OPEN_PROJECT}tags:
  Hall:
    caption: Main hall
    members:
      Fire: { type: bool, initial: false, retain: true, writable: true, alarms: { fire: { when: me, message: Fire } } }
      Door: { type: bool, initial: false, retain: true, writable: true, alarms: { open: { when: me, severity: 100 } } }
  Speed: { type: int, initial: 1, writable: true, maxScale: 10 }
`;

async function start(plant = PLANT) {
  const folder = makeProject({ 'project.yaml': plant, 'screens/main.svg': svg('') });
  await addUser(folder, 'operator', 'operator', 'engineer', 'admin');
  const host = await runProject(folder);
  const token = await host.signIn('operator');
  return {
    folder,
    host,
    token,
    post: (path, body) => host.request('POST', path, { token, body }),
    put: (path, value) => host.request('PUT', `/api/tags/${path}`, { token, body: { value } }),
    records: async (query = '', from = host) => (await from.get(`/api/journal?${query}`, token)).records,
  };
}

test('commands, refusals, sign-ins and edits are journalled, newest first', async () => {
  const { folder, put, records } = await start();
  await put('Speed', 5);
  await put('Speed', 50);
  writeFiles(folder, { 'screens/main.svg': svg('<rect/>') });
  await expect
    .poll(() => records('limit=4'))
    .toMatchObject([
      { kind: 'edit' },
      { kind: 'refusal', path: 'Speed', user: 'operator', value: 50, comment: expect.stringContaining('10') },
      { kind: 'command', path: 'Speed', user: 'operator', before: 1, value: 5, result: 'done' },
      { kind: 'sign-in', user: 'operator', severity: 20 },
    ]);
});

test('what was shown or confirmed survives kill -9', async () => {
  const { folder, host, put, post, records } = await start();
  await put('Hall.Fire', true);
  await put('Hall.Door', true);
  await post('/api/alarms/shelve', { path: 'Hall.Door', duration: '1h', reason: 'Delivery' });
  await expect
    .poll(() => readFileSync(join(folder, '.mnemo', 'retained.jsonl'), 'utf8'))
    .toContain('Hall.Door');
  await post('/api/alarms/acknowledge', { path: 'Hall.Fire', comment: 'Seen' });
  await host.stop('SIGKILL');

  const again = await runProject(folder);
  expect((await again.get('/api/alarms')).alarms).toMatchObject([
    { path: 'Hall.Fire', name: 'fire', state: 'acknowledged', severity: 500, acknowledgedBy: 'operator' },
    { path: 'Hall.Door', state: 'shelved', reason: 'Delivery' },
  ]);
  expect(await records('path=Hall.Fire&kind=alarm,acknowledged', again)).toMatchObject([
    { kind: 'acknowledged', comment: 'Seen' },
    { event: 'Fire', caption: 'Main hall / Fire', acknowledged: true, acknowledgedBy: 'operator' },
  ]);
});

test('10,000 alarms in one scan are journalled whole, and pages neither skip nor repeat', async () => {
  const { host, token, put, post } = await start(
    `${PLANT}  T: { type: bool, count: 10000, formula: Speed > 5, alarms: { a: { when: me } } }`,
  );
  await put('Speed', 6);
  const paths = [];
  for (let next = ''; next !== null;) {
    const page = await host.get(`/api/journal?kind=alarm&limit=3000&before=${next}`, token);
    paths.push(...page.records.map(({ path }) => path));
    next = page.next;
  }
  expect([paths.length, new Set(paths).size]).toEqual([10_000, 10_000]);
  expect(await (await post('/api/alarms/acknowledge', { path: '' })).json()).toEqual({ changed: 10_000 });
  const csv = await (
    await host.request('GET', '/api/journal.csv?kind=acknowledged&columns=path', { token })
  ).text();
  expect(parse(csv, { bom: true })).toHaveLength(10_001);
});

test("filters narrow the journal, and users' text stays text in queries and exports", async () => {
  const { host, token, put, post, records } = await start();
  const notes = ['=cmd|calc', `'; DROP TABLE journal; -- 100%`, 'Насос "А",\nвторая строка'];
  for (const text of notes) await post('/api/journal/notes', { text });
  await put('Hall.Door', true);
  const events = async (query) => (await records(new URLSearchParams(query))).map(({ event }) => event);
  expect(await events({ search: `'; drop` })).toEqual([notes[1]]);
  expect(await events({ search: '%' })).toEqual([notes[1]]);
  expect(await events({ search: 'НАСОС строка' })).toEqual([notes[2]]);
  expect(await events({ severity: '20;100-1000' })).toEqual(['open', 'Signed in']);
  expect(await events({ path: 'Hal' })).toEqual([]);
  expect(await events({ to: '2001-01-01' })).toEqual([]);
  const csv = await (await host.request('GET', '/api/journal.csv?kind=note&columns=event', { token })).text();
  expect(parse(csv, { bom: true }).flat()).toEqual([
    'event',
    notes[2],
    expect.stringContaining('DROP'),
    "'=cmd|calc",
  ]);
  expect(await host.get('/api/journal?severity=high')).toEqual({
    error: expect.stringContaining('1-20;500-1000'),
  });
  expect((await host.get('/api/journal?kind=sign-in')).records).toEqual([]);
});

test('no password or token is stored', async () => {
  const { folder, host, token, post } = await start();
  await post('/api/login', { name: PASSWORD, password: 'wrong secret' });
  await post('/api/users', { name: 'second', roles: ['viewer'], password: 'second secret' });
  const issued = await (await post('/api/tokens', { name: 'mes', roles: ['viewer'] })).json();
  await host.request('GET', `/api/users?token=${issued.token}`, { token: issued.token });
  await host.stop('SIGTERM');
  const data = join(folder, '.mnemo');
  const stored = readdirSync(data, { recursive: true })
    .map((file) => join(data, file))
    .flatMap((file) => (statSync(file).isFile() ? readFileSync(file, 'latin1') : []))
    .join();
  expect(stored).toContain('Token created');
  for (const secret of [PASSWORD, 'wrong secret', 'second secret', token, issued.token])
    expect(stored).not.toContain(secret);
});

test.skipIf(!findProgram('prlimit'))(
  'on a full disk the plant runs, the fault shows, and the records follow later',
  async () => {
    const { host, put, post, records } = await start(PLANT.replaceAll('retain: true, ', ''));
    const { send, last } = await openSocket(host);
    send({ type: 'watch-alarms', id: 1 });
    const limitFiles = (size) => execFileSync('prlimit', ['--pid', String(host.pid), `--fsize=${size}:`]);
    limitFiles(0);
    expect((await put('Hall.Fire', true)).status).toBe(200);
    await expect.poll(() => last('alarms')?.fault).toContain('full');
    expect((await post('/api/alarms/acknowledge', { path: 'Hall' })).status).toBe(200);
    expect((await host.get('/api/alarms')).alarms).toMatchObject([{ state: 'acknowledged' }]);
    expect((await host.tag('Service.Store.Fault')).value).toBeTruthy();
    expect((await post('/api/journal/notes', { text: 'Late' })).status).toBe(503);

    limitFiles('unlimited');
    await expect.poll(() => last('alarms').fault).toBeUndefined();
    expect((await records('kind=alarm,acknowledged,command,note')).map(({ kind }) => kind).sort()).toEqual([
      'acknowledged',
      'alarm',
      'command',
      'note',
    ]);
  },
);

test('a command that is no host names a damaged store, and leaves it as it is', async () => {
  const damage = 'not a database '.repeat(100);
  const folder = makeProject({ '.mnemo/store.db': damage });
  const file = join(folder, '.mnemo', 'store.db');
  expect(await mnemo(['user', 'remove', folder, 'operator'])).toEqual({
    code: 1,
    output: expect.stringMatching(/store\.db.*damaged/),
  });
  expect(readFileSync(file, 'utf8')).toBe(damage);
});

test('the health report finds the frequent, the chattering and the flood', async () => {
  const { host, put } = await start();
  for (let turn = 0; turn < 44; turn++) await put('Hall.Door', turn % 2 === 0);
  await put('Hall.Fire', true);
  expect(await host.get('/api/alarms/health')).toMatchObject({
    frequent: [
      { path: 'Hall.Door', count: 22 },
      { path: 'Hall.Fire', count: 1 },
    ],
    chattering: [{ path: 'Hall.Door', count: 20 }],
    floods: [{ count: expect.any(Number) }],
    stale: [],
  });
});
