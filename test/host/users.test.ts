import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addUser, mnemo, PASSWORD, runProject } from '../support/mnemo.ts';
import { makeCertificate } from '../support/peers.ts';
import { makeProject, writeFiles } from '../support/projects.ts';
import { bearer, openSocket } from '../support/socket.ts';

async function start(access = '{}') {
  const folder = makeProject({
    'project.yaml': `version: 1\naccess: ${access}\ntags:\n  A: { type: int, initial: 1, writable: true }`,
  });
  for (const role of ['admin', 'operator']) await addUser(folder, role, role);
  const host = await runProject(folder);
  const token = await host.signIn('admin');
  return {
    host,
    folder,
    asAdmin: (method, path, body = undefined) => host.request(method, path, { token, body }),
    write: async (as) => (await host.request('PUT', '/api/tags/A', { token: as, body: { value: 2 } })).status,
    signIn: async (name, password) =>
      (await host.request('POST', '/api/login', { body: { name, password } })).status,
  };
}

test.each([
  ['PATCH', { roles: ['viewer'] }, 403, 'Roles changed'],
  ['DELETE', undefined, 401, 'User removed'],
])('%s of a user takes effect at once, on open sockets too', async (method, body, status, event) => {
  const { host, asAdmin, write } = await start();
  const token = await host.signIn('operator');
  const closing = once((await openSocket(host, bearer(token))).socket, 'close');
  expect((await asAdmin(method, '/api/users/operator', body)).status).toBe(204);
  await closing;
  expect(await write(token)).toBe(status);
  const { records } = await (await asAdmin('GET', '/api/journal?kind=user&limit=1')).json();
  expect(records).toMatchObject([{ event, user: 'admin', severity: 5 }]);
});

test('the last admin stays, and no two names differ only in case', async () => {
  const { asAdmin } = await start();
  const twin = await asAdmin('POST', '/api/users', {
    name: 'Operator',
    roles: ['viewer'],
    password: PASSWORD,
  });
  expect([twin.status, await twin.json()]).toEqual([409, { error: 'there is already a user "operator"' }]);
  expect((await asAdmin('DELETE', '/api/users/admin')).status).toBe(409);
  expect((await asAdmin('PATCH', '/api/users/admin', { roles: ['operator'] })).status).toBe(409);
});

test('a new password needs the old one, and ends the other sessions', async () => {
  const { host, write, signIn } = await start();
  const [token, other] = [await host.signIn('operator'), await host.signIn('operator')];
  const change = (current) =>
    host.request('POST', '/api/password', { token, body: { current, password: 'a new one' } });
  expect((await change('a guess')).status).toBe(403);
  const { token: renewed } = await (await change(PASSWORD)).json();
  expect([await write(other), await write(renewed)]).toEqual([401, 200]);
  expect([await signIn('operator', PASSWORD), await signIn('operator', 'a new one')]).toEqual([401, 200]);
});

test('a token has its roles until it is revoked', async () => {
  const { asAdmin, write } = await start();
  const issue = async (name, role) =>
    (await (await asAdmin('POST', '/api/tokens', { name, roles: [role] })).json()).token;
  const [reader, writer] = [await issue('reader', 'viewer'), await issue('writer', 'operator')];
  expect([await write(reader), await write(writer)]).toEqual([403, 200]);
  await asAdmin('DELETE', '/api/tokens/writer');
  expect(await write(writer)).toBe(401);
});

test('guessing is throttled, even in a burst, and locks nobody else out', async () => {
  const { signIn } = await start();
  const statuses = await Promise.all(Array.from({ length: 8 }, () => signIn('operator', 'a guess')));
  expect(statuses.sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
  expect([await signIn('operator', PASSWORD), await signIn('admin', PASSWORD)]).toEqual([429, 200]);
});

test('an idle user can still view, but no longer operate', async () => {
  const { host, write } = await start('{ idle: 1s }');
  const token = await host.signIn('operator');
  await expect.poll(async () => (await host.get('/api/session', token)).idleUser).toBe('operator');
  expect([await write(token), (await host.get('/api/tags/A', token)).value]).toEqual([401, 1]);
});

test('with a certificate the host speaks HTTPS, names a wrong key, and outlasts a damaged one', async () => {
  const folder = makeProject();
  for (const name of ['own', 'other']) makeCertificate(folder, name);
  const configure = (key) =>
    writeFiles(folder, {
      'project.yaml': `version: 1\nserve:\n  https: { certificate: own.pem, key: ${key} }`,
    });
  configure('other.key');
  expect(await mnemo(['run', folder, '--port', '0'])).toEqual({
    code: 1,
    output: expect.stringMatching(/project\.yaml:3:\d+: error: .*is not the certificate's key/),
  });
  configure('own.key');
  const host = await runProject(folder);
  const [response] = await once(
    get(await host.link(), { ca: readFileSync(join(folder, 'own.pem')) }),
    'response',
  );
  response.resume();
  expect(response.headers['set-cookie'][0]).toContain('Secure');

  await host.stop('SIGTERM');
  writeFiles(folder, { 'own.key': '' });
  const again = await runProject(folder);
  const [answer] = await once(
    get(`${again.url}/api/health`, { ca: readFileSync(join(folder, 'own.pem')) }),
    'response',
  );
  expect([answer.resume().statusCode, again.output()]).toEqual([
    200,
    expect.stringContaining('The last good pair stays in use'),
  ]);
});

test('the command line adds and removes users, mends a role and resets a password, beside a running host', async () => {
  const { host, folder, write, signIn } = await start();
  const user = async (...args) =>
    (await mnemo(['user', args[0], folder, ...args.slice(1)], { input: 'a new one' })).code;
  expect([
    await user('add', 'night', '--role', 'viewer', '--password-stdin'),
    await signIn('night', 'a new one'),
  ]).toEqual([0, 200]);
  expect(await user('set', 'admin', '--role', 'admin', 'operator')).toBe(0);
  expect(await write(await host.signIn('admin'))).toBe(200);
  expect([await user('set', 'admin', '--password-stdin'), await signIn('admin', 'a new one')]).toEqual([
    0, 200,
  ]);
  expect([
    await user('remove', 'admin'),
    await user('remove', 'operator'),
    await signIn('operator', PASSWORD),
  ]).toEqual([1, 0, 401]);
});
