import { execFileSync } from 'node:child_process';
import mqtt from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate, MOSQUITTO, startMosquitto } from '../support/peers.ts';
import { BAD, startPlant } from '../support/plant.ts';
import { temporaryFolder, writeFiles } from '../support/projects.ts';

test.beforeEach((context) => context.skip(!MOSQUITTO, 'mosquitto is not installed'));

async function startDevice(port) {
  const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${port}`, {
    protocolVersion: 5,
    reconnectPeriod: 0,
  });
  onTestFinished(() => void client.end(true));
  const heard = [];
  client
    .on('error', () => undefined)
    .on('message', (topic, payload, { retain }) => heard.push([topic, String(payload), retain]));
  await client.subscribeAsync('#', { qos: 1, nl: true, rap: true });
  return {
    heard,
    say: (topic, payload, retain = false) => client.publishAsync(topic, payload, { qos: 1, retain }),
  };
}

async function start(members, settings = '', retained = {}) {
  const broker = await startMosquitto();
  const device = await startDevice(broker.port);
  for (const [topic, payload] of Object.entries(retained)) await device.say(topic, payload, true);
  const plant = startPlant(
    `driver: mqtt, url: "mqtt://127.0.0.1:${broker.port}", timeout: 1s, ${settings}`,
    members,
  );
  await plant.untilService('Online', true);
  return { broker, ...device, ...plant };
}

test('plain and JSON payloads are read, and one that is no such value is bad', async () => {
  const { say, until, state } =
    await start(`Plain: { type: float, io: { topic: t } }, Flag: { type: bool, io: { topic: f } },
    Speed: { type: int, io: { topic: j, field: motor.speed } }, First: { type: string, io: { topic: j, field: names.0 } }`);
  expect(state('Plain').value).toBe(null);
  await Promise.all([say('t', '21.5'), say('f', 'ON'), say('j', '{"motor":{"speed":7},"names":["a"]}')]);
  await until('Plain', { value: 21.5, quality: 192 });
  await until('Flag', { value: true });
  await until('First', { value: 'a' });
  await Promise.all([say('t', ''), say('j', '{"names":["b"]}')]);
  await until('Plain', { value: 21.5, quality: 4 });
  await until('First', { value: 'b' });
  expect(state('Speed')).toMatchObject({ value: 7, quality: 192 });
  await say('j', '{"motor":');
  await until('Speed', { value: 7, quality: 4 });
});

test('a write is published and not retained, and the tag waits for the device', async () => {
  const { say, heard, until, write, record } =
    await start(`A: { type: int, writable: true, io: { topic: a } },
    B: { type: bool, writable: true, io: { topic: b, writeTopic: b/set, field: relay.on } }`);
  const states = record('A');
  await write('A', 5);
  await write('B', true);
  await expect
    .poll(() => heard)
    .toEqual([
      ['a', '5', false],
      ['b/set', '{"relay":{"on":true}}', false],
    ]);
  await say('a', '4');
  await until('A', { value: 4 });
  expect(states.map(({ value }) => value)).not.toContain(5);
});

test('a retained message gives a state, but never a command', async () => {
  const { say, heard, until, state } = await start(
    `Start: { type: bool, writable: true, pulse: 1h, io: { topic: start } }, Level: { type: float, io: { topic: level } },
    Stop: { type: bool, writable: true, io: { topic: stop }, procedures: [{ on: change, run: "if (me) { Stops += 1 }" }] }, Stops: { type: int, initial: 0 }`,
    '',
    { start: 'true', stop: 'true', level: '3' },
  );
  await until('Level', { value: 3, quality: 192 });
  await until('Stop', { value: true, quality: 192 });
  await say('level', '4');
  await until('Level', { value: 4 });
  expect([state('Start').value, state('Stops').value, heard]).toEqual([null, 0, []]);
  await say('stop', 'false');
  await until('Stop', { value: false });
  await say('stop', 'true');
  await until('Stops', { value: 1 });
});

test('after an outage a retained message counts, unless it is known to have been overtaken', async () => {
  const { broker, say, until, state } = await start(
    'Mixed: { type: int, io: { topic: mixed } }, Kept: { type: int, io: { topic: kept } }, Last: { type: int, io: { topic: last } }',
    '',
    { mixed: '10', kept: '1', last: '0' },
  );
  await until('Kept', { value: 1 });
  await say('mixed', '55');
  await say('kept', '2', true);
  await until('Kept', { value: 2 });
  await say('kept', '1', true);
  await until('Kept', { value: 1 });
  broker.signal('SIGSTOP');
  await until('Last', { quality: BAD });
  broker.signal('SIGCONT');
  await until('Last', { quality: 192 });
  expect([state('Mixed'), state('Kept')]).toMatchObject([
    { value: 55, quality: BAD },
    { value: 1, quality: 192 },
  ]);
});

test('a silent topic turns bad until it speaks again', async () => {
  const { say, until, state } = await start(
    'A: { type: int, io: { topic: a } }, B: { type: int, io: { topic: b, silence: 1h } }',
    'silence: 700ms',
  );
  await Promise.all([say('a', '1'), say('b', '1')]);
  await until('A', { value: 1, quality: BAD });
  expect(state('B').quality).toBe(192);
  await say('a', '1');
  await until('A', { value: 1, quality: 192 });
});

test('a lost broker makes its tags bad, and no write is kept for its return', async () => {
  const { broker, until, write, untilService } = await start(
    'A: { type: int, writable: true, io: { topic: a } }',
    '',
    { a: '1' },
  );
  await until('A', { value: 1, quality: 192 });
  broker.signal('SIGSTOP');
  await until('A', { value: 1, quality: BAD });
  broker.signal('SIGCONT');
  await until('A', { value: 1, quality: 192 });
  await broker.stop();
  await until('A', { value: 1, quality: BAD });
  await expect(write('A', 2)).rejects.toThrow('not connected');
  await startMosquitto({ port: broker.port });
  const { say, heard } = await startDevice(broker.port);
  await untilService('Online', true);
  await say('a', '3');
  await until('A', { value: 3, quality: 192 });
  expect(heard).toEqual([]);
});

test('TLS and passwords are checked, and what the broker forbids fails visibly', async () => {
  const folder = writeFiles(temporaryFolder(), { rules: 'user hall\ntopic read a\n' });
  makeCertificate(folder, 'broker');
  execFileSync('mosquitto_passwd', ['-c', '-b', 'passwords', 'hall', 'secret'], { cwd: folder });
  const files = {
    certfile: 'broker.pem',
    keyfile: 'broker.key',
    password_file: 'passwords',
    acl_file: 'rules',
  };
  const { port } = await startMosquitto({
    folder,
    settings: Object.entries(files)
      .map(([key, file]) => `${key} ${folder}/${file}`)
      .join('\n'),
  });
  const connect = (more) =>
    startPlant(
      `driver: mqtt, url: "mqtts://127.0.0.1:${port}", user: hall, ${more}`,
      'A: { type: int, writable: true, io: { topic: a } }',
      folder,
    );
  await connect('password: secret').untilService(
    'Fault',
    expect.stringContaining('certificate is not trusted'),
  );
  await connect('password: wrong, ca: broker.pem').untilService(
    'Fault',
    'the broker refuses the user or the password',
  );
  const { untilService, write } = connect('password: secret, ca: broker.pem');
  await untilService('Online', true);
  await expect(write('A', 1)).rejects.toThrow('the broker refused it: Publish error: Not authorized');
});
