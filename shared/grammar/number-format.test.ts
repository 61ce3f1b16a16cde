import { expect, test } from 'vitest';
import { applyFormat, parseFormat } from './number-format.ts';

test.each([
  ['%d rpm', 1499.6, '1500 rpm'],
  ['%5d|', -42, '  -42|'],
  ['%-5d|', 42, '42   |'],
  ['%05d', -42, '-0042'],
  ['%+.1f', 2, '+2.0'],
  ['%f', 1.5, '1.500000'],
  ['%.0f %%', 99.5, '100 %'],
  ['%.1f', -0.04, '0.0'],
  ['%.2e', 12345, '1.23e+04'],
  ['%E', 0.00012, '1.200000E-04'],
  ['%g', 100000, '100000'],
  ['%g', 1000000, '1e+06'],
  ['%g', 0.0001, '0.0001'],
  ['%G', 0.00001234, '1.234E-05'],
  ['%.3g', 99.96, '100'],
  ['%g', 0, '0'],
  ['%04x', 255, '00ff'],
  ['%d', true, '1'],
  ['%6.3s|', 'Running', '   Run|'],
  ['%.1f', 'n/a', 'n/a'],
])('%s of %j is %s', (format, value, text) => {
  expect(applyFormat(parseFormat(format), [value])).toBe(text);
});

test('a stray percent sign is placed', () => {
  expect(() => parseFormat('%.1f %')).toThrow(
    expect.objectContaining({ offset: 5, message: expect.stringContaining('%%') }),
  );
});
