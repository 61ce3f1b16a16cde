import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../../scripts/sources.js';
import { PLC, runModel } from '../../../../test/support/bench.ts';
import { modelOf } from '../../../../test/support/bindings.ts';
import { makeProject, temporaryFolder } from '../../../../test/support/projects.ts';
import { checkProject } from '../../../engineering/check-project.ts';

const CONNECTIONS = `connections:
  plc: { driver: modbus-tcp, host: localhost }
  bus: { driver: mqtt, url: 'mqtt://localhost' }
  ua: { driver: opcua, endpoint: 'opc.tcp://localhost:4840' }
enums: { Flags: { 'false': Stopped, 'true': Running }, Modes: { 1: Hand, 2: Auto } }
`;

/** Each warning as "its key: its words". The model must still load. */
function warningsOf(yaml, head = CONNECTIONS) {
  const { loaded, problems } = modelOf(head + yaml);
  expect(problems.filter(({ severity }) => severity !== 'warning')).toEqual([]);
  expect(loaded).toBeDefined();
  return problems.map(({ key, message }) => `${key.at.join('.')}: ${message}`);
}

const placesOf = (yaml) => warningsOf(yaml).map((warning) => warning.split(':')[0]);
const at = (more = '') => `io: { connection: plc, holding: 0, ${more} }`;
const INPUT = 'io: { connection: plc, input: 0 }';
const ALARM = 'alarms: { a: { kind: limits } }';

describe('one tag', () => {
  test.each([
    ['float, limits: { highAlarm: 8 }', 'limits', 'add "alarms: { limits: { kind: limits } }"'],
    ['float, limits: { highLimit: 8 }', 'limits', 'raise no alarm'],
    ['float, limits: { lowAlarm: 8 }, alarms: { a: { kind: bad } }', 'limits', 'to its "alarms"'],
    ['float, limits: { lowAlarm: 8 }, alarms: { limits: { kind: bad } }', 'limits', '"pastLimit: {'],
    ['float, limits: { lowAlarm: 8 }, alarms: { a: { when: me > 1, masked: true } }', 'limits', 'no alarm'],
    ['float, limits: { hysteresis: 1 }', 'limits.hysteresis', 'no limit'],
    [`word, limits: { lowAlarm: 0 }, ${ALARM}`, 'limits.lowAlarm', 'never below 0'],
    [
      `float, ${at('as: uint16')}, scale: { gain: 0.1 }, limits: { highAlarm: 8000 }, ${ALARM}`,
      'limits.highAlarm',
      'never above 6553.5',
    ],
    [`float, limits: {}, ${ALARM}`, 'alarms.a.kind', 'never raised'],
    [`float, limits: { highLimit: 9, invalidate: true }, ${ALARM}`, 'alarms.a.kind', '"kind: bad"'],
    [
      'float, limits: { highAlarm: 8 }, alarms: { a: { kind: limits, warningSeverity: 1 } }',
      'alarms.a.warningSeverity',
      'no highWarning',
    ],
    [
      'float, limits: { highAlarm: 8 }, alarms: { a: { kind: limits, limitSeverity: 1 } }',
      'alarms.a.limitSeverity',
      'no highLimit',
    ],
    [
      'float, limits: { highAlarm: 8, highLimit: 9, invalidate: true }, alarms: { a: { kind: limits, limitSeverity: 1 } }',
      'alarms.a.limitSeverity',
      '"invalidate"',
    ],
    ['bool, alarms: { a: { kind: state, states: "1;2" } }', 'alarms.a.states', 'state "2"'],
    ['int, alarms: { a: { kind: state, states: "=1.5" } }', 'alarms.a.states', 'state "=1.5"'],
    ['word, alarms: { a: { kind: state, states: "<0" } }', 'alarms.a.states', 'state "<0"'],
    ['bool, alarms: { falt: { masked: true } }', 'alarms.falt.masked', 'masks nothing'],
    ['bool, alarms: { a: { kind: attention } }', 'alarms.a.kind', 'no other alarm'],
    [
      `int, ${at()}, scale: { gain: 0.1 }`,
      'scale',
      '68 would read 7, not 6.8; give it "type: float", and "as: int16"',
    ],
    [`dword, ${at()}, scale: { offset: 0.25 }`, 'scale', '"as: uint32"'],
    [`int, ${at()}, scale: { raw: [0, 4000], to: [0, 10] }`, 'scale', '680 would read 2, not 1.7'],
    [`int, ${at()}, scale: { raw: [0, 100], to: [0, 100], curve: sqrt }`, 'scale', 'rounded'],
    ['int, io: { connection: bus, topic: t }, scale: { gain: 0.5 }', 'scale', '69 would read 35, not 34.5'],
    [`int, ${at('as: float32')}`, 'io.as', '6.8 would read 7'],
    [`int, ${at('as: float64')}, scale: { gain: 10 }`, 'io.as', '"type: double"'],
    ['int, clamp: [0, 7.5]', 'clamp', '7.5 becomes 8'],
    ['int, generate: { max: 0.4 }', 'generate.max', '0.4 would read 0'],
    ['bool, generate: { wave: sine }', 'generate', '"wave: square"'],
    [`datetime, ${at('as: uint32')}`, 'io.as', 'milliseconds'],
    [`float, writable: true, ${at('as: int16')}`, 'io.as', '6.8 would send 7'],
    [`float, setpoint: true, ${at('as: int16')}`, 'io.as', '6.8 would send 7'],
    [`float, writable: true, ${at()}, filter: { spike: 1 }`, 'filter', 'an output'],
    [`float, ${at()}, filter: { deadband: 1, smoothing: 0.5 }`, 'filter.deadband', 'turns'],
    [`int, ${at()}, filter: { deadband: 0.5 }`, 'filter.deadband', 'ignores nothing'],
    [`word, ${at()}, rollover: 65536, filter: { smoothing: 0.5 }`, 'filter.smoothing', 'a counter'],
    [`word, ${at()}, rollover: 65535`, 'rollover', '"rollover: 65536"'],
    [`int, ${at()}, rollover: 32767`, 'rollover', '"rollover: 32768"'],
    ['dword, io: { connection: ua, node: i=5 }, rollover: 4294967295', 'rollover', '"rollover: 4294967296"'],
    [`word, ${at()}, rollover: 100000`, 'rollover', 'add 34464 too much'],
    [`float, ${at('as: uint16')}, scale: { gain: 0.1 }, rollover: 6553.5`, 'rollover', '"rollover: 6553.6"'],
    [`float, ${at('as: uint16')}, scale: { gain: 0.1 }, rollover: 65536`, 'rollover', '"rollover: 6553.6"'],
    [
      `double, ${at('as: uint32')}, scale: { gain: 0.001 }, rollover: 4294967296`,
      'rollover',
      '"rollover: 4294967.296"',
    ],
    ['bool, archive: { change: { deadband: 1 } }', 'archive.change.deadband', 'a bool'],
    ['string, archive: { change: { deadband: 1 } }', 'archive.change.deadband', 'a string'],
    ['int, archive: { change: { deadband: 0.5 } }', 'archive.change.deadband', 'whole numbers'],
    [`int, ${at()}, initial: 3`, 'initial', 'from "io"'],
    ['int, formula: 1, initial: 3', 'initial', 'from "formula"'],
    ['int, period: 1s', 'period', 'neither polled nor calculated'],
    ['int, io: { connection: bus, topic: t }, period: 1s', 'period', 'MQTT'],
    ['int, formula: 1, period: 10ms', 'period', 'every 100ms, not every 10ms'],
    ['float, generate: { period: 1s }, period: 1s', 'generate.period', '2s or more'],
    [`int, ${INPUT}, ramp: 1`, 'ramp', 'cannot write'],
    [`int, ${INPUT}, clamp: [0, 1]`, 'clamp', 'cannot write'],
    [`int, ${INPUT}, resend: true`, 'resend', 'cannot write'],
    [`int, ${INPUT}, setpoint: true`, 'setpoint', 'cannot write'],
    ['bool, io: { connection: plc, discrete: 0 }, pulse: 1s', 'pulse', 'a coil'],
    ['int, io: { connection: plc, holding: 40001 }', 'io.holding', 'write "holding: 0"'],
    ['int, base: { connection: plc, input: 30011 }, io: { input: 0 }', 'base.input', 'write "input: 10"'],
    ['bool, enum: Flags, setpoint: true', 'enum', 'names no value'],
  ])('type: %s warns at %s', (settings, key, words) => {
    const warnings = warningsOf(`tags: { T: { type: ${settings} } }`);
    expect(warnings).toEqual([expect.stringContaining(words)]);
    expect(warnings[0]).toContain(`tags.T.${key}: `);
  });

  test.each([
    `float, limits: { highAlarm: 8, hysteresis: 1 }, ${ALARM}`,
    'float, limits: { highAlarm: 8 }, alarms: { a: { kind: limits, masked: true } }',
    'float, limits: { highAlarm: 8 }, alarms: { a: { when: me.interval == 3 } }',
    'float, limits: { lowLimit: 0, highLimit: 8, invalidate: true, hysteresis: 1 }',
    'bool, alarms: { a: { kind: state, states: "true; !=1;" }, b: { kind: attention } }',
    'int, alarms: { a: { kind: state, states: "-3;>1.5;<=2.5;<>0.5" } }',
    'float, alarms: { a: { kind: state, states: "1.5" } }',
    `int, ${at()}, scale: { gain: 10, offset: -40 }`,
    `int, ${at()}, scale: { raw: [0, 100], to: [0, 300] }`,
    `float, ${at('as: int16')}`,
    `float, writable: true, ${at('as: int16')}, scale: { gain: 0.1 }`,
    `int, writable: true, ${at()}, ramp: 0.5, clamp: [0, 8], resend: true`,
    `word, ${at()}, rollover: 65536`,
    `word, ${at()}, rollover: 10000`,
    `int, ${at()}, rollover: 65536`,
    `dword, ${at()}, rollover: 1e12`,
    `float, ${at()}, rollover: 1e12`,
    `float, ${at('as: uint16')}, scale: { gain: 0.1 }, rollover: 6553.6`,
    `double, ${at('as: uint32')}, scale: { gain: 0.001, offset: 5 }, rollover: 4294967.296`,
    'word, rollover: 65535',
    'bool, generate: { wave: square }',
    'bool, enum: Modes',
    'string, enum: Flags',
    `int, ${at()}, period: 10ms`,
    'int, io: { connection: ua, node: i=5 }, period: 1s',
    'int, base: { connection: plc, holding: 40000 }, io: { holding: 69 }',
    'int, io: { connection: plc, holding: 30001 }',
  ])('type: %s is sound', (settings) => {
    expect(warningsOf(`tags: { T: { type: ${settings} } }`)).toEqual([]);
  });
});

test.each([
  ['modbus-tcp, host: a, concurrentReads: 4, delay: 5ms', 'concurrentReads'],
  ['modbus-tcp, host: a, concurrentReads: 1, delay: 5ms', undefined],
  ["opcua, endpoint: 'opc.tcp://a', security: none, policy: Basic256Sha256", 'policy'],
  ["opcua, endpoint: 'opc.tcp://localhost', policy: Basic256Sha256", 'policy'],
  ["opcua, endpoint: 'opc.tcp://a', policy: Basic256Sha256", undefined],
  ["opcua, endpoint: 'opc.tcp://a', password: secret", 'password'],
  ["mqtt, url: 'mqtt://a', password: secret", 'password'],
  ["mqtt, url: 'mqtt://a', ca: a.pem", 'ca'],
  ["mqtt, url: 'ws://a', certificate: a.pem, key: b.pem", 'url'],
  ["mqtt, url: 'mqtts://a', certificate: a.pem", 'certificate'],
  ["mqtt, url: 'mqtts://a', key: a.pem", 'key'],
  ["mqtt, url: 'wss://a', ca: c.pem, certificate: a.pem, key: b.pem, user: u, password: secret", undefined],
])('the connection %s warns at %s', (settings, key) => {
  const warnings = warningsOf(`connections: { c: { driver: ${settings} } }`, '');
  expect(warnings).toEqual(key ? [expect.stringContaining(`connections.c.${key}: `)] : []);
  expect(warnings.join()).not.toContain('secret');
});

test.each([
  ['store: { name: north }', 'store.name'],
  ['types: { A: { type: int }, B: { type: bool }, C: { extends: A, type: B } }', 'types.C.type'],
  [
    "scan: 1s\ntags: { T: { type: int, procedures: [{ every: 200ms, run: 'me = 1' }] } }",
    'tags.T.procedures.0.every',
  ],
  ['types: { P: {} }\ntags: { S: { summary: { type: P } } }', 'tags.S.summary.type'],
  ['types: { P: {} }\ntags: { A: { type: P }, S: { summary: { type: P } } }', 'tags.S.summary.type'],
  [
    'tags: { A: { type: bool }, S: { summary: { type: bool, kind: state, states: "2" } } }',
    'tags.S.summary.states',
  ],
  ['tags: { A: { type: int }, L: { link: A, period: 1s } }', 'tags.L.period'],
])('%s warns at %s', (yaml, key) => {
  expect(placesOf(yaml)).toEqual([key]);
});

describe('limits in a type', () => {
  const LEVEL = 'types: { Level: { type: float, limits: { highAlarm: 8 } } }\n';

  test('are reported once, also where instances override them', () => {
    const tags = 'tags: { A: { type: Level, limits: { highAlarm: 9 } }, B: { type: Level, count: 3 } }';
    expect(placesOf(LEVEL + tags)).toEqual(['types.Level.limits']);
  });

  test('are reported for the one instance that has no alarm', () => {
    expect(warningsOf(`${LEVEL}tags: { A: { type: Level, ${ALARM} }, B: { type: Level } }`)).toEqual([
      expect.stringContaining('the limits of B raise no alarm'),
    ]);
  });

  test.each([
    'S: { summary: { type: Level, kind: limits } }',
    'S: { summary: { type: Level, when: me > 8 } }',
    'L: { link: A }, O: { alarms: { high: { when: L > 8 } } }',
  ])('are covered by %s', (cover) => {
    expect(placesOf(`${LEVEL}tags: { A: { type: Level }, ${cover} }`)).toEqual([]);
  });

  test('are not covered by a summary that only passes alarms on', () => {
    expect(placesOf(`${LEVEL}tags: { A: { type: Level }, S: { summary: { type: Level } } }`)).toContain(
      'types.Level.limits',
    );
  });
});

test("a type's mistake is reported once, with or without instances, and an override's at the override", () => {
  const type = (dataType) =>
    `types: { M: { type: ${dataType}, io: { holding: 0, as: int16 }, scale: { gain: 0.1 } } }\n`;
  const tags =
    'tags: { A: { type: M, caption: A, count: 3, base: { connection: plc }, stride: { holding: 1 } } }';
  expect(placesOf(type('int') + tags)).toEqual(['types.M.scale']);
  expect(warningsOf(type('int'))).toEqual([expect.stringContaining('types.M.scale: M holds')]);
  expect(
    placesOf(`types: { P: { members: { V: { type: float, ${at('as: int16')}, scale: { gain: 0.1 } } } } }
tags: { A: { type: P }, B: { type: P, members: { V: { type: int } } } }`),
  ).toEqual(['tags.B.members.V.type']);
});

test('a setting that is offered to many warns only if none can use it', () => {
  expect(
    placesOf(`types:
  Offer: { type: int, initial: 0, clamp: [0, 9], limits: { hysteresis: 1 }, ${ALARM} }
  Unused: { type: float, limits: { hysteresis: 1 } }
tags:
  A: { type: Offer, ${INPUT} }
  B: { type: Offer, ${at()}, limits: { highAlarm: 8 } }
  Mixed: { period: 1s, members: { Memory: { type: int }, Polled: { type: int, ${at()} } } }
  Idle: { period: 1s, members: { Memory: { type: int, count: 2 } } }`),
  ).toEqual(['tags.Idle.period']);
});

test('one mistake in a long list does not bury the other problems', () => {
  const rows = Array.from(
    { length: 150 },
    (_, index) =>
      `  T${index}: { type: int, io: { connection: plc, holding: ${40_001 + index} }, scale: { gain: 0.1 } }`,
  );
  const warnings = warningsOf(`tags:\n${rows.join('\n')}`);
  expect(warnings.filter((each) => each.includes('looks like a reference'))).toHaveLength(1);
  expect(warnings).toHaveLength(101);
  expect(warnings.at(-1)).toContain('not listed: 50');
});

test('a warning does not hide an error at the same key', () => {
  const { problems } = modelOf(
    `${PLC}tags: { T: { type: int, ${at()}, scale: { gain: 0.1, raw: [0, 1] } } }`,
  );
  expect(problems).toMatchObject([{ severity: 'error' }]);
});

test('a model with warnings runs as the warnings say', async () => {
  const { bench, value, write, plant, set } = await runModel(`${PLC}tags:
  Scaled: { type: int, ${at()}, scale: { gain: 0.1 } }
  Level: { type: float, io: { connection: plc, holding: 1 }, limits: { highAlarm: 8 } }
  Clamped: { type: int, writable: true, clamp: [0, 7.5] }`);
  bench.set('Scaled', 68, true);
  await set('Level', 9);
  await write('Clamped', 10);
  expect([value('Scaled'), value('Clamped'), await plant.alarms.list()]).toEqual([7, 8, []]);
});

const problemsIn = async (folder) => (await checkProject(folder, temporaryFolder())).problems;

test('nothing is reported inside a built-in library', async () => {
  const yaml = `version: 1
scan: 2s
include: [mnemo:equipment, mnemo:control]
enums: { MotorState: { stopped: Stopped } }
tags: { Pump: { type: Motor } }`;
  expect(await problemsIn(makeProject({ 'project.yaml': yaml }))).toEqual([]);
});

test.each(readdirSync(join(ROOT, 'examples')))('the example %s has no warning', async (name) => {
  expect(await problemsIn(join(ROOT, 'examples', name))).toEqual([]);
});

test.each(readdirSync(join(ROOT, 'type-libraries')))('%s would have no warning as a project', (name) => {
  const text = readFileSync(join(ROOT, 'type-libraries', name), 'utf8').replace('version: 1', '');
  expect(warningsOf(text, '')).toEqual([]);
});
