import { expect, test } from 'vitest';
import { parseCompactCommand, parseCompactDynamic } from './parse-compact.ts';
import { parseExpression as expression, parsePath } from './parse-expression.ts';

test.each([
  [`value{'L101'.'value'::f2;}`, { kind: 'value', of: expression('L101'), format: '%.2f' }],
  [`value{'L101'.'value'::;}`, { kind: 'value', of: expression('L101') }],
  [
    `value{'Tank.Level'.'value' * 2::"%d m"}`,
    { kind: 'value', of: expression('Tank.Level * 2'), format: '%d m' },
  ],
  [
    `enum{"red"::'P1'.'alarm'; «green»::'P1'.'value'; ::"grey";}`,
    {
      kind: 'enum',
      rows: [
        { when: expression('P1.alarm'), value: 'red' },
        { when: expression('P1'), value: 'green' },
        { value: 'grey' },
      ],
    },
  ],
  [
    `proportion{0::'L101'.'minScale'; 125::'L101'.'maxScale'; ::'L101'.'value';}`,
    {
      kind: 'proportion',
      of: expression('L101'),
      min: expression('L101.minScale'),
      max: expression('L101.maxScale'),
      from: '0',
      to: '125',
    },
  ],
  [
    `proportion{::0; ::100.0; ::'L101'.'value';}`,
    { kind: 'proportion', of: expression('L101'), min: expression('0'), max: expression('100') },
  ],
])('%s', (source, dynamic) => {
  expect(parseCompactDynamic(source)).toEqual(dynamic);
});

test.each([
  [`set{'P1'.'value'::1}`, 'set', 'P1', '1'],
  [`inc{''.'draft'::0.5}`, 'inc', '$draft', '0.5'],
  [`dec{'SP'.'value'::'Step'.'value'}`, 'dec', 'SP', 'Step'],
])('%s', (source, kind, tag, value) => {
  expect(parseCompactCommand(source)).toEqual({ kind, tag: parsePath(tag), value: expression(value) });
});

test.each([
  [`valu{'A'.'value'::;}`, 0, 'expected value{…} or proportion{…} or enum{…}'],
  [`value{'A'.'value'::z2;}`, 19, 'expected a format'],
  [`value{'A'.'value'::f2;`, 22, 'expected "}"'],
  [`enum{::"grey"; "red"::A;}`, 5, 'no condition last'],
  [`proportion{::0; ::A;}`, 16, 'three parts'],
])('the mistake in %s is placed and explained', (source, offset, message) => {
  expect(() => parseCompactDynamic(source)).toThrow(
    expect.objectContaining({ offset, message: expect.stringContaining(message) }),
  );
});
