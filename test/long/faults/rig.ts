import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ServerTCP } from 'modbus-serial';
import { onTestFinished } from 'vitest';
import { addUser, runProject } from '../../support/mnemo.ts';
import { freePort, startRelay } from '../../support/network.ts';
import { makeProject, OPEN_PROJECT } from '../../support/projects.ts';

export const TICK = 100;
export const COILS = { held: 0, pulse: 1 };

function modelOf(plcPort, more) {
  return `${OPEN_PROJECT}${more}connections:
  plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${plcPort}, poll: 200ms, timeout: 1s }
tags:
  Tick:
    type: word
    io: { connection: plc, holding: 0 }
    archive: { change: {} }
    alarms: { bad: { kind: bad } }
  Command: { type: word, writable: true, io: { connection: plc, holding: 1 } }
  Held: { type: bool, writable: true, io: { connection: plc, coil: ${COILS.held} } }
  Pulse: { type: bool, writable: true, pulse: 400ms, io: { connection: plc, coil: ${COILS.pulse} } }
  Setpoint: { type: int, initial: 0, writable: true, retain: true }
  Waiting: { type: bool, initial: true, alarms: { on: { when: me } } }
  SetAside: { type: bool, initial: true, alarms: { on: { when: me } } }
`;
}

/** A Modbus device whose first register counts ticks, so that a value says how old it is. */
async function startPlc() {
  const port = await freePort();
  const plc = {
    port,
    start: Date.now(),
    writes: [],
    coils: [false, false],
    isSilent: false,
    onWrite: undefined,
  };
  const read = (first, count, _unit, answer) => {
    const tick = Math.floor((Date.now() - plc.start) / TICK) % 65536;
    if (!plc.isSilent)
      answer(
        null,
        Array.from({ length: count }, (_, index) => (first + index === 0 ? tick : 0)),
      );
  };
  const vector = {
    getHoldingRegister: (address, unit, answer) =>
      read(address, 1, unit, (error, [value]) => answer(error, value)),
    getMultipleHoldingRegisters: read,
    getCoil: (address, _unit, answer) => plc.isSilent || answer(null, plc.coils[address] ?? false),
    setCoil(address, value) {
      plc.coils[address] = value;
      if (value) plc.onWrite?.('coil');
    },
    setRegister(_address, value) {
      plc.writes.push({ value, time: Date.now() });
      plc.onWrite?.('register');
    },
  };
  let server;
  plc.run = () => once((server = new ServerTCP(vector, { host: '127.0.0.1', port })), 'initialized');
  plc.stop = () => new Promise((resolve) => server.close(resolve));
  await plc.run();
  onTestFinished(() => plc.stop());
  return plc;
}

/** One plant with its device, and a network between it and those who command it. */
export async function startRig({ postgres = undefined, servesOpcUa = false }) {
  const [plc, port, opcUaPort] = [
    await startPlc(),
    await freePort(),
    servesOpcUa ? await freePort() : undefined,
  ];
  const more = [
    postgres && `store: { url: '${await postgres.createDatabase()}' }\n`,
    opcUaPort && `serve: { opcua: { port: ${opcUaPort} } }\n`,
  ];
  const folder = makeProject({ 'project.yaml': modelOf(plc.port, more.filter(Boolean).join('')) });
  await addUser(folder, 'operator', 'operator', 'engineer');
  const data = join(folder, '.mnemo');
  const rig = {
    plc,
    port,
    opcUaPort,
    postgres,
    folder,
    data,
    model: readFileSync(join(folder, 'project.yaml'), 'utf8'),
    users: readFileSync(join(data, 'users.json')),
    network: await startRelay(port),
    host: undefined,
    token: undefined,
    isPressing: true,
    frozenAt: 0,
    run: async () => (rig.host = await runProject(folder, { port })),
    get: (path) => rig.host.get(path, rig.token),
    post: (path, body) => rig.host.request('POST', path, { token: rig.token, body }),
  };
  await rig.run();
  rig.token = await rig.host.signIn('operator');
  return rig;
}
