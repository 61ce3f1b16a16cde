import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../../../scripts/sources.js';
import { applyEdits } from '../../../shared/model/key-edits.ts';
import { YamlFile } from './yaml-file.ts';

const edit = (text, ...edits) =>
  Buffer.from(
    new YamlFile('project.yaml', Buffer.from(text)).edited(
      edits.map(([at, rest]) => ({ at: at.split('/'), ...rest })),
    ),
  ).toString();
const set = (at, value) => [at, { value }];
const remove = (at) => [at, {}];

test.each([
  ['a value', 'a:   1   # one\nb: 0x10\n', [set('a', 2)], 'a:   2   # one\nb: 0x10\n'],
  [
    'a key in one line',
    'a: { x: 1, y: 2 } # c\n',
    [remove('a/x'), set('a/z', 'p, q')],
    "a: { y: 2, z: 'p, q' } # c\n",
  ],
  [
    'a line',
    '# top\na: 1\n\n# about b\nb: 2 # two\nc: 3\n',
    [remove('b')],
    '# top\na: 1\n\n# about b\nc: 3\n',
  ],
  [
    'a name',
    'tags:\n  A: 1 # one\n  B: 2\n',
    [['tags/A', { renameTo: 'No 1' }]],
    'tags:\n  No 1: 1 # one\n  B: 2\n',
  ],
  [
    'the first entry',
    'tags: # none\n  # A: {}\nb: 1',
    [set('tags/B', { type: 'int' })],
    'tags: # none\n  B: { type: int }\n  # A: {}\nb: 1',
  ],
  ['members', 'A: { unit: m } # c\n', [set('A/members/B', {})], 'A: # c\n  unit: m\n  members:\n    B: {}\n'],
  [
    'a setting, above the members',
    'A:\n    unit: m\n    members:\n        B:\n',
    [set('A/caption', 'true')],
    "A:\n    unit: m\n    caption: 'true'\n    members:\n        B:\n",
  ],
  [
    'code',
    'p:\n  - on: scan # c\n    run: A = 1\n',
    [set('p/0/run', 'A = 1\nB = 2\n')],
    'p:\n  - on: scan # c\n    run: |\n      A = 1\n      B = 2\n',
  ],
  ['an item', 'p:\n  - 1 # a\n  - 2 # b\n  - 3 # c\n', [set('p', [1, 3])], 'p:\n  - 1 # a\n  - 3 # c\n'],
  ['Windows lines', 'a: 1\r\nb: 2\r\n', [remove('b'), set('c', 3)], 'a: 1\r\nc: 3\r\n'],
  ['an alias', 'a: &p { x: 1 }\nb: *p\n', [set('b/x', 2)], 'a: &p { x: 1 }\nb: { x: 2 }\n'],
  [
    'an anchor with its alias',
    'a: &p { x: 1 }\nb: *p\n',
    [set('a/x', 2), set('b/x', 2)],
    'a: &p { x: 2 }\nb: *p\n',
  ],
  ['a merge', 'a: &p { x: 1 }\nb: { <<: *p }\n', [set('b/x', 2)], 'a: &p { x: 1 }\nb: { <<: *p, x: 2 }\n'],
  ['an empty file', '# nothing\n', [set('tags/A', {})], '# nothing\n\ntags:\n  A: {}\n'],
])('editing %s leaves the rest as it is', (_name, before, edits, after) => {
  expect(edit(before, ...edits)).toBe(after);
});

test('an edit that an anchor would carry elsewhere is refused', () => {
  expect(() => edit('a: &p { x: 1 }\nb: *p\n', set('a/x', 2))).toThrow(
    'shares this part through a YAML anchor',
  );
});

function keysIn(data, at = []) {
  return typeof data === 'object' && data
    ? Object.entries(data).flatMap(([key, value]) => [[...at, key], ...keysIn(value, [...at, key])])
    : [];
}

const FILES = [
  ...readdirSync(join(ROOT, 'examples')).map((name) => `examples/${name}/project.yaml`),
  'type-libraries/control.yaml',
];

test.each(FILES)('any edit of %s reads back as it was meant', (name) => {
  const file = new YamlFile(name, readFileSync(join(ROOT, name)));
  const words = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.string({ unit: fc.constantFrom(...'a1 \n\t#:-,\'"{[*!|'), maxLength: 6 }),
  );
  const value = fc.oneof(
    words,
    fc.integer(),
    fc.array(words, { maxLength: 2 }),
    words.map((run) => ({ procedures: [{ run }] })),
  );
  const edits = fc.constantFrom(...keysIn(file.data)).chain((at) => {
    const holder = at.slice(0, -1);
    const isInList = /^\d+$/.test(at.at(-1));
    return fc.oneof(
      fc.constant({ at }),
      value.map((each) => ({ at, value: each })),
      words.map((key) => (isInList ? { at } : { at, renameTo: `${key}x` })),
      value.map((each) => ({ at: isInList ? at : [...holder, 'added'], value: each })),
    );
  });
  fc.assert(
    fc.property(edits, (one) => {
      expect(parse(Buffer.from(file.edited([one])).toString())).toEqual(applyEdits(file.data, [one]));
    }),
    { numRuns: 100 },
  );
});
