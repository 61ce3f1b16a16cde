import { expect, test } from 'vitest';
import { decodeRegisters, encodeRegisters } from './codec.ts';

test.each([
  ['int16', 'ABCD', -2, 'fffe'],
  ['uint16', 'BADC', 0x1234, '3412'],
  ['uint32', 'ABCD', 0x11223344, '11223344'],
  ['uint32', 'CDAB', 0x11223344, '33441122'],
  ['uint32', 'BADC', 0x11223344, '22114433'],
  ['uint32', 'DCBA', 0x11223344, '44332211'],
  ['float32', 'ABCD', 0.1, '3dcccccd'],
  ['float64', 'CDAB', 1, '0000000000003ff0'],
  ['int64', 'ABCD', -1, 'ffffffffffffffff'],
  ['string', 'ABCD', 'P-1', '502d3100'],
  ['string', 'BADC', 'P-1', '2d500031'],
])('%s in order %s: %j', (as, order, value, hex) => {
  const address = { as, order, count: hex.length / 4 };
  expect(encodeRegisters(address, value).toString('hex')).toBe(hex);
  expect(decodeRegisters(address, Buffer.from(hex, 'hex'))).toBe(value);
});

test.each([
  ['int16', 1, 32768],
  ['uint16', 1, -1],
  ['float32', 2, 1e39],
  ['string', 1, 'abc'],
])('a value that does not fit %s is refused, not wrapped', (as, count, value) => {
  expect(() => encodeRegisters({ as, order: 'ABCD', count }, value)).toThrow(
    expect.objectContaining({ kind: 'bad-value' }),
  );
});
