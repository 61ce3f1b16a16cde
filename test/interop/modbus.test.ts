import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { freePort, startRelay } from '../support/network.ts';
import { plugIn, PYTHON, SOCAT, startPymodbus } from '../support/peers.ts';
import { BAD, startPlant } from '../support/plant.ts';
import { temporaryFolder } from '../support/projects.ts';

const word = (name, io, more = '') => `${name}: { type: word, writable: true, io: { ${io} }, ${more} }`;

describe.for(['modbus-tcp', 'modbus-rtu', 'modbus-rtu-tcp'])('%s against pymodbus', (driver) => {
  async function start(context, members, settings = '') {
    context.skip(!PYTHON || !SOCAT, 'pymodbus or socat is not installed');
    const folder = temporaryFolder();
    const [near, far, port] = [join(folder, 'near'), join(folder, 'far'), await freePort()];
    const isSerial = driver === 'modbus-rtu';
    const line = { peer: undefined, cut: undefined };
    const connect = async () => {
      const unplug = isSerial ? await plugIn(near, far) : undefined;
      const peer = (line.peer = await startPymodbus(driver, isSerial ? far : port));
      line.cut = async () => void (await unplug?.(), await peer.stop());
    };
    await connect();
    const relay = await startRelay(port);
    const place = isSerial ? `path: ${near}, baud: 115200` : `host: 127.0.0.1, port: ${relay.port}`;
    return {
      ...startPlant(`driver: ${driver}, ${place}, poll: 30ms, timeout: 500ms, ${settings}`, members),
      line,
      connect,
      order: (...words) => line.peer.order(...words),
      functions: () => new Set(line.peer.log.map(([, code]) => code)),
    };
  }

  test('every area is read, and the functions 5, 6 and 16 write', async (context) => {
    const { order, until, write, functions } = await start(
      context,
      `Coil: { type: bool, writable: true, io: { coil: 9 } }, Discrete: { type: bool, io: { discrete: 3 } },
      Input: { type: int, io: { input: 2 } }, Bit: { type: bool, writable: true, io: { holding: 0, bit: 1 } },
      Text: { type: string, writable: true, io: { holding: 4, length: 2 } }`,
    );
    await order('set', 1, 'discrete', 3, [1]);
    await order('set', 1, 'input', 2, [0xfffe]);
    await order('set', 1, 'holding', 0, [0x8001]);
    await until('Discrete', { value: true, quality: 192 });
    await until('Input', { value: -2, quality: 192 });
    await Promise.all([write('Coil', true), write('Bit', true), write('Text', 'abc')]);
    expect(await order('get', 1, 'holding', 0, 6)).toEqual([0x8003, 0, 0, 0, 0x6162, 0x6300]);
    await until('Coil', { value: true });
    expect(functions()).toEqual(new Set([1, 2, 3, 4, 5, 6, 16]));
  });

  test('every type goes both ways in every order', async (context) => {
    const cases = Object.entries({
      int16: [-2, 'fffe'],
      uint16: [258, '0102'],
      int32: [-16_909_060, 'fefdfcfc'],
      uint32: [16_909_060, '01020304'],
      int64: [-4_328_719_365, 'fffffffefdfcfbfb'],
      uint64: [4_328_719_365, '0000000102030405'],
      float32: [123.456, '42f6e979'],
      float64: [123.456, '405edd2f1a9fbe77'],
    }).flatMap(([as, [value, hex]]) =>
      ['ABCD', 'CDAB', 'BADC', 'DCBA'].map((order) => {
        const words = hex
          .match(/..../g)
          .map((each) => ('BD'.includes(order[0]) ? each.slice(2) + each.slice(0, 2) : each));
        return {
          as,
          order,
          value,
          words: ('CD'.includes(order[0]) ? words.toReversed() : words).map((each) => parseInt(each, 16)),
        };
      }),
    );
    const { order, until, write } = await start(
      context,
      cases
        .map(
          (each, index) =>
            `T${index}: { type: double, writable: true, io: { holding: ${index * 4}, as: ${each.as}, order: ${each.order} } }`,
        )
        .join(),
    );
    await until('T0', { quality: 192 });
    for (const [index, { value, words }] of cases.entries()) {
      await write(`T${index}`, value);
      expect(await order('get', 1, 'holding', index * 4, words.length)).toEqual(words);
    }
    for (const [index, { value }] of cases.entries()) await until(`T${index}`, { value, quality: 192 });
  });

  test('a fussy device gets only 15 and 16, and small blocks with no gaps', async (context) => {
    const { line, until, write, functions } = await start(
      context,
      `${[0, 1, 2, 4].map((at) => word(`R${at}`, `holding: ${at}`)).join()}, C: { type: bool, writable: true, io: { coil: 0 } }`,
      'writeMultiple: true, maxRegisters: 2, maxGap: 0',
    );
    await until('R4', { quality: 192 });
    await Promise.all([write('R0', 1), write('C', true)]);
    await until('C', { value: true });
    expect(functions()).toEqual(new Set([1, 3, 15, 16]));
    expect(
      new Set(line.peer.log.filter(([, code]) => code === 3).map((each) => each.slice(2).join())),
    ).toEqual(new Set(['0,2', '2,1', '4,1']));
  });

  test('an illegal address spoils its own tag, is remembered, and recovers', async (context) => {
    const { line, order, until, state } = await start(
      context,
      [0, 1, 2, 3].map((at) => word(`R${at}`, `holding: ${at}`)).join(),
    );
    await order('fault', { missing: [2] });
    await until('R2', { quality: 4 });
    await order('set', 1, 'holding', 0, [5, 6, 7, 8]);
    await until('R3', { value: 8, quality: 192 });
    await until('R0', { value: 5, quality: 192 });
    expect(state('R2').quality).toBe(4);
    line.peer.log.length = 0;
    await order('fault', { missing: [] });
    await until('R2', { value: 7, quality: 192 });
    expect(line.peer.log.filter(([, , , count]) => count > 2)).toEqual([]);
  });

  test('a dead unit backs off while the others go on, and comes back', async (context) => {
    const { line, order, until, write, record } = await start(
      context,
      [1, 2, 3].map((unit) => word(`U${unit}`, `unitId: ${unit}, holding: 0`)).join(),
    );
    await until('U3', { quality: 192 });
    const healthy = record('U3');
    await order('fault', { silent: [2] });
    await until('U2', { value: 0, quality: 24 });
    await expect(write('U2', 1)).rejects.toThrow('unit 2 is not answering');
    line.peer.log.length = 0;
    const asked = (unit) => line.peer.log.filter(([each]) => each === unit).length;
    await write('U1', 4);
    await expect.poll(() => asked(3)).toBeGreaterThan(15);
    expect(asked(2)).toBeLessThan(5);
    await order('fault', { silent: [] });
    await until('U2', { value: 0, quality: 192 });
    expect(healthy).toEqual([]);
  });

  test('a write goes ahead of the polls that wait', async (context) => {
    const { line, until, write } = await start(
      context,
      Array.from({ length: 40 }, (_, index) => word(`R${index}`, `holding: ${index * 200}`)).join(),
      'delay: 10ms',
    );
    await until('R0', { quality: 192 });
    await write('R0', 1);
    await expect
      .poll(() => line.peer.log.findIndex(([, code]) => code === 6))
      .toSatisfy((place) => place > 0 && place < 35);
  });

  test("a late reply is never taken for the next request's", async (context) => {
    const { order, until, record } = await start(
      context,
      `${word('A', 'holding: 0')}, ${word('B', 'holding: 500')}`,
    );
    await order('set', 1, 'holding', 0, [111]);
    await order('set', 1, 'holding', 500, [222]);
    await until('A', { value: 111 });
    await until('B', { value: 222 });
    const [ofA, ofB] = [record('A'), record('B')];
    await order('fault', { late: [500, 0.95] });
    await expect.poll(() => ofB.map(({ quality }) => quality)).toEqual(expect.arrayContaining([24, 192]));
    await until('A', { quality: 192 });
    expect([new Set(ofA.map(({ value }) => value)), new Set(ofB.map(({ value }) => value))]).toEqual([
      new Set([111]),
      new Set([222]),
    ]);
  });

  test('a line that is cut and mended keeps the last value as bad, refuses writes, and recovers', async (context) => {
    const { line, connect, order, until, write } = await start(context, word('A', 'holding: 0'));
    await order('set', 1, 'holding', 0, [3]);
    await until('A', { value: 3, quality: 192 });
    await line.cut();
    await until('A', { value: 3, quality: BAD });
    await expect(write('A', 9)).rejects.toThrow('not connected');
    await connect();
    await until('A', { value: 0, quality: 192 });
  });

  test('a device that hangs with its line open turns bad, and recovers', async (context) => {
    const { line, until, untilService } = await start(context, word('A', 'holding: 0'));
    await until('A', { quality: 192 });
    line.peer.signal('SIGSTOP');
    await until('A', { quality: BAD });
    await untilService('Fault', 'no answer within 500 ms');
    line.peer.signal('SIGCONT');
    await until('A', { quality: 192 });
  });

  test('a read-only connection writes nothing', async (context) => {
    const { until, write, functions } = await start(context, word('A', 'holding: 0'), 'readOnly: true');
    await until('A', { quality: 192 });
    await expect(write('A', 1)).rejects.toThrow(/read-only|cannot be written|not writable/);
    expect(functions()).toEqual(new Set([3]));
  });
});
