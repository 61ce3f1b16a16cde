import { expect, onTestFinished, test } from 'vitest';
import { startHost } from '../../runtime-host/serve/host.ts';
import { clientMessageSchema } from '../../shared/protocol/client-messages.ts';
import { addUser, PASSWORD } from '../support/mnemo.ts';
import { makeProject, svg } from '../support/projects.ts';
import { bearer, openSocket } from '../support/socket.ts';

const ROLES = ['viewer', 'operator', 'engineer', 'admin'];
const USERS = ROLES.join(' ');

/** Who gets past the gate, stated apart from the rules that the code declares. A new route must be entered here. */
const ROUTES = {
  anyone: [
    'GET /api/health',
    'GET /api/session',
    'POST /api/login',
    'POST /api/logout',
    'GET /sign-in',
    'GET /',
    'GET /view/*',
    'GET /designer',
    'GET /assets/:name',
  ],
  viewers: [
    'GET /api/project',
    'GET /api/screens/*',
    'GET /api/images/*',
    'GET /api/tags/*',
    'GET /api/socket',
    'GET /api/forces',
    'GET /api/search',
    'GET /api/browse',
    'GET /api/browse/*',
    'POST /api/invoke',
    'GET /api/alarms',
    'GET /api/alarms/health',
    'GET /api/alarms/screen',
    'GET /api/journal',
    'GET /api/journal.csv',
    'GET /metrics',
    'GET /api/history/*',
    'GET /api/history.csv',
    'GET /api/aggregates/*',
    'GET /api/archived',
    'POST /api/playback',
    'GET /api/reports/:name',
  ],
  users: ['PUT /api/tags/*', 'POST /api/password', 'POST /api/session/activity'],
  operator: [
    'POST /api/alarms/acknowledge',
    'POST /api/alarms/shelve',
    'POST /api/alarms/out-of-service',
    'POST /api/alarms/release',
    'POST /api/journal/notes',
  ],
  engineer: [
    'PUT /api/forces/*',
    'DELETE /api/forces/*',
    'PUT /api/screens/*',
    'PATCH /api/screens/*',
    'DELETE /api/screens/*',
    'GET /api/screen-history/*',
    'POST /api/import',
    'PUT /api/project/home',
    'GET /api/model',
    'GET /api/model/source',
    'POST /api/model/edits',
    'GET /api/uses',
    'POST /api/renames',
    'POST /api/changes/:id/undo',
    'GET /api/tag-list',
    'POST /api/tag-list',
    'GET /api/libraries',
    'GET /api/libraries/*',
    'PUT /api/libraries/*',
    'POST /api/connection-test',
    'POST /api/damage/dismiss',
    'GET /api/connections/:name/nodes',
    'GET /api/connections/:name/registers',
    'GET /api/serial-ports',
    'GET /api/certificates',
    'GET /api/certificates/own',
    'PUT /api/certificates/:name',
    'DELETE /api/certificates/:name',
  ],
  admin: [
    'GET /api/users',
    'POST /api/users',
    'PATCH /api/users/:name',
    'DELETE /api/users/:name',
    'GET /api/tokens',
    'POST /api/tokens',
    'DELETE /api/tokens/:name',
  ],
};

const MESSAGES = {
  [`visitor ${USERS}`]: ['subscribe', 'unsubscribe', 'watch-alarms'],
  operator: ['write', 'adjust', 'toggle', 'press', 'release', 'acknowledge'],
  [USERS]: ['holding'],
};

async function startWithUsers(anonymous) {
  const tags = 'tags:\n  A: { type: int, initial: 1, writable: true, alarms: { a: { when: me > 5 } } }';
  const folder = makeProject({
    'project.yaml': `version: 1\naccess: { anonymous: ${anonymous} }\n${tags}`,
    'screens/main.svg': svg(''),
  });
  for (const role of ROLES) await addUser(folder, role, role);
  const reporter = {
    notice() {},
    problem() {},
    logicFailure() {},
    failure: (error) => expect.unreachable(String(error)),
  };
  const host = await startHost({ folder, host: '127.0.0.1', port: 0, environment: {}, reporter });
  onTestFinished(() => host.stop());
  const [url] = host.urls;
  const headersOf = async (name) => {
    if (name === 'visitor') return {};
    const body = JSON.stringify({ name, password: PASSWORD });
    const response = await fetch(`${url}/api/login`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    return bearer((await response.json()).token);
  };
  return { url, routes: host.routes, headersOf };
}

const byName = (table) =>
  Object.fromEntries(Object.entries(table).flatMap(([who, names]) => names.map((name) => [name, who])));

test.each(['none', 'view'])('every route admits whom it should, with anonymous: %s', async (anonymous) => {
  const { url, routes, headersOf } = await startWithUsers(anonymous);
  const admitted = {};
  const isLast = (route) => Number(route.url === '/api/logout');
  for (const name of ['visitor', ...ROLES]) {
    const headers = await headersOf(name);
    for (const route of routes.toSorted((a, b) => isLast(a) - isLast(b))) {
      const { method, url: pattern, rule } = route;
      expect(rule).toBeDefined();
      const response = await fetch(url + pattern.replace(/:\w+|\*/g, 'none'), {
        method,
        headers,
        redirect: 'manual',
      });
      await response.arrayBuffer();
      const names = (admitted[`${method === 'HEAD' ? 'GET' : method} ${pattern}`] ??= new Set());
      if (![401, 403].includes(response.status)) names.add(name);
    }
  }
  const words = {
    anyone: `visitor ${USERS}`,
    viewers: anonymous === 'view' ? `visitor ${USERS}` : USERS,
    users: USERS,
  };
  const mapValues = (object, change) =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
  expect(mapValues(admitted, (names) => [...names].join(' '))).toEqual(
    mapValues(byName(ROUTES), (who) => words[who] ?? who),
  );
});

test('every socket message admits whom it should', async () => {
  const host = await startWithUsers('view');
  const types = clientMessageSchema.options.map(({ shape }) => shape.type.value);
  const admitted = Object.fromEntries(types.map((type) => [type, '']));
  for (const name of ['visitor', ...ROLES]) {
    const { send, last, messages } = await openSocket(host, await host.headersOf(name));
    for (const [id, type] of types.entries())
      send({ type, id, path: 'A', paths: ['A'], value: 2, by: 1, beat: last('heartbeat').beat });
    // Some messages have no answer, so a last one that has shows that the host is through.
    send({ type: 'write', id: 99, path: 'None', value: 2, beat: last('heartbeat').beat });
    const resultOf = (id) => messages.find((message) => message.type === 'result' && message.id === id);
    const answered = [99, ...MESSAGES.operator.map((type) => types.indexOf(type))];
    await expect.poll(() => answered.every(resultOf)).toBe(true);
    for (const [id, type] of types.entries())
      if (resultOf(id)?.cause !== 'not-allowed') admitted[type] = `${admitted[type]} ${name}`.trim();
  }
  expect(admitted).toEqual(byName(MESSAGES));
});
