import { expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { addUser, runProject } from '../support/mnemo.ts';
import { startDevice, startRelay } from '../support/network.ts';
import { makeProject, OPEN_PROJECT, writeFiles } from '../support/projects.ts';
import { bearer, openSocket } from '../support/socket.ts';

const plantOn = (port, coil = 0, connection = 'plc') => `${OPEN_PROJECT}
connections: { ${connection}: { driver: modbus-tcp, host: 127.0.0.1, port: ${port}, poll: 100ms } }
tags:
  IO:
    base: { connection: ${connection} }
    members:
      Jog: { type: bool, writable: true, io: { coil: ${coil} } }
      Start: { type: bool, writable: true, pulse: 1min, io: { coil: ${coil + 1} } }
      Driven: { type: bool, io: { coil: 5 } }
      Speed: { type: int, writable: true, io: { holding: 0 } }
  Button: { type: bool, writable: true, initial: false, retain: true, procedures: [{ on: change, run: IO.Driven = me }] }`;

async function start() {
  const device = await startDevice();
  const line = await startRelay(device.port);
  const folder = makeProject({ 'project.yaml': plantOn(line.port) });
  await addUser(folder, 'operator', 'operator');
  const host = await runProject(folder);
  const token = await host.signIn('operator');
  await expect.poll(async () => (await host.tag('IO.Speed')).good).toBe(true);
  const { send, last } = await openSocket(host, bearer(token));
  return {
    device,
    line,
    folder,
    host,
    token,
    press(path) {
      send({ type: 'press', id: 1, path, beat: last('heartbeat').beat });
      const holding = setInterval(() => send({ type: 'holding', id: 2, path }), 200);
      onTestFinished(() => clearInterval(holding));
    },
    put: (path, value) =>
      host.request('PUT', `/api/tags/${path}`, { token, body: { value } }).catch(() => undefined),
    /** The host dies as the device takes its next write, so it never hears the answer. */
    dieAtWrite: () =>
      new Promise((resolve) => {
        device.onWrite = () => {
          device.onWrite = undefined;
          resolve(host.stop('SIGKILL'));
        };
      }),
    records: async (from, query) => (await from.get(`/api/journal?${query}`, token)).records,
  };
}

test.each([
  ['a held button', ({ press }) => press('IO.Jog'), 0],
  ['a pulse', ({ put }) => put('IO.Start', true), 1],
  ['a button that a procedure passes on', ({ press }) => press('Button'), 5],
])('%s is turned off once at the next start, at the address where it was turned on', async (_, act, coil) => {
  const scene = await start();
  const { device, line, folder, records } = scene;
  const dead = scene.dieAtWrite();
  act(scene);
  await dead;
  writeFiles(folder, { 'project.yaml': plantOn(line.port, 20) });
  const again = await runProject(folder);
  await expect
    .poll(() => records(again, 'kind=command&limit=1'))
    .toMatchObject([{ event: 'Released after a restart', result: 'done' }]);
  await expect.poll(() => device.coils.get(coil)).toBe(false);
  await again.stop('SIGTERM');

  const third = await runProject(folder);
  await expect.poll(async () => (await third.tag('IO.Speed')).good).toBe(true);
  await third.stop('SIGTERM');
  expect(device.writes).toEqual([
    ['coil', coil, true],
    ['coil', coil, false],
  ]);
});

test('a button whose device was out of reach at a clean stop is released when both are back', async () => {
  const { device, line, folder, host, press } = await start();
  press('IO.Jog');
  await expect.poll(() => device.coils.get(0)).toBe(true);
  line.freeze();
  line.reset();
  await host.stop('SIGTERM');
  const again = await runProject(folder);
  await expect.poll(async () => (await again.tag('Service.Connections.plc.State')).value).toBe(2);
  expect(device.coils.get(0)).toBe(true);
  line.thaw();
  await expect.poll(() => device.coils.get(0)).toBe(false);
});

test.skipIf(!findProgram('prlimit'))(
  'a start on a full disk still releases the button, and runs on what a damaged file has',
  async () => {
    const { device, folder, press, dieAtWrite } = await start();
    press('IO.Jog');
    await dieAtWrite();
    writeFiles(folder, { '.mnemo/retained.jsonl': '{"version":1}\nnonsense\n' });
    const again = await runProject(folder, { env: { FILE_LIMIT: 0 } });
    await expect.poll(() => device.coils.get(0)).toBe(false);
    expect(again.output()).toMatch(/retained\.jsonl was damaged.*ended unexpectedly/s);
  },
);

test.each([
  ['is gone', (port) => plantOn(port, 0, 'other')],
  ['leads elsewhere', async () => plantOn((await startDevice()).port)],
])('a button whose connection %s is journalled as perhaps still on', async (_, edited) => {
  const { line, folder, press, dieAtWrite, records } = await start();
  press('IO.Jog');
  await dieAtWrite();
  writeFiles(folder, { 'project.yaml': await edited(line.port) });
  expect(await records(await runProject(folder), 'kind=refusal')).toMatchObject([
    { path: 'IO.Jog', comment: expect.stringContaining('may still be on') },
  ]);
});

test('a write in flight at a crash is journalled as unconfirmed, and the stop as unclean', async () => {
  const { folder, put, dieAtWrite, records } = await start();
  await put('IO.Speed', 1);
  await Promise.all([dieAtWrite(), put('IO.Speed', 2)]);
  await (await runProject(folder)).stop('SIGTERM');
  const third = await runProject(folder);
  expect((await records(third, 'kind=command,host')).reverse()).toMatchObject([
    { event: 'Host started' },
    { user: 'operator', path: 'IO.Speed', value: 1, result: 'done' },
    { user: 'operator', path: 'IO.Speed', value: 2, result: 'unconfirmed' },
    { event: 'Unclean stop' },
    { event: 'Host started' },
    { event: 'Host stopped' },
    { event: 'Host started' },
  ]);
});
