import { describe, expect, test } from 'vitest';
import { OPERATOR, PLC, runModel } from '../../../test/support/bench.ts';
import { modelOf } from '../../../test/support/bindings.ts';

async function start(yaml, stored = undefined) {
  const run = await runModel(yaml, undefined, stored);
  const act = (action, path) =>
    run.plant.alarms.act(OPERATOR, { action, alarms: [{ path }], comment: 'Why' });
  return {
    ...run,
    act,
    list: async () =>
      (await run.plant.alarms.list()).map(({ path, state, message }) => `${path} ${state} ${message}`),
    records: () =>
      run.bench.journal.entries.filter(({ alarm }) => alarm).map(({ kind, event }) => `${kind} ${event}`),
  };
}

describe('at a start', () => {
  const PLANT = `${PLC}tags:
  In: { type: int, count: 3, io: { connection: plc, holding: 0 }, stride: { holding: 1 }, alarms: { b: { kind: bad } } }
  Twice: { type: int, formula: In1 * 2, alarms: { b: { kind: bad } } }`;

  test('devices that answer raise nothing, even on a line so slow that the first poll takes 12 s', async () => {
    const run = await start(PLANT);
    for (const path of ['In3', 'In2', 'In1']) {
      await run.clock.advance(4000);
      await run.set(path, 1);
    }
    await run.edit(PLANT.replace('poll: 100ms', 'poll: 200ms'));
    await run.clock.advance(1000);
    for (const path of ['In1', 'In2', 'In3']) await run.set(path, 1);
    await run.clock.advance(6000);
    expect(run.records()).toEqual([]);
  });

  test('a tag that is never read raises its alarm, and one that fails after an answer does so at once', async () => {
    const run = await start(PLANT);
    for (const path of ['In1', 'In2']) await run.set(path, 1);
    await run.spoil('In1');
    expect((await run.list()).sort()).toEqual([
      'In1 unacknowledged Bad quality',
      'Twice unacknowledged Bad quality',
    ]);
    await run.clock.advance(5200);
    expect(await run.list()).toContain('In3 unacknowledged Bad quality');
  });
});

describe('a lost connection', () => {
  const plantWith = (alarm) =>
    `connections: { plc: { driver: modbus-tcp, host: localhost, ${alarm} } }
tags: { In: { type: int, count: 50, io: { connection: plc, holding: 0 }, stride: { holding: 1 } } }`;

  test('is one alarm and one record, and a short loss is none', async () => {
    const run = await start(plantWith(''));
    for (const [isConnected, time] of [
      [false, 1000],
      [true, 1000],
      [false, 20_000],
    ]) {
      await run.connect(isConnected);
      await run.clock.advance(time);
    }
    expect(await run.plant.alarms.list()).toMatchObject([
      {
        path: 'Service.Connections.plc',
        state: 'unacknowledged',
        severity: 700,
        value: 'disconnected by the scenario',
      },
    ]);
    await run.connect(true);
    expect(run.records()).toEqual(['alarm Connection lost', 'cleared Connection lost']);
  });

  test.each([
    ['alarm: false', [], []],
    ['alarm: { severity: 200, onDelay: 10s }', [], [200]],
    ['alarm: true', [700], [700]],
  ])('follows %s', async (alarm, early, late) => {
    const run = await start(plantWith(alarm));
    await run.connect(false);
    for (const severities of [early, late]) {
      await run.clock.advance(6000);
      expect((await run.plant.alarms.list()).map(({ severity }) => severity)).toEqual(severities);
    }
  });

  test('is not connected anew for an edit of its alarm', async () => {
    const run = await start(plantWith(''));
    await run.set('In1', 4);
    await run.edit(plantWith('alarm: false'));
    expect(run.state('In1')).toMatchObject({ value: 4, quality: 192 });
  });

  test.each([
    ['alarm: no', 'expected false, or settings'],
    ['alarm: { severity: 1001 }', '1000'],
    ['alarm: { ondelay: 1s }', 'onDelay'],
  ])('%s is an error', (alarm, message) => {
    expect(modelOf(plantWith(alarm)).problems).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});

describe('a new cause', () => {
  const codeWith = (states, more = '') => `tags:
  Code:
    type: int
    initial: 0
    ${more}
    alarms: { code: { kind: state, states: "${states}" } }
    procedures: [{ on: event, run: 'event.message = "Code " + me; event.severity = me == 7 ? 800 : 500' }]`;

  test.each([
    ['7;9', '', 'unacknowledged Code 9'],
    ['!=0', '', 'unacknowledged Code 9'],
    ['>0', '', 'unacknowledged Code 9'],
    ['>5', '', 'acknowledged Code 7'],
    ['>0', 'unit: bar', 'acknowledged Code 7'],
    ['7;>8', 'unit: bar', 'unacknowledged Code 9'],
  ])('with the states %s and "%s", 7 and then 9 is %s', async (states, more, shown) => {
    const run = await start(codeWith(states, more));
    await run.set('Code', 7);
    await run.act('acknowledge', 'Code');
    await run.set('Code', 9);
    expect(await run.list()).toEqual([`Code ${shown}`]);
  });

  test('that is milder waits its turn behind the worse', async () => {
    const run = await start(codeWith('7;9'));
    for (const value of [7, 9]) await run.set('Code', value);
    for (const shown of ['unacknowledged Code 7', 'unacknowledged Code 9', 'acknowledged Code 9']) {
      expect(await run.list()).toEqual([`Code ${shown}`]);
      await run.act('acknowledge', 'Code');
    }
  });

  test('is one that has changed while the host was down, and the same one is none', async () => {
    const run = await start(codeWith('7;9').replace('initial: 0', 'initial: 7'));
    await run.act('acknowledge', 'Code');
    for (const [value, state] of [
      [7, 'acknowledged'],
      [9, 'unacknowledged'],
    ]) {
      const next = await start(
        codeWith('7;9').replace('initial: 0', `initial: ${value}`),
        new Map(run.bench.journal.alarms),
      );
      expect(await next.list()).toEqual([`Code ${state} Code ${value}`]);
    }
  });
});

describe('tags that an edit drops', () => {
  const HEAD = 'scan: 10s\ntags:\n  Kept: { type: int, initial: 0 }\n';
  const WHOLE = `${HEAD}  Trip: { type: bool, initial: false, alarms: { trip: { when: me } } }
  Door: { type: bool, initial: false, alarms: { open: { when: me } } }
  Level: { type: int, initial: 1 }`;

  async function startWithStates() {
    const run = await start(WHOLE);
    await run.set('Trip', true);
    await run.act('out-of-service', 'Door');
    run.plant.force('Level', 9);
    return run;
  }

  test.each([
    ['between tags', HEAD],
    ['inside a tag', `${HEAD}  Trip: { type: bool }`],
  ])('come back as they were, from a file cut %s', async (_, cut) => {
    const run = await startWithStates();
    const [alarms, records] = [await run.plant.alarms.list(), run.records()];
    await run.edit(cut);
    expect(await run.list()).toEqual([]);
    await run.clock.advance(1500);
    await run.edit(WHOLE);
    expect(await run.plant.alarms.list()).toEqual(expect.arrayContaining(alarms));
    expect(run.records()).toEqual(records);
    expect([run.state('Trip'), run.state('Level')]).toMatchObject([
      { value: true, attention: true },
      { value: 9, quality: 216 },
    ]);
  });

  test("keep their alarms' states through a restart", async () => {
    const run = await startWithStates();
    await run.edit(HEAD);
    const next = await start(HEAD, new Map(run.bench.journal.alarms));
    await next.edit(WHOLE);
    expect((await next.list()).sort()).toEqual(['Door out-of-service open', 'Trip returned trip']);
  });

  test('start afresh after an hour', async () => {
    const run = await startWithStates();
    await run.edit(HEAD);
    await run.clock.advance(3_620_000);
    await run.edit(WHOLE);
    expect([await run.list(), run.value('Trip'), run.value('Level')]).toEqual([[], false, 1]);
  });
});
