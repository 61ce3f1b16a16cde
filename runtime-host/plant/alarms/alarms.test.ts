import { expect, test } from 'vitest';
import { OPERATOR, PLC, runModel } from '../../../test/support/bench.ts';
import { modelOf } from '../../../test/support/bindings.ts';

async function runAlarms(yaml) {
  const run = await runModel(yaml);
  const list = () => run.plant.alarms.list();
  return {
    ...run,
    list,
    states: async () => (await list()).map(({ path, name, state }) => `${path}/${name} ${state}`).sort(),
    records: () =>
      run.bench.journal.entries.map(({ kind, event, severity }) => `${kind} ${event} ${severity}`),
    acknowledge: (path, more = {}) =>
      run.plant.alarms.act(OPERATOR, { action: 'acknowledge', alarms: [{ path, ...more }] }),
  };
}

const one = (alarm, more = '') =>
  runAlarms(`tags:\n  A: { type: int, initial: 0, ${more} alarms: { a: ${alarm} } }`);

test('"states" is true if any part is', async () => {
  const run = await one('{ kind: state, states: "3;=5;>=10" }');
  const active = [];
  for (let value = 0; value < 12; value++) {
    await run.set('A', value);
    if (run.state('A').alarm) active.push(value);
  }
  expect(active).toEqual([3, 5, 10, 11]);
});

test('a change counts only between good values', async () => {
  const run = await one('{ kind: change }');
  await run.spoil('A');
  await run.set('A', 0);
  expect(await run.states()).toEqual([]);
  await run.set('A', 1);
  expect(await run.states()).toEqual(['A/a returned']);
  expect(run.records()).toEqual(['alarm Changed 500']);
});

test('each limit is a sub-condition with its own severity, and the worst stays until it is acknowledged', async () => {
  const run = await one(
    '{ kind: limits, warningSeverity: 200, severity: 600 }',
    'limits: { highWarning: 10, highAlarm: 20 },',
  );
  await run.set('A', 11);
  await run.acknowledge('A');
  await run.set('A', 21);
  expect(await run.list()).toMatchObject([
    { state: 'unacknowledged', condition: 'highAlarm', severity: 600 },
  ]);
  await run.set('A', 11);
  expect(await run.list()).toMatchObject([
    { state: 'unacknowledged', condition: 'highAlarm', severity: 600 },
  ]);
  await run.acknowledge('A');
  expect(await run.list()).toMatchObject([
    { state: 'acknowledged', condition: 'highWarning', severity: 200 },
  ]);
});

test('delays hold back what does not last', async () => {
  const run = await one('{ when: me > 0, onDelay: 1s, offDelay: 2s, acknowledge: false }');
  const after = async (value, time) => {
    await run.set('A', value);
    await run.clock.advance(time);
    return run.states();
  };
  expect(await after(1, 900)).toEqual([]);
  expect(await after(0, 100)).toEqual([]);
  expect(await after(1, 900)).toEqual([]);
  expect(await after(2, 200)).toEqual(['A/a acknowledged']);
  expect(await after(0, 1900)).toEqual(['A/a acknowledged']);
  expect(await after(0, 200)).toEqual([]);
});

test('bad quality raises "bad" alone, and clears nothing', async () => {
  const run = await runAlarms(`${PLC}tags:
  A: { type: int, io: { connection: plc, holding: 0 }, alarms: { lost: { kind: bad }, high: { when: me > 5 } } }`);
  await run.set('A', 9);
  await run.clock.advance(200);
  await run.acknowledge('A');
  expect(await run.states()).toEqual(['A/high acknowledged']);
  await run.connect(false);
  expect(await run.states()).toEqual(['A/high acknowledged', 'A/lost unacknowledged']);
});

const PUMPS = `types:
  Pump:
    members:
      Trip: { type: bool, initial: false, alarms: { trip: { when: me, severity: 300, message: Tripped } } }
tags:
  Hall:
    members:
      P1: { type: Pump }
      P2: { type: Pump, members: { Trip: { alarms: { trip: { severity: 700 } } } } }
      P3: { type: Pump, members: { Trip: { alarms: { trip: { masked: true } } } } }
`;

test('an alarm is set on a type, is overridden key by key, and rolls up', async () => {
  const run = await runAlarms(PUMPS);
  for (const pump of ['P1', 'P2', 'P3']) await run.set(`Hall.${pump}.Trip`, true);
  expect(run.records()).toEqual(['alarm Tripped 300', 'alarm Tripped 700']);
  expect(run.state('Hall')).toMatchObject({ alarm: true, attention: true, alarmSeverity: 700 });
  await run.acknowledge('Hall.P2');
  await run.set('Hall.P2.Trip', false);
  expect(run.state('Hall')).toMatchObject({ alarm: true, attention: true, alarmSeverity: 300 });
  await run.acknowledge('Hall');
  expect(run.state('Hall')).toMatchObject({ alarm: true, attention: false });
});

test('an acknowledgement of an old episode leaves a new one waiting', async () => {
  const run = await one('{ when: me > 0 }');
  await run.set('A', 1);
  const [{ episode }] = await run.list();
  await run.acknowledge('A');
  await run.set('A', 0);
  await run.set('A', 1);
  expect(await run.acknowledge('A', { name: 'a', episode })).toMatchObject({ changed: 0 });
});

test('"attention" escalates what is left unacknowledged, and does not keep itself up', async () => {
  const run = await runAlarms(
    PUMPS.replace('  Hall:\n', '  Hall:\n    alarms: { late: { kind: attention, onDelay: 1s } }\n'),
  );
  await run.set('Hall.P1.Trip', true);
  await run.clock.advance(1200);
  expect(await run.states()).toContain('Hall/late unacknowledged');
  await run.acknowledge('Hall.P1');
  expect(await run.states()).toContain('Hall/late returned');
});

test('a summary latches, and its Control takes bits', async () => {
  const run = await runAlarms(
    `${PUMPS}  Any: { type: int, summary: { type: Pump, under: Hall, markMembers: true } }`,
  );
  const summary = () => [run.value('Any'), run.state('Any').attention];
  await run.set('Hall.P1.Trip', true);
  expect(summary()).toEqual([1, true]);
  await run.write('Any.Control', 1);
  await run.set('Hall.P1.Trip', false);
  expect(summary()).toEqual([1, true]);
  await run.write('Any.Control', 1 | 2);
  expect([...summary(), run.state('Hall.P1').attention]).toEqual([0, false, true]);
  await run.write('Any.Control', 4);
  expect(run.state('Hall.P1').attention).toBe(false);
});

test('a summary with autoReset follows its members', async () => {
  const run = await runAlarms(
    `${PUMPS}  Any: { type: int, summary: { type: Pump, when: Trip, autoReset: true } }`,
  );
  const values = [];
  for (const [pump, value] of [
    ['P1', true],
    ['P3', true],
    ['P1', false],
    ['P3', false],
  ]) {
    await run.set(`Hall.${pump}.Trip`, value);
    values.push(run.value('Any'));
  }
  expect(values).toEqual([1, 1, 1, 0]);
});

test('"on: event" revises the event before it goes out', async () => {
  const run = await one(
    '{ when: me > 0 }',
    `procedures: [{ on: event, run: 'event.message = event.condition + " at " + me; event.severity += 100' }],`,
  );
  await run.set('A', 7);
  expect(run.records()).toEqual(['alarm a at 7 600']);
});

test('an alarm that has left the model for an hour leaves a record', async () => {
  const run = await one('{ when: me > 0 }');
  await run.set('A', 1);
  await run.edit('scan: 1min\ntags:\n  A: { type: int }');
  await run.clock.advance(61 * 60_000);
  expect([await run.states(), run.bench.journal.alarms.size]).toEqual([[], 0]);
  expect(run.bench.journal.entries.at(-1).comment).toBe('The alarm is no longer in the model');
});

test.each([
  ['{}', 'needs "when" or "kind"'],
  ['{ when: me, kind: bad }', 'give one of them'],
  ['{ when: Nope }', 'Nope'],
  ['{ kind: limits }', 'has no "limits"'],
  ['{ kind: state, states: "1;x" }', 'expected a number'],
  ['{ kind: change, onDelay: 1s }', 'cannot delay a change'],
  ['{ when: me, severity: 1001 }', '1000'],
])('%s is an error', (alarm, message) => {
  const { problems } = modelOf(`tags:\n  A: { type: int, alarms: { a: ${alarm} } }`);
  expect(problems).toMatchObject([
    { severity: 'error', line: expect.any(Number), message: expect.stringContaining(message) },
  ]);
});

const withLimits = (alarm = '', more = '') =>
  `${PLC}tags:\n  A: { type: int, io: { connection: plc, holding: 0 }, limits: { highWarning: 80, highAlarm: 90, hysteresis: 2 }, alarms: { a: { kind: limits, ${alarm} } }, ${more} }`;

test('the worst limit stays on show among limits of one severity', async () => {
  const run = await runAlarms(withLimits());
  for (const value of [95, 85]) await run.set('A', value);
  expect(await run.list()).toMatchObject([{ condition: 'highAlarm' }]);
});

test('an alarm that its hysteresis holds outlasts an edit and a restart', async () => {
  const run = await runAlarms(withLimits());
  for (const value of [81, 79]) await run.set('A', value);
  await run.edit(withLimits('', 'archive: { change: {} }'));
  expect(await run.states()).toEqual(['A/a unacknowledged']);
  const next = await runModel(withLimits(), undefined, new Map(run.bench.journal.alarms));
  await next.set('A', 79);
  expect(await next.plant.alarms.list()).toMatchObject([{ state: 'unacknowledged' }]);
});

test('time at a milder limit does not count towards clearing', async () => {
  const run = await runAlarms(withLimits('offDelay: 10s'));
  await run.set('A', 95);
  await run.acknowledge('A');
  await run.set('A', 85);
  await run.clock.advance(9000);
  await run.set('A', 70);
  await run.clock.advance(9000);
  expect(await run.list()).toMatchObject([{ state: 'acknowledged', condition: 'highWarning' }]);
  await run.clock.advance(1500);
  expect(await run.list()).toEqual([]);
});

test('a summary that resets itself does so when its last member is deleted', async () => {
  const plant = (members) =>
    `types: { P: { type: bool, initial: true, alarms: { f: { when: me } } } }\ntags: { S: { type: int, summary: { type: P, autoReset: true } }, ${members} }`;
  const run = await runAlarms(plant('A: { type: P }'));
  expect(run.value('S')).toBe(1);
  await run.edit(plant(''));
  expect(run.value('S')).toBe(0);
});
