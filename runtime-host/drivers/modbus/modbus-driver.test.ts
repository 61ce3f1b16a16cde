import { createServer } from 'node:net';
import { describe, expect, test } from 'vitest';
import { listenOnLoopback, startDevice, startRelay } from '../../../test/support/network.ts';
import { BAD, startPlant } from '../../../test/support/plant.ts';

async function start(members, deviceOptions = {}) {
  const device = await startDevice(deviceOptions);
  const relay = await startRelay(device.port);
  return {
    device,
    relay,
    ...startPlant(
      `driver: modbus-tcp, host: 127.0.0.1, port: ${relay.port}, poll: 20ms, timeout: 1s`,
      members,
    ),
  };
}

test('neighbours are read in blocks, within the limit of the protocol', async () => {
  const members = Array.from(
    { length: 130 },
    (_, index) => `R${index}: { type: word, io: { holding: ${index} } }`,
  );
  const { device, until } = await start(`${members.join()}, Far: { type: float, io: { holding: 1000 } }`);
  device.holding.set(129, 7).set(1000, 0x3fc0);
  await until('R129', { value: 7, quality: 192 });
  await until('Far', { value: 1.5 });
  expect(new Set(device.reads.map(String))).toEqual(new Set(['0,125', '125,5', '1000,2']));
});

test('a write is scaled back, and resolves once the device has it', async () => {
  const { device, until, write } = await start(
    'A: { type: float, writable: true, io: { holding: 3, as: uint16 }, scale: { raw: [0, 4000], to: [0, 10] } }',
  );
  await until('A', { quality: 192 });
  await write('A', 2.5);
  expect(device.writes).toEqual([['holding', 3, 1000]]);
  await until('A', { value: 2.5, raw: 1000 });
});

test('writing a bit leaves the others of its register', async () => {
  const { device, until, write } = await start(
    'A: { type: bool, writable: true, io: { holding: 0, bit: 1 } }',
  );
  await until('A', { quality: 192 });
  device.holding.set(0, 0x8001);
  await write('A', true);
  expect(device.holding.get(0)).toBe(0x8003);
});

test('an address that the device lacks spoils only its own tag', async () => {
  const members =
    'A: { type: word, io: { holding: 0 } }, B: { type: word, writable: true, io: { holding: 1 } }, C: { type: word, io: { holding: 2 } }';
  const { until, write } = await start(members, { missing: [1] });
  await until('B', { value: null, quality: 4 });
  await until('A', { quality: 192 });
  await until('C', { quality: 192 });
  await expect(write('B', 1)).rejects.toThrow('illegal data address');
});

test('a silent unit spoils only its own tags', async () => {
  const { device, until } = await start(
    'A: { type: word, io: { unitId: 1, holding: 0 } }, B: { type: word, io: { unitId: 2, holding: 0 } }',
    { silentUnits: [1] },
  );
  await until('A', { value: null, quality: 24 });
  device.holding.set(0, 9);
  await until('B', { value: 9, quality: 192 });
});

test('after a reset it reconnects by itself', async () => {
  const { device, relay, until } = await start('A: { type: word, io: { holding: 0 } }');
  await until('A', { quality: 192 });
  relay.reset();
  device.holding.set(0, 4);
  await until('A', { value: 4, quality: 192 });
});

test('a silent device keeps its last values as bad, and a write to it is refused and never sent', async () => {
  const { device, relay, until, write } = await start(
    'A: { type: word, writable: true, io: { holding: 0 } }',
  );
  device.holding.set(0, 4);
  await until('A', { value: 4, quality: 192 });
  relay.freeze();
  await until('A', { value: 4, quality: BAD });
  await expect(write('A', 5)).rejects.toThrow('the device is not connected');
  relay.thaw();
  await until('A', { value: 4, quality: 192 });
  expect(device.writes).toEqual([]);
});

test('a pulse that the device was lost in is ended when it returns', async () => {
  const { device, relay, until, write } = await start(
    'A: { type: bool, writable: true, pulse: 2500ms, io: { coil: 0 } }',
  );
  await until('A', { quality: 192 });
  await write('A', true);
  relay.freeze();
  await until('A', { quality: 8 });
  relay.thaw();
  await expect.poll(() => device.writes.map(([, , value]) => value)).toEqual([true, false]);
});

test('stopping ends a pulse at once', async () => {
  const { device, plant, until, write } = await start(
    'A: { type: bool, writable: true, pulse: 1h, io: { coil: 0 } }',
  );
  await until('A', { quality: 192 });
  await write('A', true);
  await plant.stop();
  expect(device.coils.get(0)).toBe(false);
});

test('a pulse that a crash left on is ended', async () => {
  const { device } = await start('A: { type: bool, writable: true, pulse: 50ms, io: { coil: 0 } }', {
    coilsOn: [0],
  });
  await expect.poll(() => device.writes).toEqual([['coil', 0, false]]);
});

test('a tag with a period is read less often, but at once after a write, and a filter gets every sample', async () => {
  const { device, until, write } = await start(
    'Fast: { type: word, io: { holding: 0 } }, Slow: { type: word, period: 1h, writable: true, io: { holding: 1 } }, ' +
      'Smooth: { type: float, filter: { smoothing: 0.5 }, io: { holding: 2, as: uint16 } }',
  );
  await until('Slow', { value: 0, quality: 192 });
  device.holding.set(0, 1).set(1, 1).set(2, 8);
  await until('Smooth', { value: 8 });
  await until('Fast', { value: 1 });
  await until('Slow', { value: 0 });
  await write('Slow', 5);
  await until('Slow', { value: 5 });
});

test("a connection's state is a tag", async () => {
  const { untilService, relay } = await start('A: { type: word, io: { holding: 0 } }');
  await untilService('State', 1);
  relay.freeze();
  await untilService('Online', false);
  await untilService('Fault', expect.stringMatching(/answer/));
  relay.thaw();
  await untilService('Online', true);
});

describe('concurrent reads', () => {
  const MEMBERS = [0, 1, 2, 3, 4].map(
    (n) => `R${n}: { type: word, writable: true, io: { holding: ${n * 1000} } }`,
  );

  /** A device that answers only when told to, with each register's address plus one. */
  async function startPatientDevice(settings) {
    const asked = [];
    const server = createServer((socket) => {
      socket.on('error', () => undefined);
      socket.on('data', (bytes) => {
        for (let at = 0; at < bytes.length; at += 12) {
          const request = bytes.subarray(at, at + 12);
          const isRead = request[7] === 3;
          const answer = isRead ? Buffer.of(...request.subarray(0, 5), 5, 1, 3, 2, 0, 0) : request;
          if (isRead) answer.writeUInt16BE(request.readUInt16BE(8) + 1, 9);
          asked.push({ isRead, answer: () => socket.write(answer), hangUp: () => socket.destroy() });
        }
      });
    });
    const port = await listenOnLoopback(server);
    const connection = `driver: modbus-tcp, host: 127.0.0.1, port: ${port}, poll: 1h, timeout: 1h, ${settings}`;
    const untilAsked = (count) => expect.poll(() => asked.length).toBe(count);
    return { asked, untilAsked, ...startPlant(connection, MEMBERS.join()) };
  }

  test('no more than the setting are under way, and each answer finds its own tags in any order', async () => {
    const { asked, untilAsked, until } = await startPatientDevice('concurrentReads: 3');
    await untilAsked(3);
    asked[2].answer();
    await until('R2', { value: 2001, quality: 192 });
    expect(asked).toHaveLength(4);
    asked[3].answer();
    await untilAsked(5);
    for (const index of [4, 1, 0]) asked[index].answer();
    for (const n of [0, 1, 3, 4]) await until(`R${n}`, { value: n * 1000 + 1, quality: 192 });
  });

  test('a write goes alone, ahead of the reads that have not been sent', async () => {
    const { asked, untilAsked, until, write } = await startPatientDevice('concurrentReads: 2');
    await untilAsked(2);
    asked[0].answer();
    await until('R0', { quality: 192 });
    const writing = write('R0', 7);
    asked[1].answer();
    await until('R1', { quality: 192 });
    expect(asked).toHaveLength(3);
    asked[2].answer();
    await untilAsked(4);
    expect(asked[3].isRead).toBe(false);
    asked[3].answer();
    await writing;
  });

  test('a lost line ends all of them', async () => {
    const { asked, untilAsked, until } = await startPatientDevice('concurrentReads: 3');
    await untilAsked(3);
    asked[0].answer();
    await until('R0', { quality: 192 });
    asked[1].hangUp();
    await until('R0', { value: 1, quality: BAD });
  });

  test('a delay turns them off', async () => {
    const { asked, untilAsked, until } = await startPatientDevice('concurrentReads: 3, delay: 1ms');
    await untilAsked(1);
    asked[0].answer();
    await until('R0', { quality: 192 });
    expect(asked.length).toBeLessThanOrEqual(2);
  });
});

test('a procedure sets again a bit that the device clears at once', async () => {
  const { device, until, write } = await start(`A: { type: bool, io: { coil: 0 } },
    Go: { type: int, writable: true, procedures: [{ on: change, run: "A = true;" }] }`);
  await until('A', { value: false });
  device.coils.set = () => device.coils;
  await write('Go', 1);
  const reads = device.coilReads;
  await expect.poll(() => device.coilReads).toBeGreaterThan(reads + 3);
  await write('Go', 2);
  await expect.poll(() => device.writes.map(([, , value]) => value)).toEqual([true, true]);
});

test('a procedure does not write again what the device has as nearly as it can', async () => {
  const assigning = (value) => `procedures: [{ on: scan, run: "if (me.good) me = ${value};" }]`;
  const { device, until } =
    await start(`A: { type: int, io: { holding: 0 }, clamp: [0, 8], ${assigning(12)} },
    B: { type: float, io: { holding: 1, as: int16 }, scale: { gain: 0.1 }, ${assigning(21.37)} },
    C: { type: float, io: { holding: 2 }, ${assigning('100 / 3')} }`);
  await until('B', { value: 21.4 });
  const reads = device.reads.length;
  await expect.poll(() => device.reads.length).toBeGreaterThan(reads + 10);
  expect(device.writes.map(([, address]) => address).sort()).toEqual([0, 1, 2, 3]);
});
