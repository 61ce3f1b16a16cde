import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AttributeIds,
  MessageSecurityMode,
  SecurityPolicy,
  TimestampsToReturn,
  VariableIds,
} from 'node-opcua';
import { expect, test } from 'vitest';
import { addUser, mnemo, PASSWORD, runProject } from '../support/mnemo.ts';
import { freePort } from '../support/network.ts';
import { opcUaClientFor } from '../support/opcua.ts';
import { BAD } from '../support/plant.ts';
import { makeProject, writeFiles } from '../support/projects.ts';

const projectFor = (port, anonymous, more = '') => `version: 1
access: { anonymous: ${anonymous} }
serve: { opcua: { port: ${port} } }
tags:
  Tank:
    members:
      Level: { type: float, caption: Water level, unit: m, minScale: 0, maxScale: 10, initial: 4, writable: true, archive: { change: {} } }
      Gain: { type: double, initial: 1, writable: engineer }
      Twice: { type: double, formula: Level * 2 }
      Unread: { type: int }
${more}`;

async function start(anonymous) {
  const port = await freePort();
  const folder = makeProject({ 'project.yaml': projectFor(port, anonymous) });
  await addUser(folder, 'olga', 'operator');
  const host = await runProject(folder);
  return { host, folder, port, signIn: opcUaClientFor(port) };
}

test('the model is a tree with units, ranges, descriptions and quality, and it follows edits', async () => {
  const { host, folder, port, signIn } = await start('view');
  const { session, read, write } = await signIn();
  const below = async (node) =>
    Object.fromEntries(
      (await session.browse(node)).references.map(({ browseName, nodeId }) => [browseName.name, nodeId]),
    );
  expect(Object.keys(await below((await below('ObjectsFolder')).Tank))).toEqual(
    expect.arrayContaining(['Level', 'Gain', 'Twice', 'Unread']),
  );
  const { EURange, EngineeringUnits } = await below('ns=1;s=Tank.Level');
  expect(
    (await session.read([{ nodeId: EURange }, { nodeId: EngineeringUnits }])).map(({ value }) => value.value),
  ).toMatchObject([{ low: 0, high: 10 }, { displayName: { text: 'm' } }]);
  expect((await read('Tank.Level', AttributeIds.Description)).value.value.text).toBe('Water level');
  expect((await read('Tank.Unread')).statusCode.name).toBe('BadWaitingForInitialData');
  expect(await write('Tank.Level', 'Float', 5)).toBe('BadUserAccessDenied');

  const subscription = await session.createSubscription2({
    requestedPublishingInterval: 50,
    publishingEnabled: true,
  });
  const item = await subscription.monitor(
    { nodeId: 'ns=1;s=Tank.Twice', attributeId: AttributeIds.Value },
    { samplingInterval: 0, queueSize: 9 },
    TimestampsToReturn.Both,
  );
  await once(item, 'changed');
  const seen = [];
  item.on('changed', ({ value }) => seen.push(value.value));
  writeFiles(folder, {
    'project.yaml': projectFor(port, 'view', '      Added: { type: bool, initial: true }'),
  });
  await expect.poll(async () => (await read('Tank.Added')).value.value).toBe(true);
  await host.request('PUT', '/api/tags/Tank.Level', { token: await host.signIn('olga'), body: { value: 3 } });
  await expect.poll(() => seen).toContain(6);

  const request = {
    transaction: 't1',
    request: { target: 'Service.ServerApi', method: 'GetIdByTagName', input: { tagname: 'Tank.Level' } },
  };
  expect(await write('Service.InvokeFromJSON', 'String', JSON.stringify(request))).toBe('Good');
  expect(JSON.parse((await read('Service.InvokeFromJSON')).value.value)).toEqual(
    await (await host.request('POST', '/api/invoke', { body: request })).json(),
  );
  expect((await (await signIn()).read('Service.InvokeFromJSON')).value.value).toBe('');
});

test("it has the viewer's users, roles and write checks, and trusts no certificate by itself", async () => {
  const { host, folder, signIn } = await start('none');
  await expect(signIn()).rejects.toThrow(/anonymous/i);
  await expect(signIn('olga', 'wrong')).rejects.toThrow('BadUserAccessDenied');
  const secure = {
    securityMode: MessageSecurityMode.SignAndEncrypt,
    securityPolicy: SecurityPolicy.Basic256Sha256,
  };
  await expect(signIn('olga', PASSWORD, secure)).rejects.toThrow();
  const [, fingerprint] = /^waiting +(\w+)/m.exec((await mnemo(['certificates', 'list', folder])).output);
  await mnemo(['certificates', 'trust', folder, fingerprint]);

  const { read, write } = await signIn('olga', PASSWORD, secure);
  expect([
    await write('Tank.Level', 'Float', 11),
    await write('Tank.Level', 'String', '5'),
    await write('Tank.Gain', 'Double', 2),
    await write('Tank.Twice', 'Double', 2),
    await write('Tank.Level', 'Float', 5),
  ]).toEqual(['BadOutOfRange', 'BadTypeMismatch', 'BadUserAccessDenied', 'BadNotWritable', 'Good']);
  await expect.poll(async () => (await read('Tank.Twice')).value.value).toBe(10);

  await addUser(folder, 'vera', 'viewer');
  const { session } = await signIn('vera');
  const sessions = async () =>
    (
      await session.read({
        nodeId: `i=${VariableIds.Server_ServerDiagnostics_ServerDiagnosticsSummary_CurrentSessionCount}`,
      })
    ).value.value;
  const before = await sessions();
  const stored = JSON.parse(readFileSync(join(folder, '.mnemo', 'users.json'), 'utf8'));
  writeFiles(folder, {
    '.mnemo/users.json': JSON.stringify({
      ...stored,
      users: stored.users.filter(({ name }) => name !== 'olga'),
    }),
  });
  await expect.poll(sessions).toBe(before - 1);
  expect(await host.stop('SIGTERM')).toBe(0);
});

test('one host feeds another', async () => {
  const { host: first, folder, port } = await start('none');
  const second = await runProject(
    makeProject({
      'project.yaml': `version: 1
access: { anonymous: view }
connections: { up: { driver: opcua, endpoint: "opc.tcp://127.0.0.1:${port}", user: olga, password: ${PASSWORD}, poll: 50ms } }
tags:
  Level: { type: float, writable: true, io: { connection: up, node: "ns=1;s=Tank.Level" } }
  Twice: { type: float, io: { connection: up, node: "ns=1;s=Tank.Twice" } }`,
    }),
  );
  const until = (path, state) =>
    expect.poll(() => second.tag(path), { timeout: 30_000 }).toMatchObject(state);
  await until('Twice', { value: 8, good: true });
  await second.set('Level', 2);
  await until('Twice', { value: 4, good: true });
  await first.stop();
  await until('Twice', { value: 4, quality: BAD });
  await runProject(folder);
  await until('Twice', { value: 8, good: true });
});

test('raw history is read forwards and backwards, a page at a time', async () => {
  const { signIn } = await start('view');
  const { session, read, write } = await signIn('olga');
  for (const value of [5, 6, 7, 8]) await write('Tank.Level', 'Float', value);
  const pagesOf = async (path, startTime, endTime) => {
    const pages = [];
    let continuationPoint;
    do {
      const result = await session.readHistoryValue(
        { nodeId: `ns=1;s=${path}`, continuationPoint },
        startTime,
        endTime,
        { numValuesPerNode: 2, returnBounds: false },
      );
      pages.push(
        result.statusCode.isGood()
          ? result.historyData.dataValues.map(({ value }) => value.value)
          : result.statusCode.name,
      );
      ({ continuationPoint } = result);
    } while (continuationPoint?.length);
    return pages;
  };
  const [early, late] = [new Date(Date.now() - 3_600_000), new Date(Date.now() + 1000)];
  expect(await pagesOf('Tank.Level', early, late)).toEqual([[4, 5], [6, 7], [8]]);
  expect(await pagesOf('Tank.Level', late, early)).toEqual([[8, 7], [6, 5], [4]]);
  expect(await pagesOf('Tank.Gain', early, late)).toEqual([expect.stringMatching(/^Bad/)]);
  expect((await read('Tank.Level', AttributeIds.Historizing)).value.value).toBe(true);
});
