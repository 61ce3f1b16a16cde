import { expect, test } from 'vitest';
import { modelOf } from '../../../test/support/bindings.ts';
import { storeInMemory } from '../../base/files/keyed-log.ts';
import { BenchDevice } from '../../engineering/scenarios/bench-device.ts';
import { VirtualClock } from '../../engineering/scenarios/virtual-clock.ts';
import { Plant } from '../plant.ts';
import { Refusal } from '../../base/refusal.ts';

const OPERATOR = { name: 'operator', roles: ['operator'] };
const coil = (name, address, more = '') =>
  `${name}: { type: bool, writable: true, io: { connection: plc, coil: ${address} }, ${more} }`;
const register = (name, address, more = '') =>
  `${name}: { type: int, writable: true, io: { connection: plc, holding: ${address} }, ${more} }`;

/** `sent` has each write as ADDRESS=VALUE. While `line.before` is set, a write waits for it. */
async function start(tags, retained = storeInMemory()) {
  const clock = new VirtualClock(1_000_000);
  const [sent, failures, line] = [[], [], {}];
  const drivers = async () => (listener) => {
    const device = (line.device = new BenchDevice(clock, 100, listener, () => undefined));
    const write = device.write.bind(device);
    device.write = async (point, value) => {
      await line.before?.();
      await write(point, value);
      sent.push(`${point.address.start}=${value}`);
    };
    return device;
  };
  const logicFailure = (text) => failures.push(text);
  const plant = new Plant({ clock, retained, drivers, notice: () => undefined, logicFailure });
  const edit = async (yaml, moves = {}, connection = 'plc', port = 502) => {
    const { loaded } = modelOf(
      `connections: { ${connection}: { driver: modbus-tcp, host: 127.0.0.1, port: ${port} } }\ntags: { ${yaml} }`,
    );
    plant.load(loaded, new Map(Object.entries(moves)));
    await clock.advance(200);
  };
  await edit(tags);
  return {
    plant,
    clock,
    sent,
    failures,
    line,
    edit,
    write: (path, value) => plant.commands.change(OPERATOR, { kind: 'write', path, value }),
    async report(path, value) {
      line.device.hold(path, { value, quality: 192 });
      await clock.advance(200);
    },
  };
}

test.each([
  ['renamed', 'B', 0, { A: 'B' }],
  ['given another address', 'A', 7, {}],
  ['deleted', 'Other', 7, {}],
])('a pulse and a held button end where they began when the tag is %s', async (_, name, address, moves) => {
  const pulsed = await start(coil('A', 0, 'pulse: 1s'));
  await pulsed.write('A', true);
  await pulsed.edit(coil(name, address, 'pulse: 1s'), moves);
  await pulsed.clock.advance(5000);
  expect(pulsed.sent).toEqual(['0=true', '0=false']);

  const held = await start(coil('A', 0));
  await held.plant.buttons.press(OPERATOR, 'A', {});
  held.line.device.connect(false);
  await held.edit(coil(name, address), moves);
  held.line.device.connect(true);
  await held.clock.advance(5000);
  expect(held.sent).toEqual(['0=true', '0=false']);
});

test('a renamed memory tag is not left on, and another edit does not cut a pulse short', async () => {
  const flag = (name) => `${name}: { type: bool, writable: true, pulse: 1s }`;
  const { plant, write, edit } = await start(flag('A'));
  await write('A', true);
  await edit(`${flag('A')}, ${flag('Other')}`);
  expect(plant.tag('A').state.value).toBe(true);
  await edit(flag('B'), { A: 'B' });
  expect(plant.tag('B').state.value).toBe(false);
});

test('a ramp does not go on at another address', async () => {
  const { write, edit, report, sent, failures } = await start(register('A', 0, 'ramp: 10'));
  await report('A', 0);
  await write('A', 40);
  await edit(register('A', 7, 'ramp: 10'));
  expect(sent).toEqual(['0=10']);
  expect(failures).toEqual([expect.stringContaining('stopped, because the tag was edited')]);
});

test('a write during a ramp fails with the step that the device does not answer', async () => {
  const { write, report, clock, line } = await start(register('A', 0, 'ramp: 1'));
  await report('A', 0);
  await write('A', 50);
  line.before = () => new Promise((_, reject) => (line.fail = reject));
  await clock.advance(300);
  const refused = expect(write('A', 0)).rejects.toThrow('gone');
  await clock.advance(1);
  line.fail(new Refusal('device-lost', 'gone'));
  await refused;
});

test('a press that was refused leaves no release to send later', async () => {
  const { plant, clock, line, sent } = await start(coil('A', 0, 'retain: true'));
  const holder = {};
  line.device.connect(false);
  await expect(plant.buttons.press(OPERATOR, 'A', holder)).rejects.toThrow('not connected');
  await plant.buttons.release(OPERATOR, 'A', holder);
  line.device.connect(true);
  await clock.advance(5000);
  expect(sent).toEqual([]);
});

test.each([
  ['the same page presses again', (one) => one],
  ['another page presses', () => ({})],
])('a press that is refused late leaves nothing on, when %s', async (_, secondOf) => {
  const { plant, clock, line, sent } = await start(coil('A', 0));
  const [first, { buttons }] = [{}, plant];
  const second = secondOf(first);
  const busy = () => Promise.reject(new Refusal('device-lost', 'the line is busy'));
  for (const lines of [[busy], [undefined, busy]]) {
    line.before = () => lines.shift()?.();
    await Promise.allSettled([
      buttons.press(OPERATOR, 'A', first),
      buttons.release(OPERATOR, 'A', first),
      buttons.press(OPERATOR, 'A', second),
    ]);
    await Promise.allSettled([buttons.release(OPERATOR, 'A', second)]);
    await clock.advance(5000);
    expect(sent.splice(0).slice(-2)).toEqual(['0=true', '0=false']);
  }
});

test("a refused press does not keep another's output on", async () => {
  const { plant, clock, line, sent } = await start(coil('A', 0));
  const [first, { buttons }] = [{}, plant];
  await buttons.press(OPERATOR, 'A', first);
  const lines = [() => Promise.reject(new Refusal('device-lost', 'the line is busy'))];
  line.before = () => lines.shift()?.();
  await Promise.allSettled([buttons.press(OPERATOR, 'A', {}), buttons.release(OPERATOR, 'A', first)]);
  await clock.advance(100);
  expect(sent).toEqual(['0=true', '0=false']);
});

test('a pulse whose connection is deleted is reported, and ends when that is undone', async () => {
  const { write, edit, clock, line, sent, failures } = await start(coil('A', 0, 'pulse: 1s'));
  await write('A', true);
  line.device.connect(false);
  await edit('', {}, 'other', 503);
  await clock.advance(2000);
  expect(failures).toEqual([expect.stringContaining('may have been left on')]);
  await edit(coil('A', 0, 'pulse: 1s'));
  await clock.advance(2000);
  expect(sent).toEqual(['0=true', '0=false']);
});

test.each([
  ['true again, to a device that has cleared it', true],
  ['false, to a device that is slow to show the true', false],
])('a procedure sends %s', async (_, next) => {
  const source = 'S: { type: bool, writable: true, procedures: [{ on: update, run: "A = me;" }] }';
  const { write, report, line, sent, clock } = await start(`${coil('A', 0)}, ${source}`);
  await report('A', false);
  const hold = line.device.hold.bind(line.device);
  line.device.hold = () => undefined;
  await write('S', true);
  await clock.advance(100);
  hold('A', { value: false, quality: 192 });
  await write('S', next);
  await clock.advance(100);
  expect(sent).toEqual(['0=true', `0=${next}`]);
});

test('a pulse follows its connection to a new name', async () => {
  const { write, edit, clock, line, sent } = await start(coil('A', 0, 'pulse: 1s'));
  await write('A', true);
  line.device.connect(false);
  await edit(coil('A', 0, 'pulse: 1s').replace('plc', 'line'), {}, 'line');
  await clock.advance(5000);
  expect(sent).toEqual(['0=true', '0=false']);
});

test('a release after a restart is checked as any write is', async () => {
  const { plant, sent } = await start(`${register('A', 0, 'minScale: 50, maxScale: 90')}, ${coil('B', 1)}`);
  await expect(plant.buttons.releaseLeftOn(OPERATOR, 'A')).rejects.toThrow('50');
  plant.force('B', true);
  await expect(plant.buttons.releaseLeftOn(OPERATOR, 'B')).rejects.toThrow('forced');
  expect(sent).toEqual([]);
});

test('nothing is sent again to a device that was never away', async () => {
  const rules = 'resend: true, limits: { highLimit: 100, invalidate: true }';
  const { write, report, line, sent, clock } = await start(register('A', 0, rules));
  await report('A', 1);
  line.before = () => Promise.reject(new Refusal('device-lost', 'the line is busy'));
  await expect(write('A', 5)).rejects.toThrow('busy');
  line.before = undefined;
  for (const value of [9, 200, 9]) await report('A', value);
  for (const isConnected of [false, true]) {
    line.device.connect(isConnected);
    await clock.advance(200);
  }
  expect(sent).toEqual([]);
});

test('a forced setpoint is not written through its Control', async () => {
  const { plant, write, report, sent } = await start(register('A', 0, 'setpoint: true'));
  await report('A', 0);
  plant.force('A', 3);
  await write('A.NewValue', 5);
  await expect(write('A.Control', 1)).rejects.toThrow('A is forced');
  expect(sent).toEqual([]);
});

test('a rename does not run a start procedure again', async () => {
  const tags = (name) =>
    `${name}: { type: int, writable: true }, Setup: { type: int, procedures: [{ on: start, run: "${name} = 20" }] }`;
  const { plant, write, edit } = await start(tags('A'));
  await write('A', 75);
  await edit(tags('B'), { A: 'B' });
  expect(plant.tag('B').state.value).toBe(75);
});

test('a tag that is given retain keeps the value that it has', async () => {
  const retained = storeInMemory();
  const tags = (retain) => `A: { type: int, writable: true, initial: 1, retain: ${retain} }`;
  const { write, edit } = await start(tags(false), retained);
  await write('A', 42);
  await edit(tags(true));
  expect((await start(tags(true), retained)).plant.tag('A').state.value).toBe(42);
});
