import fc from 'fast-check';

/** A comment that makes any file large enough to be cut into runs. */
export const PADDING = `# ${'padding '.repeat(6300)}\n`;

const SETTINGS = [
  ['type: int'],
  ['unit: m³/h # per hour'],
  [
    'caption: Насос №1, 泵 [a]',
    "caption: 'it''s: #1'",
    'caption: "a\\tb"',
    'caption: ${NAME}',
    'caption: 12',
  ],
  ['base: { connection: plc, holding: 7 }', 'base:\n  holding: 0x10\n  unitId: "3"', 'base: {\n  coil: 1\n}'],
  ['period: 100ms', 'period:   1s  '],
  ['clamp: [-1.5, 1e3]', 'clamp: [0, 10]', 'clamp:\n- 0\n- 1'],
  ['formula: a * 2 + b', 'formula: a +\n  b', 'formula: "a\n  b: c"', 'formula: >-\n  a\n\n  b'],
  ['procedures:\n  - on: scan\n    run: |+\n      A: 1\n      # kept\n      \tb\n', 'procedures: []'],
  ['retain: true', 'retain: False', 'retain: false\t# tab'],
  ['alarms:\n  High:\n  Low: { severity: 5 }'],
];
const DOUBTFUL = [
  'stride: &s { holding: 1 }',
  'stride: *s',
  '<<: { masked: true }',
  'enum: !!str 1',
  'enum: !E',
  '? enum\n: E',
  '# a note, *starred*',
  'enum: "cut\n\b\bX: across"',
  'limits: { lowLimit: 1,\n\b\bhighLimit: 2 }',
  'limits: { lowLimit: 1,\nhighLimit: 2 }',
  'enum: ${UNSET}',
  'rollover: -1',
  '\tenum: E',
];
const NAMES = [
  ...'ABCDEFGHIJKLMN',
  'Größe',
  'Flow rate',
  '"a: b"',
  "'Z'",
  '7',
  '003',
  '-1',
  'members',
  'toString',
];
const LINES = [
  ...[
    '',
    '# note',
    'X:',
    'A: {}',
    'New: { type: int }',
    'members:',
    'unit: s',
    'name: Other',
    '- 1',
    'tags:',
  ],
  ...['---', '...', '%YAML 1.2', '}', '"', 'word', '__proto__: {}', 'Y: *s', '<<: {}', 'null: {}', 'enum: |'],
];
const SIGNS = [...' \n\r\t#:-,\'"{}[]&*!|>?%.01ex\\\u00a0\u2028\ufeff', ': ', ' #', '  ', ''];

/** A backspace takes a space of the indentation back. */
const indented = (text) => text.replace(/^(?=.)/gm, '  ').replaceAll('  \b\b', '');
const rarely = (rare, usual, odds) =>
  fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: usual, weight: odds });

const settings = fc
  .shuffledSubarray(SETTINGS, { maxLength: 3 })
  .chain((chosen) => fc.tuple(...chosen.map((forms) => fc.constantFrom(...forms))));

function members(depth, doubt) {
  const block = fc
    .tuple(
      settings,
      doubt,
      depth > 0 ? rarely(members(depth - 1, doubt), fc.constant(''), 1) : fc.constant(''),
      fc.nat(3),
    )
    .map(([own, odd, inner, place]) =>
      own.toSpliced(place, 0, inner && `members: # of it\n${indented(inner)}`).concat(odd),
    )
    .map((lines) => `\n${indented(lines.filter(Boolean).join('\n'))}`);
  const flow = fc.constantFrom(
    ' {}',
    ' { type: Unit, base: { holding: 1 } }',
    ' { members: { P: { unit: s } } }\n# note',
  );
  return fc
    .uniqueArray(fc.tuple(fc.constantFrom(...NAMES), fc.oneof(block, flow)), {
      selector: ([name]) => name,
      minLength: 1,
      maxLength: 5,
    })
    .map((entries) => entries.map(([name, value]) => `${name}:${value}`).join('\n'));
}

function modelTexts(doubt, start) {
  return fc
    .tuple(
      start,
      members(1, doubt),
      members(3, doubt),
      fc.constantFrom('\n', '\r\n'),
      fc.constantFrom('\n', ''),
    )
    .map(([first, types, tags, lineBreak, end]) =>
      [
        `${first}version: 1\nname: Plant`,
        'connections:\n  plc: { driver: modbus-tcp, host: localhost }\nenums:\n  E: { 0: Off, 1: On }',
        `types:\n${indented(types)}\n\ntags:\n${indented(tags)}${end}`,
      ]
        .join('\n')
        .replaceAll('\n', lineBreak),
    );
}

export const validModelText = modelTexts(fc.constant(''), fc.constantFrom('', '---\n'));
export const anyModelText = fc.oneof(
  validModelText,
  modelTexts(
    rarely(fc.constantFrom(...DOUBTFUL), fc.constant(''), 10),
    rarely(fc.constant('%YAML 1.2\n---\n'), fc.constant(''), 10),
  ),
);

const place = fc.noBias(fc.nat(100_000));
const lineEdit = (change) => (text, at) => {
  const lines = text.split('\n');
  change(lines, at % lines.length);
  return lines.join('\n');
};

/** A function that changes a text as a person, or a slip of the hand, might. */
export const textEdit = fc
  .tuple(
    place,
    fc.oneof(
      fc.constant(lineEdit((lines, at) => lines.splice(at, 1))),
      fc.constant(lineEdit((lines, at) => (lines[at] = lines[at].replace(/\d+|int|note/, '2')))),
      place.map((from) => lineEdit((lines, at) => lines.splice(at, 0, lines[from % lines.length]))),
      fc
        .tuple(fc.constantFrom(...LINES), fc.constantFrom(0, 0, 0, 0, 2, -2, 1))
        .map(([line, shift]) =>
          lineEdit((lines, at) =>
            lines.splice(at, 0, ' '.repeat(Math.max(0, lines[at].search(/\S/) + shift)) + line),
          ),
        ),
      fc.tuple(fc.constantFrom(...SIGNS), fc.nat(1)).map(
        ([sign, cut]) =>
          (text, at) =>
            text.slice(0, at % text.length) + sign + text.slice((at % text.length) + cut),
      ),
    ),
  )
  .map(
    ([at, edit]) =>
      (text) =>
        edit(text, at),
  );
