import { expect, test } from 'vitest';
import { mnemo, runProject } from '../support/mnemo.ts';
import { freePort } from '../support/network.ts';
import { startOpcUaPeer } from '../support/peers.ts';
import { BAD } from '../support/plant.ts';
import { makeProject, OPEN_PROJECT, temporaryFolder, writeFiles } from '../support/projects.ts';

const TYPES = {
  Level: 'double',
  Mode: 'int',
  Total: 'int',
  Run: 'bool',
  Recipe: 'string',
  Serial: 'int',
  Profile: 'double',
  Absent: 'int',
};

const projectFor = (port, settings, count = 0) => `${OPEN_PROJECT}scan: 20ms
connections:
  ua: { driver: opcua, endpoint: "opc.tcp://127.0.0.1:${port}", poll: 50ms, ${settings} }
tags:
  D:
    base: { connection: ua, node: "nsu=urn:plant;s=" }
    members:
${Object.entries(TYPES)
  .map(([name, type]) => `      ${name}: { type: ${type}, writable: true, io: { node: ${name} } }`)
  .join('\n')}
${Array.from({ length: count }, (_, index) => `      N${index + 1}: { type: int, io: { node: N${index + 1} } }`).join('\n')}
`;

async function start(options = {}, settings = 'timeout: 3s') {
  const peerOptions = { port: await freePort(), folder: temporaryFolder(), ...options };
  const peer = await startOpcUaPeer(peerOptions);
  const folder = makeProject({ 'project.yaml': projectFor(peerOptions.port, settings, options.count) });
  const host = await runProject(folder);
  return {
    peer,
    host,
    folder,
    restart: (more) => startOpcUaPeer({ ...peerOptions, ...more }),
    configure: (more) => writeFiles(folder, { 'project.yaml': projectFor(peerOptions.port, more) }),
    until: (name, state) =>
      expect.poll(() => host.tag(`D.${name}`), { timeout: 30_000 }).toMatchObject(state),
    untilFault: (words) =>
      expect
        .poll(async () => (await host.tag('Service.Connections.ua.Fault')).value, { timeout: 30_000 })
        .toContain(words),
    refusal: async (name, value) =>
      (
        await (
          await host.request('PUT', `/api/tags/D.${name}`, { token: await host.allRoles(), body: { value } })
        ).json()
      ).error,
  };
}

test("values, statuses and source times are taken in, within the server's limits, and writes go in the node's own type", async () => {
  const capabilities = {
    maxMonitoredItemsPerSubscription: 25,
    operationLimits: { maxMonitoredItemsPerCall: 10, maxNodesPerRead: 20 },
  };
  const { peer, host, until, refusal } = await start({ count: 60, capabilities });
  for (let index = 1; index <= 60; index++) await until(`N${index}`, { value: index, quality: 192 });
  await until('Absent', { value: null, quality: 4 });
  await until('Profile', { value: null, quality: 4 });

  await peer.order('set', 'Level', 0.1, 'Good', 1_700_000_000_000);
  await until('Level', { value: 0.1, quality: 192, time: '2023-11-14T22:13:20.000Z' });
  await peer.order('set', 'Level', 2, 'UncertainSensorNotAccurate');
  await until('Level', { value: 2, quality: 80, good: false });
  await peer.order('set', 'Level', 0, 'BadSensorFailure');
  await until('Level', { value: 2, quality: 16 });

  for (const [name, value, stored] of [
    ['Level', 2.5, ['Float', 2.5]],
    ['Mode', 200, ['Byte', 200]],
    ['Total', -2, ['Int64', [0xffffffff, 0xfffffffe]]],
    ['Run', true, ['Boolean', true]],
    ['Recipe', 'Кава', ['String', 'Кава']],
  ]) {
    await host.set(`D.${name}`, value);
    expect(await peer.order('get', name)).toEqual(stored);
    await until(name, { value, quality: 192 });
  }
  expect(await refusal('Mode', 300)).toContain("does not fit the node's type, Byte");
  expect(await refusal('Serial', 1)).toContain('BadNotWritable');
});

test(
  'it recovers from a stall, a hang, and a restart that numbers the namespaces anew',
  { timeout: 120_000 },
  async () => {
    const { peer, host, restart, until, refusal } = await start({}, 'timeout: 2s');
    await until('Mode', { value: 1, quality: 192 });
    await peer.order('stall');
    await peer.order('set', 'Mode', 2);
    await until('Mode', { value: 2, quality: 192 });
    expect(host.output()).toContain('its subscriptions have stopped');

    peer.signal('SIGSTOP');
    await until('Mode', { value: 2, quality: BAD });
    peer.signal('SIGCONT');
    await until('Mode', { value: 2, quality: 192 });

    await peer.stop();
    await until('Mode', { value: 2, quality: BAD });
    expect(await refusal('Mode', 9)).toContain('not connected');
    const again = await restart({ padding: 2 });
    await until('Mode', { value: 1, quality: 192 });
    expect(await host.stop('SIGTERM')).toBe(0);
    expect(await again.order('sessions')).toBe(0);
  },
);

test(
  'a server is trusted only when a person says so, and then signing, encryption and passwords work',
  { timeout: 120_000 },
  async () => {
    const { folder, configure, until, untilFault } = await start(
      { isSecure: true },
      'security: encrypt, user: hall, password: secret',
    );
    await untilFault('is not trusted yet');
    await until('Mode', { value: null });
    const [, fingerprint] = /^waiting +(\w{12})/m.exec(
      (await mnemo(['certificates', 'list', folder])).output,
    );
    expect(await mnemo(['certificates', 'trust', folder, fingerprint])).toMatchObject({ code: 0 });
    await until('Mode', { value: 1, quality: 192 });

    for (const [settings, words] of [
      ['security: sign, user: hall, password: wrong', 'refuses the user or the password'],
      ['security: sign', 'takes no anonymous clients'],
      ['security: none', 'does not offer this "security"'],
    ]) {
      configure(settings);
      await untilFault(words);
    }
    configure('security: sign, user: hall, password: secret');
    await until('Mode', { quality: 192 });
  },
);
