import fc from 'fast-check';
import { CORE_SCHEMA, load } from 'js-yaml';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readSimpleMap } from './simple-yaml.ts';

const SIGNS = [
  ...'aeox_019 .-+:,#\'"{}[]~!&*?|<=/\\я\u00a0',
  'true',
  'Null',
  '.inf',
  ': ',
  ', ',
  '\n',
  '\n  ',
  '\r\n',
];
const FORMS = ['a: $', '$: $', 'a: { $: $, b: [$] }', 'a:\n  $: $ # c\n  b:\n$: 1', ' a: "$"\n $: \'$\''];

test('what the simple parser reads, both libraries read the same way', () => {
  const word = fc.string({ unit: fc.constantFrom(...SIGNS), maxLength: 4 });
  let accepted = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(...FORMS),
      fc.array(fc.oneof(word, fc.constant('k')), { minLength: 3, maxLength: 3 }),
      (form, words) => {
        let next = 0;
        const text = form.replaceAll('$', () => words[next++]);
        const entries = readSimpleMap(text);
        if (!entries) return;
        accepted++;
        expect(Object.fromEntries(entries), text).toEqual(parse(text, { merge: true }));
        expect(Object.fromEntries(entries), text).toEqual(load(text, { schema: CORE_SCHEMA }));
      },
    ),
    { seed: 1, numRuns: 5000 },
  );
  expect(accepted).toBeGreaterThan(1000);
});
