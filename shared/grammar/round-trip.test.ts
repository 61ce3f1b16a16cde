import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expression, path } from '../../test/support/arbitraries.ts';
import { GrammarError } from './grammar-error.ts';
import { parseCompactCommand, parseCompactDynamic } from './parse-compact.ts';
import { parseExpression } from './parse-expression.ts';
import { printCompactCommand, printCompactDynamic } from './print-compact.ts';
import { printExpression } from './print-expression.ts';

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const constant = fc.oneof(fc.string(), fc.integer().map(String), fc.constantFrom('true', '1.50', '#f00'));

const dynamic = fc.oneof(
  fc.record({
    kind: fc.constant('value'),
    of: expression,
    format: optional(fc.constantFrom('%f', '%.2f', '%.10G', '%5d "m"')),
  }),
  fc.record({
    kind: fc.constant('proportion'),
    of: expression,
    min: optional(expression),
    max: optional(expression),
    from: optional(constant),
    to: optional(constant),
  }),
  fc
    .tuple(
      fc.array(fc.record({ when: expression, value: constant }), { minLength: 1, maxLength: 3 }),
      optional(constant),
    )
    .map(([rows, value]) => ({ kind: 'enum', rows: value === undefined ? rows : [...rows, { value }] })),
);

test('an expression, printed, parses to itself', () => {
  fc.assert(
    fc.property(expression, (tree) => void expect(parseExpression(printExpression(tree))).toEqual(tree)),
  );
});

test('a dynamic, printed in the compact notation, parses to itself', () => {
  fc.assert(
    fc.property(dynamic, (tree) => void expect(parseCompactDynamic(printCompactDynamic(tree))).toEqual(tree)),
  );
});

test('a command, printed in the compact notation, parses to itself', () => {
  const command = fc.record({ kind: fc.constantFrom('set', 'inc', 'dec'), tag: path, value: expression });
  fc.assert(
    fc.property(command, (tree) => void expect(parseCompactCommand(printCompactCommand(tree))).toEqual(tree)),
  );
});

test('a damaged expression parses, or fails with a place inside it', () => {
  fc.assert(
    fc.property(expression, fc.nat(), fc.string({ maxLength: 2 }), (tree, place, noise) => {
      const whole = printExpression(tree);
      const source = whole.slice(0, place % whole.length) + noise + whole.slice((place % whole.length) + 1);
      try {
        parseExpression(source);
      } catch (error) {
        expect(error).toBeInstanceOf(GrammarError);
        expect(error.offset).toBeLessThanOrEqual(source.length);
      }
    }),
  );
});
