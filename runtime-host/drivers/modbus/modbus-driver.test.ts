import { expect, test } from 'vitest';
import { startDevice, startRelay } from '../../../test/support/network.ts';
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
