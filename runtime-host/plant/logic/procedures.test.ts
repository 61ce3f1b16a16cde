import { describe, expect, test } from 'vitest';
import { formatProblem } from '../../../shared/model/problem.ts';
import { PLC, runModel } from '../../../test/support/bench.ts';
import { modelOf } from '../../../test/support/bindings.ts';

const TAGS = `${PLC}
types: { Pump: { members: { Speed: { type: int, initial: 5 } } } }
tags:
  N: { type: int, initial: 0 }
  X: { type: double, initial: 0 }
  W: { type: word, initial: 1 }
  S: { type: string, initial: '' }
  Unread: { type: int }
  Twice: { type: int, formula: N * 2 }
  Out: { type: int, maxScale: 100, io: { connection: plc, holding: 0 } }
  In: { type: int, io: { connection: plc, input: 0 } }
  Level 1: { members: { Valve state: { type: int, initial: 7 } } }
  Pump: { type: Pump, count: 3 }
  Pumps: { collect: { type: Pump } }`;
const withCode = (code, trigger = 'on: update') =>
  `${TAGS}\n  Go:\n    type: int\n    writable: true\n    procedures:\n      - ${trigger}\n        run: |\n          ${code.replaceAll('\n', '\n          ')}\n`;

async function after(code) {
  const running = await runModel(withCode(code));
  await running.write('Go', 1);
  return running;
}

test.each([
  ['var a = 2; a *= 5; a -= 1; a %= 5; a <<= 2; a |= 1; N = a', 'N', { value: 17, quality: 192 }],
  ['N = 1\nN++ // one more\n/* and\n two */ N += 2', 'N', { value: 4 }],
  ['if (Go == 0) N = 1; else if (Go == 1) N = 2; else N = 3', 'N', { value: 2 }],
  ['if (Unread > 0) N = 1\nif (!(Unread > 0)) N = 2', 'N', { value: 0 }],
  ['var i = 0\nwhile (true) { i++; if (i == 3) continue; if (i > 5) break; N += i }', 'N', { value: 12 }],
  [
    'for (p in Pumps) { p.Speed += 1; N += p.Speed; S += p.name; if (N > 10) return }\nS = "not reached"',
    'S',
    { value: 'Pump1Pump2' },
  ],
  ['for (member in Pump2) N = member', 'N', { value: 5 }],
  ['N = $"Level 1.Valve state" + @1.Pump1.Speed + @root.W + me', 'N', { value: 14 }],
  ['N = 2.6; X = N', 'X', { value: 3 }],
  ['S = upper(format("%03d", int("42.9"))) + string(bool(2))', 'S', { value: '042true' }],
  ['commit N = 4; X = Twice', 'X', { value: 8 }],
  ['X = 1 / N', 'X', { value: 0, quality: 84 }],
  ['W = -1', 'W', { value: 1, quality: 84 }],
  ['var u = Unread + 1; X = u; N = u.quality', 'N', { value: 88, quality: 192 }],
  ['X = VQ(3, 24)', 'X', { value: 3, quality: 24 }],
  ['X = VT(0, 1000)', 'X', { value: 0, quality: 192, time: 1000 }],
  ['X = VQT(3, 64, 2000)', 'X', { value: 3, quality: 64, time: 2000 }],
  ['X = VQ(Unread, 192)', 'X', { value: 0, quality: 84 }],
])('%s', async (code, path, state) => {
  const running = await after(code);
  expect([running.state(path), running.bench.failures]).toMatchObject([state, []]);
});

test.each([
  ['', [['Go=1', 'N=10', 'Twice=20']]],
  ['commit ', [...Array.from({ length: 10 }, (_, index) => [`N=${index + 1}`]), ['Go=1', 'Twice=20']]],
])('a loop that adds 1 ten times with "%s" publishes accordingly', async (word, published) => {
  expect((await after(`var i = 0; while (i < 10) { ${word}N = N + 1; i++ }`)).changes).toEqual(published);
});

test('log names its tag, and marks what is bad', async () => {
  expect((await after('log("level", N, Unread, VQ(2, 24))')).bench.log).toEqual(['Go: level 0 ??? 2 (bad)']);
});

describe('triggers', () => {
  const counting = (trigger, start = undefined, zone = '') =>
    runModel(zone + withCode('N++', trigger), start);

  test.each([
    ['change', 2],
    ['any-change', 3],
    ['update', 4],
  ])('on: %s', async (on, count) => {
    const { write, spoil, clock, value } = await counting(`on: ${on}`);
    await write('Go', 1);
    await write('Go', 1);
    await clock.advance(50);
    await write('Go', 1);
    await spoil('Go');
    expect(value('N')).toBe(count);
  });

  test.each([
    ['on: scan', 30],
    ['on: start', 1],
    ['every: 1s', 3],
    ['every: 250ms', 12],
    ['cron: "*/2 * * * * *"', 1],
  ])('%s runs %i times in 3 s, whatever commands and edits come between', async (trigger, count) => {
    const { write, edit, clock, value } = await counting(trigger);
    await clock.advance(1550);
    await write('Go', 1);
    await edit(`${withCode('N++', trigger)}  New: { type: int }`);
    await clock.advance(1450);
    expect(value('N')).toBe(count);
  });

  test.each([
    ['0 0 1 ? * MON-FRI', '2030-01-04T12:00Z', 5, ['01-07T00:00', '01-08T00:00', '01-09T00:00']],
    ['0 30 2 * * *', '2030-03-30T00:00Z', 3, ['03-30T01:30', '03-31T01:00', '04-01T00:30']],
    ['0 30 2 * * *', '2030-10-26T00:00Z', 3, ['10-26T00:30', '10-27T00:30', '10-28T01:30']],
    ['0 0 * * * *', '2030-10-26T23:30Z', 0.125, ['10-27T00:00', '10-27T01:00', '10-27T02:00']],
  ])('cron "%s" in Berlin from %s', async (line, start, days, times) => {
    const { clock, plant } = await counting(
      `cron: "${line}"`,
      start,
      'timeZone: Europe/Berlin\nscan: 10min\n',
    );
    const seen = [];
    plant.scan.on(
      'changes',
      (tags) => tags.includes(plant.tag('N')) && seen.push(new Date(clock.now()).toISOString().slice(5, 16)),
    );
    await clock.advance(days * 86_400_000);
    expect(seen).toEqual(times);
  });

  test('"every" and elapsed() take no notice when the time of day is set', async () => {
    const { clock, value } = await runModel(withCode('X += elapsed()', 'every: 1s'));
    await clock.advance(2000);
    clock.setTime(0);
    await clock.advance(2000);
    expect(value('X')).toBe(3);
  });

  test('each sample that arrives within one scan is seen', async () => {
    const { bench, value } = await runModel(`${PLC}tags:
  Edges: { type: int, initial: 0 }
  A: { type: bool, io: { connection: plc, coil: 0 }, procedures: [{ on: change, run: if (me) Edges++ }] }`);
    for (const sample of [true, false, true, false]) bench.set('A', sample, false);
    await bench.settle();
    expect(value('Edges')).toBe(2);
  });
});

describe('a device', () => {
  test('is sent only what differs, and shows its own state', async () => {
    const { clock, bench, write } = await runModel(withCode('Out = Go.good ? Go : 1', 'on: scan'));
    await clock.advance(1000);
    await write('Go', 7);
    await clock.advance(1000);
    expect(bench.writes.map(({ value }) => value)).toEqual([1, 7]);
  });

  test.each([
    ['Out = 101', 'above the most'],
    ['Out = Unread', 'the value is bad'],
  ])('is not sent %s', async (code, reason) => {
    const { bench } = await after(`N = 1\n${code}`);
    expect([bench.writes, bench.failures]).toEqual([
      [],
      [expect.stringMatching(`^Go, procedure 1, line 2: Out was not written: .*${reason}`)],
    ]);
  });

  test('one that fails is journalled, though not again and again', async () => {
    const { bench, write, connect, clock } = await runModel(withCode('Out = 5'));
    const failures = () => bench.journal.entries.filter(({ path }) => path === 'Out');
    await connect(false);
    await write('Go', 1);
    await write('Go', 1);
    expect(failures()).toMatchObject([
      { kind: 'refusal', event: 'By a procedure: ? → 5', result: 'device-lost' },
    ]);
    await clock.advance(10_000);
    await write('Go', 1);
    expect(failures()).toHaveLength(2);
  });
});

describe('what goes wrong', () => {
  test.each([
    [
      'N = 1\ncommit X = 2\nwhile (true) {}',
      'line 3: stopped, because it took more than its budget of 100000 steps',
    ],
    [
      'N = 1\ncommit X = 2\nvar s = "ab"\nwhile (true) {\n  s += s\n}',
      /line 5: stopped, because it (held|took) more than its budget/,
    ],
    ['N = 1\nwhile (true) commit X = 2', 'line 2: stopped'],
  ])('%s is stopped, and loses what it has not committed', async (code, report) => {
    const { bench, value } = await after(code);
    expect([value('N'), value('X'), value('Service.Logic.Failures')]).toEqual([0, 2, 1]);
    expect(bench.failures).toEqual([expect.stringMatching(report)]);
    expect(value('Service.Logic.LastFailure')).toBe(bench.failures[0]);
  });

  test('the memory budget is that of the project', async () => {
    const { write, bench } = await runModel(
      `budget: { memory: 1000 }\n${withCode('while (true) S += "0123456789"')}`,
    );
    await write('Go', 1);
    expect(bench.failures).toEqual([expect.stringContaining('held more than its budget of 1000 bytes')]);
  });

  test('many runaways share one scan, rest, and are each reported once, while the rest goes on', async () => {
    const { clock, value, bench } = await runModel(`budget: { steps: 1000 }
tags:
  Bad: { count: 30, procedures: [{ on: scan, run: 'while (true) {}' }] }
  Good: { type: int, initial: 0, procedures: [{ on: scan, run: me++ }] }`);
    await clock.advance(100);
    expect(bench.failures.length).toBeLessThanOrEqual(10);
    await clock.advance(9900);
    expect(bench.failures).toHaveLength(30);
    expect(value('Good')).toBeGreaterThan(80);
    expect(value('Service.Logic.Failures')).toBeLessThanOrEqual(30 * 4);
    expect(value('Service.Scan.Overruns')).toBeGreaterThan(0);
  });

  test('triggers that fire each other, also through a formula, are cut off and named', async () => {
    const { write, clock, bench, value } = await runModel(`tags:
  A: { type: int, initial: 0, writable: true, procedures: [{ on: change, run: B = me + 1 }] }
  B: { type: int, initial: 0 }
  C: { type: int, formula: B, procedures: [{ on: change, run: A = me + 1 }] }`);
    await write('A', 1);
    await clock.advance(1000);
    expect(value('A')).toBe(101);
    expect(bench.failures).toEqual([expect.stringMatching(/cut off: (A, C|C, A)$/)]);
  });

  test('a flood of log lines is thinned', async () => {
    const { clock, bench } = await runModel(
      withCode('var i = 0; while (i < 100) { i++; log(i) }', 'on: scan'),
    );
    await clock.advance(900);
    expect(bench.log).toHaveLength(51);
  });
});

test.each([
  ['N = 1\n  X = Twcie', /:24:17: error: unknown tag "Twcie"; did you mean "Twice"/],
  ['N = S', /N takes a number or a flag, but S is text/],
  ['S = N', /S takes text, but N is a number; convert it with string/],
  ['var a = 1; a = "x"', /a takes a number/],
  ['if (S == 1) N = 1', /a comparison with S takes text/],
  ['X = sqrt(S) * 2', /sqrt takes a number/],
  ['for (p in Pumps) p.Sped = 1', /did you mean "Pump1.Speed"/],
  ['for (p in N) X = p', /N is a single value/],
  ['Twice = 1', /Twice cannot be assigned: it is calculated/],
  ['In = 1', /its device only gives it/],
  ['N.quality = 1', /set quality and time with VQ/],
  ['{ var a = 1 }', /expected a statement/],
  ['if (N) { var a = 1 }\nX = a', /unknown tag "a"/],
  ['if (N = 1) X = 1', /compare with ==/],
  ['break', /only inside a loop/],
  ['X = event.severity', /unknown tag "event.severity"/],
  ['X = sqr(2)', /unknown function "sqr"; did you mean "sqrt"/],
])('the checker refuses %s', (code, problem) => {
  expect(modelOf(withCode(code)).problems.map(formatProblem)).toEqual([expect.stringMatching(problem)]);
});

test.each([
  ['{ procedures: [{ every: 50ms, run: "" }] }', 'expected 100ms or more'],
  ['{ procedures: [{ run: "" }] }', 'exactly one of'],
  ['{ procedures: [{ cron: "0 1 * * *", run: "" }] }', 'expected six fields'],
  ['{ procedures: [{ cron: "0 0 25 * * *", run: "" }] }', 'no cron line'],
  ['{ procedures: [{ cron: "0 0 0 30 2 *", run: "" }] }', 'no such day'],
  ['{ procedures: [{ on: change, run: "" }] }', 'has no value that could change'],
  ['{ members: { B: { type: int } }, procedures: [{ on: scan, run: B = 1 }] }', 'did you mean "me.B"'],
  ['{ type: int, formula: \'"one"\' }', 'A takes a number'],
])('the checker refuses the tag %s', (tag, message) => {
  expect(modelOf(`tags: { A: ${tag} }`).problems.map(formatProblem)).toEqual([
    expect.stringContaining(message),
  ]);
});

test('a stamp passes through a choice', async () => {
  const { state } = await after('N = W ? VQT(5, 24, 1000) : 0;');
  expect(state('N')).toMatchObject({ value: 5, quality: 24, time: 1000 });
});
