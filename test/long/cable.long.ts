import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/sources.js';
import { freePort, startDevice } from '../support/network.ts';
import { makeCertificate, startMosquitto, startOpcUaPeer } from '../support/peers.ts';
import { startPlant } from '../support/plant.ts';
import { temporaryFolder } from '../support/projects.ts';

// A relay cannot stand in for a pulled cable: it acknowledges what it holds back. So these run in a network of their own.
const OWN_NETWORK = ['--net', '--map-root-user'];
const isInside = process.env.MNEMO_OWN_NETWORK !== undefined;
const setCable = (state) => execFileSync('ip', ['link', 'set', 'lo', state]);

/** The bytes that the system is still trying to send to a port, though their program may have closed the socket. */
function unsentTo(port) {
  const rows = String(execFileSync('ss', ['--tcp', '--numeric', '--no-header', 'dport', `:${port}`])).split(
    '\n',
  );
  return rows.reduce((sum, row) => sum + Number(row.split(/\s+/)[2] ?? 0), 0);
}

async function startBroker(scheme) {
  const [folder, port] = [temporaryFolder(), await freePort()];
  makeCertificate(folder, 'broker');
  const settings = [
    `allow_anonymous true\nlistener ${port} 127.0.0.1`,
    scheme.startsWith('ws') ? 'protocol websockets\nsocket_domain ipv4' : '',
    /^(mqtts|wss)$/.test(scheme) ? `certfile ${folder}/broker.pem\nkeyfile ${folder}/broker.key` : '',
  ];
  const broker = await startMosquitto({ folder, settings: settings.join('\n') });
  const device = await mqtt.connectAsync(`mqtt://127.0.0.1:${broker.port}`);
  onTestFinished(() => void device.end(true));
  let value;
  await device.on('message', (_topic, payload) => (value = Number(String(payload)))).subscribeAsync('a');
  const connection = `driver: mqtt, url: "${scheme}://127.0.0.1:${port}", ca: broker.pem`;
  return { port, connection, io: 'topic: a', folder, held: () => value };
}

const PEERS = {
  async modbus() {
    const { port, holding } = await startDevice();
    return {
      port,
      connection: `driver: modbus-tcp, host: 127.0.0.1, port: ${port}, poll: 1h`,
      io: 'holding: 0',
      held: () => holding.get(0),
    };
  },
  async opcua() {
    const port = await freePort();
    const { order } = await startOpcUaPeer({ port });
    const connection = `driver: opcua, endpoint: "opc.tcp://127.0.0.1:${port}"`;
    return {
      port,
      connection,
      io: 'node: "nsu=urn:plant;s=Mode"',
      held: async () => (await order('get', 'Mode'))[1],
    };
  },
  ...Object.fromEntries(['mqtt', 'mqtts', 'ws', 'wss'].map((scheme) => [scheme, () => startBroker(scheme)])),
};

if (isInside) {
  test.for(Object.keys(PEERS))('%s', async (kind) => {
    setCable('up');
    const { port, connection, io, held, folder = temporaryFolder() } = await PEERS[kind]();
    const { write, until, untilService } = startPlant(
      `${connection}, timeout: 2s`,
      `A: { type: int, writable: true, io: { ${io} } }`,
      folder,
    );
    await untilService('Online', true);
    await write('A', 2);
    await expect.poll(held).toBe(2);
    if (kind === 'modbus') await until('A', { value: 2 });

    setCable('down');
    await expect(write('A', 3)).rejects.toThrow('did not confirm');
    await untilService('Online', false);
    expect(unsentTo(port)).toBe(0);
    setCable('up');
    await untilService('Online', true);
    expect(await held()).toBe(2);
  });
} else {
  test('a command that was lost with the cable does not arrive when that is plugged in again', (context) => {
    context.skip(
      spawnSync('unshare', [...OWN_NETWORK, 'ip', 'link']).status !== 0,
      'this needs unshare and ip',
    );
    const vitest = [
      join(ROOT, 'node_modules', '.bin', 'vitest'),
      'run',
      '--config',
      join(import.meta.dirname, 'vitest.config.js'),
      'cable',
    ];
    const env = { ...process.env, MNEMO_OWN_NETWORK: '1' };
    expect(spawnSync('unshare', [...OWN_NETWORK, ...vitest], { env, stdio: 'inherit' }).status).toBe(0);
  });
}
