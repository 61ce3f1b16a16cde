import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addUser, PASSWORD, runProject } from '../support/mnemo.ts';
import { makeProject, svg, temporaryFolder, writeFiles } from '../support/projects.ts';
import { bearer, openSocket } from '../support/socket.ts';

const TAGS =
  'tags:\n  A: { type: int, initial: 1, writable: true }\n  B: { type: int, initial: 1, writable: true }\n';

function project(anonymous) {
  return makeProject({
    'project.yaml': `version: 1\naccess: { anonymous: ${anonymous} }\n${TAGS}`,
    'screens/main.svg': svg(''),
  });
}

test('by default a visitor sees nothing of the plant', async () => {
  const host = await runProject(project('none'));
  for (const path of ['/api/tags/A', '/api/screens/main', '/api/project']) {
    const response = await host.request('GET', path);
    expect([response.status, await response.json()]).toEqual([401, { error: 'sign in first' }]);
  }
  await expect(openSocket(host)).rejects.toThrow('401');
  expect((await host.request('GET', '/api/health')).status).toBe(200);
});

test('roles are independent, and anonymous visitors never write', async () => {
  const folder = project('view');
  await addUser(folder, 'admin', 'admin', 'engineer');
  await addUser(folder, 'operator', 'operator');
  const host = await runProject(folder);
  const write = async (token) =>
    (await host.request('PUT', '/api/tags/A', { token, body: { value: 2 } })).status;
  expect([await write(undefined), await write('forged'), await write(await host.signIn('admin'))]).toEqual([
    401, 401, 403,
  ]);

  for (const [headers, error] of [
    [{}, 'sign in first'],
    [bearer(await host.signIn('admin')), 'writing A needs the role "operator"'],
  ]) {
    const { send, last } = await openSocket(host, headers);
    send({ type: 'write', id: 1, path: 'A', value: 2, beat: last('heartbeat').beat });
    await expect.poll(() => last('result')).toEqual({ type: 'result', id: 1, cause: 'not-allowed', error });
  }
  expect((await host.tag('A')).value).toBe(1);
  expect(await write(await host.signIn('operator'))).toBe(200);
  expect(await host.tag('A')).toEqual({
    path: 'A',
    value: 2,
    quality: 192,
    good: true,
    time: expect.stringMatching(/^\d{4}-.*Z$/),
    attention: false,
  });
});

test('the one-time link works once, and only until there is a user', async () => {
  const folder = project('none');
  const host = await runProject(folder);
  const token = await host.allRoles();
  await host.set('A', 3);
  expect((await fetch(await host.link(), { redirect: 'manual' })).headers.get('set-cookie')).toBeNull();
  await addUser(folder, 'first', 'admin');
  expect((await host.request('GET', '/api/tags/A', { token })).status).toBe(401);
  expect(await host.signIn('first')).toEqual(expect.any(String));
});

test('a session outlives the host, no secret is stored, and signing out closes its socket', async () => {
  const folder = project('none');
  await addUser(folder, 'operator', 'operator');
  const first = await runProject(folder);
  expect(
    (await first.request('POST', '/api/login', { body: { name: 'operator', password: 'wrong' } })).status,
  ).toBe(401);
  const login = await first.request('POST', '/api/login', { body: { name: 'operator', password: PASSWORD } });
  expect(login.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
  const { token } = await login.json();
  await first.stop();
  const stored = ['users.json', 'sessions.json']
    .map((file) => readFileSync(join(folder, '.mnemo', file), 'utf8'))
    .join();
  expect(stored).not.toMatch(new RegExp(`${token}|${PASSWORD}`));

  const host = await runProject(folder);
  expect(host.output()).not.toContain('sign-in');
  const { socket } = await openSocket(host, bearer(token));
  const closed = once(socket, 'close');
  await host.request('POST', '/api/logout', { token });
  expect((await closed)[0]).toBe(4401);
  expect((await host.request('GET', '/api/tags/A', { token })).status).toBe(401);
});

test('other sites and unknown host names are refused', async () => {
  const host = await runProject(project('view'));
  const origin = 'http://localhost:1';
  expect(
    (
      await host.request('PUT', '/api/tags/A', {
        token: await host.allRoles(),
        body: { value: 2 },
        headers: { origin },
      })
    ).status,
  ).toBe(403);
  await expect(openSocket(host, { origin })).rejects.toThrow('403');
  const [response] = await once(
    get(`${host.url}/api/tags/A`, { headers: { host: 'rebound.example' }, agent: false }),
    'response',
  );
  expect(response.resume().statusCode).toBe(403);
});

test('no path leads out of the project', async () => {
  const folder = project('view');
  const outside = writeFiles(temporaryFolder(), { 'secret.svg': svg('<text>secret words</text>') });
  symlinkSync(join(outside, 'secret.svg'), join(folder, 'screens', 'linked.svg'));
  const host = await runProject(folder);
  const paths = [
    '/api/screens/linked',
    '/api/screens/..%2Fproject.yaml',
    '/assets/..%2F..%2F..%2Fpackage.json',
    '/project.yaml',
    '/api/tags/%E0%A4%A',
  ];
  for (const path of paths) {
    const response = await host.request('GET', path);
    expect([path, Math.floor(response.status / 100)]).toEqual([path, 4]);
    expect(await response.json()).toEqual({ error: expect.not.stringContaining('secret words') });
  }
});

test('a socket gets only the tags that it asked for, and survives nonsense', async () => {
  const host = await runProject(project('view'));
  const { socket, send, last, messages } = await openSocket(host);
  socket.send('{');
  send({ type: 'unknown' });
  send({ type: 'subscribe', id: 7, paths: ['Nope', 'A'] });
  await expect
    .poll(() => last('snapshot'))
    .toMatchObject({ id: 7, tags: [null, { dataType: 'int' }], states: [[1, 1, 192, expect.any(Number)]] });
  await host.set('B', 5);
  await host.set('A', 6);
  await expect
    .poll(() => messages.filter(({ type }) => type === 'changes'))
    .toMatchObject([{ states: [[1, 6, 192, expect.any(Number)]] }]);
  expect(messages.filter(({ type }) => type === 'refused')).toHaveLength(2);
});

test('a command that was long under way is dropped', async () => {
  const host = await runProject(project('view'));
  const { send, last } = await openSocket(host, bearer(await host.allRoles()));
  send({ type: 'write', id: 1, path: 'A', value: 2 });
  await expect.poll(() => last('refused')?.error).toContain('"beat" is missing');
  send({ type: 'write', id: 1, path: 'A', value: 2, beat: last('heartbeat').beat - 5000 });
  await expect.poll(() => last('result')?.error).toContain('took too long');
  expect((await host.tag('A')).value).toBe(1);
});
