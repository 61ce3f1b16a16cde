import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { addUser, runProject } from '../support/mnemo.ts';
import { freePort, startDevice, startRelay } from '../support/network.ts';
import { opcUaClientFor } from '../support/opcua.ts';
import { MOSQUITTO, startMosquitto } from '../support/peers.ts';
import { makeProject, OPEN_PROJECT } from '../support/projects.ts';
import { bearer, openSocket } from '../support/socket.ts';

/** The length of the fault itself, which is beyond every limit of a command's age. */
const FREEZE = 4000;

async function start(more = '') {
  const device = await startDevice();

  device.holding.set(0, 1);
  const folder = makeProject({
    'project.yaml': `${OPEN_PROJECT}${more}
connections: { plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${device.port}, poll: 100ms, timeout: 30s } }
tags:
  Level:
    type: int
    io: { connection: plc, holding: 0 }
    archive: { change: {}, periodic: { every: 1s } }
    alarms: { lost: { kind: bad } }
  Twice: { type: int, formula: Level * 2 }
  Steady: { type: int, io: { connection: plc, holding: 1 }, procedures: [{ on: change, run: Changes += 1 }] }
  Changes: { type: int, initial: 0, archive: { change: {} } }
  Door: { type: bool, initial: true, alarms: { open: { when: me } } }
  Set: { type: int, writable: true, io: { connection: plc, holding: 10 } }
  Run: { type: bool, writable: true, resend: true, io: { connection: plc, coil: 0 } }
  Bit: { type: bool, writable: true, io: { connection: plc, holding: 11, bit: 0 } }`,
  });
  await addUser(folder, 'operator', 'operator', 'engineer');
  const host = await runProject(folder);
  const token = await host.signIn('operator');
  await expect.poll(() => host.tag('Twice')).toMatchObject({ value: 2, good: true });
  return {
    device,
    host,
    token,
    put: (path, value) => host.request('PUT', path, { token, body: { value } }),
    /** Gives the results of what `meanwhile` starts while the host is frozen. */
    async freeze(meanwhile) {
      host.signal('SIGSTOP');
      const results = Promise.all(meanwhile());
      await setTimeout(FREEZE);
      host.signal('SIGCONT');
      return results;
    },
  };
}

test('no command that has waited through a freeze is carried out, and each refusal is journalled', async () => {
  const { device, host, token, put, freeze } = await start();
  const { send, last } = await openSocket(host, bearer(token));
  const answers = await freeze(() => {
    send({ type: 'write', id: 1, path: 'Set', value: 1, beat: last('heartbeat').beat });
    return [
      ...Array.from({ length: 20 }, (_, index) => put('/api/tags/Set', 100 + index)),
      put('/api/forces/Level', 5),
      host.request('POST', '/api/alarms/acknowledge', { token, body: { path: 'Door' } }),
    ];
  });
  expect(answers.map(({ status }) => status)).toEqual(Array(22).fill(503));
  await expect.poll(() => last('result')?.cause).toBe('device-lost');
  await expect.poll(async () => (await put('/api/tags/Set', 7)).status).toBe(200);
  expect(device.writes).toEqual([['holding', 10, 7]]);
  expect((await host.get('/api/alarms')).alarms).toMatchObject([{ path: 'Door', state: 'unacknowledged' }]);
  expect((await host.get('/api/journal?kind=refusal', token)).records.length).toBeGreaterThanOrEqual(23);
});

test('a command that the host had taken in before a freeze does not leave after it', async () => {
  const { device, put, freeze } = await start();
  // A bit is written by reading its register first. The write would follow that read's answer.
  const isBitRead = ([start, count]) => start === 11 && count === 1;
  const frozen = new Promise((resolve) => {
    device.onRead = (span) => isBitRead(span) && resolve(freeze(() => []));
  });
  const answer = put('/api/tags/Bit', true);
  await frozen;

  expect([(await answer).status, device.writes]).toEqual([503, []]);
});

test('after a freeze no old value is good, the archive has a gap, and logic and alarms see no change', async () => {
  const { device, host, put, freeze } = await start();
  await put('/api/tags/Run', true);
  const { value: changes } = await host.tag('Changes');
  const from = new Date(Date.now() + 500).toISOString();
  const answers = await freeze(() => {
    device.holding.set(0, 50);
    return [host.tag('Level'), host.tag('Twice')];
  });
  const to = new Date(Date.parse(from) + FREEZE - 1000).toISOString();
  expect(answers.filter(({ good, value }) => good && value < 50)).toEqual([]);
  await expect.poll(() => host.tag('Twice')).toMatchObject({ value: 100, good: true });
  for (const path of ['Level', 'Changes'])
    expect((await host.get(`/api/aggregates/${path}?from=${from}&to=${to}`)).periods).toMatchObject([
      { good: 0 },
    ]);
  const { points } = await host.get(`/api/history/Level?every=1s&from=${from}&to=${to}`);
  expect(
    points.filter(({ time, value }) => value !== null && Date.parse(time) + 1000 <= Date.parse(to)),
  ).toEqual([]);
  expect((await host.get('/api/history/Changes')).points.at(-1)).toMatchObject({
    value: changes,
    quality: 192,
  });
  expect((await host.get('/api/journal?kind=host,alarm&limit=1')).records).toMatchObject([
    { event: 'The host stood still' },
  ]);
  expect(device.writes).toHaveLength(1);
});

test('values that are sent, and not polled, come back after a freeze, changed or not', async ({ skip }) => {
  skip(!MOSQUITTO, 'mosquitto is not installed');
  const [broker, port] = [await startMosquitto(), await freePort()];
  const source = await runProject(
    makeProject({
      'project.yaml': `${OPEN_PROJECT}serve: { opcua: { port: ${port} } }\ntags: { A: { type: int, count: 2, initial: 1, writable: true } }`,
    }),
  );
  const publisher = await connectAsync(`mqtt://127.0.0.1:${broker.port}`);
  onTestFinished(() => publisher.endAsync(true));
  const host = await runProject(
    makeProject({
      'project.yaml': `${OPEN_PROJECT}connections:
  ua: { driver: opcua, endpoint: 'opc.tcp://127.0.0.1:${port}' }
  broker: { driver: mqtt, url: 'mqtt://127.0.0.1:${broker.port}', timeout: 30s }
tags:
  U1: { type: int, io: { connection: ua, node: 'ns=1;s=A1' } }
  U2: { type: int, io: { connection: ua, node: 'ns=1;s=A2' } }
  M1: { type: int, io: { connection: broker, topic: one }, procedures: [{ on: change, run: Changes += 1 }] }
  Changes: { type: int, initial: 0 }
  M2: { type: int, io: { connection: broker, topic: two } }`,
    }),
  );
  const shown = async () =>
    (await Promise.all(['U1', 'U2', 'M1', 'M2'].map(host.tag))).map(({ good, value }) => good && value);
  await expect.poll(async () => (await host.tag('Service.Connections.broker.Online')).value).toBe(true);
  for (const topic of ['one', 'two']) await publisher.publishAsync(topic, '1');
  await expect.poll(shown, { timeout: 40_000 }).toEqual([1, 1, 1, 1]);

  const { value: changes } = await host.tag('Changes');
  host.signal('SIGSTOP');
  for (let value = 2; value <= 20; value++) {
    await Promise.all([source.set('A1', value), publisher.publishAsync('one', String(value))]);
    await setTimeout(value < 20 ? FREEZE / 20 : 600);
  }
  const first = shown();
  host.signal('SIGCONT');
  const seen = [await first];
  await expect.poll(async () => seen[seen.push(await shown()) - 1], { interval: 1 }).toEqual([20, 1, 20, 1]);
  expect(seen.flatMap(([ua, , mqtt]) => [ua, mqtt]).filter((value) => value && value < 20)).toEqual([]);
  expect((await host.tag('Changes')).value).toBe(changes + 1);
});

test('an HTTP command that says when it was sent is dropped if that is too long ago', async () => {
  const { device, host, token } = await start();
  const put = async (value, sentAt) =>
    (
      await host.request('PUT', '/api/tags/Set', {
        token,
        body: { value },
        headers: { 'Mnemo-Sent-At': sentAt },
      })
    ).status;
  const ago = (age) => new Date(Date.now() - age).toISOString();
  expect([await put(1, ago(2500)), await put(2, 'noon'), await put(3, ago(0))]).toEqual([503, 400, 200]);
  expect(device.writes).toEqual([['holding', 10, 3]]);
});

test('an HTTP command that a stalled network delivers after its client has gone is dropped', async () => {
  const { device, host, token } = await start();
  const body = '{"value":3}';
  const socket = connect(host.port, '127.0.0.1').resume();
  socket.end(
    `PUT /api/tags/Set HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer ${token}\r\n` +
      `Content-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  );
  await once(socket, 'close');
  await expect
    .poll(async () => (await host.get('/api/journal?path=Set', token)).records)
    .toMatchObject([{ kind: 'refusal', comment: expect.stringContaining('stopped waiting') }]);
  expect(device.writes).toEqual([]);
});

test('OPC UA gives no old value as good, and drops writes that a freeze or the network has held up', async () => {
  const port = await freePort();
  const { device, freeze } = await start(`serve: { opcua: { port: ${port} } }`);
  const network = await startRelay(port);
  const { read, write } = await opcUaClientFor(network.port)('operator', undefined, {
    endpointMustExist: false,
  });
  await expect.poll(async () => (await read('Level')).value.value).toBe(1);

  const [written, { statusCode, value }] = await freeze(() => {
    device.holding.set(0, 50);
    return [write('Set', 'Int32', 1), read('Level')];
  });
  expect(written).toBe('BadNoCommunication');
  expect(statusCode.isGood() && value.value === 1).toBe(false);
  await expect.poll(() => write('Set', 'Int32', 2)).toBe('Good');

  network.freeze();
  const late = write('Set', 'Int32', 3);
  await setTimeout(FREEZE);
  network.thaw();
  expect(await late).toBe('BadNoCommunication');
  expect(await write('Set', 'Int32', 4)).toBe('Good');
  expect(device.writes.map(([, , each]) => each)).toEqual([2, 4]);
});
