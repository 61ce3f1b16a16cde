import { expect, test } from 'vitest';
import { addBase, addStride, strideAt } from '../model/layout/base.ts';
import { addressResolver, isReadOnlyAddress, storageOf } from './addresses.ts';
import { ALL_PROTOCOLS, findProtocol, PLACES } from './protocols.ts';

const FLOAT = { dataType: 'float', isWritable: false, isPulse: false } as const;
const nameOf = () => 'Hall.Flow';

test.each(ALL_PROTOCOLS)('the descriptor of $name names only what it has', (protocol) => {
  const { drivers, baseKeys, strideKeys, places, deviceKeys = [], list, grid } = protocol;
  const settings = drivers.flatMap(({ shape }) => Object.keys(shape));
  const includes = (all, some) => expect(all).toEqual(expect.arrayContaining([...some]));
  includes(settings, protocol.endpointKeys);
  includes(protocol.keys, places);
  includes(Object.keys(baseKeys), [...Object.keys(strideKeys), ...deviceKeys]);
  includes(Object.keys(list.columns), [list.placeColumn, ...Object.keys(grid?.columns ?? {})]);
  expect(protocol.addBase !== undefined).toBe(Object.keys(baseKeys).length > 0);
  expect(protocol.addStride !== undefined).toBe(Object.keys(strideKeys).length > 0);
});

test('a place belongs to one protocol, and an unknown driver to none', () => {
  expect(new Set(PLACES).size).toBe(PLACES.length);
  expect(findProtocol('modbus-udp')).toBeUndefined();
});

test('addresses keep the shape in which held outputs store them', () => {
  const stored = (io, driver, base) =>
    JSON.stringify(addressResolver(FLOAT, io, driver)(base, undefined, nameOf));
  expect(stored({ holding: 4 }, 'modbus-tcp', { holding: 100 })).toBe(
    '{"unitId":1,"area":"holding","start":104,"count":2,"as":"float32","order":"ABCD"}',
  );
  expect(stored({ node: '.Flow' }, 'opcua', { node: 'ns=2;s=Hall' })).toBe('{"node":"ns=2;s=Hall.Flow"}');
  expect(stored({ topic: 'flow', field: 'a' }, 'mqtt', { topic: 'hall/' })).toBe(
    '{"topic":"hall/flow","writeTopic":"hall/flow","field":"a","isCommand":false}',
  );
});

test('a stride counts once, whether or not the tag names its own connection', () => {
  const shift = strideAt({ unitId: 1, input: 2 }, 3);
  const base = addStride(addBase({}, { connection: 'plc', input: 100 }), shift);
  const within = addressResolver(FLOAT, { input: 1 }, 'modbus-tcp')(base, shift, nameOf);
  const alone = addressResolver(FLOAT, { connection: 'plc', input: 1 }, 'modbus-tcp')(base, shift, nameOf);
  expect([within, alone]).toMatchObject([
    { unitId: 3, start: 105 },
    { unitId: 3, start: 5 },
  ]);
  expect([isReadOnlyAddress('modbus-tcp', alone), storageOf('modbus-tcp', alone)]).toEqual([true, 'float32']);
});

test('a mistake of the type is found once, and that of an instance names it', () => {
  expect(() => addressResolver(FLOAT, { coil: 1, bit: 2 }, 'modbus-tcp')).toThrow('a coil is one bit');
  const resolve = addressResolver(FLOAT, { holding: 1 }, 'modbus-tcp');
  expect(() => resolve({ holding: 65534 }, undefined, nameOf)).toThrow(
    'Hall.Flow lies past the last address',
  );
});
