import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OPERATOR, runModel } from '../../../test/support/bench.ts';

const valueAt = (level) => level * 10 + 5;
const plantAt = (level) => `tags:
  Area:
    members:
      Level:
        type: float
        initial: ${valueAt(level)}
        limits: { highWarning: 10, highAlarm: 20 }
        alarms: { level: { kind: limits } }
  Off:
    type: bool
    initial: false
    procedures:
      - { on: update, run: 'if (me) disableAlarms(Area.Level); else enableAlarms(Area.Level)' }
`;

/** The table as ISA-18.2 has it. An event that a state does not list leaves it as it is. */
const TABLE = {
  normal: { raise: 'unacknowledged' },
  unacknowledged: { acknowledge: 'acknowledged', clear: 'returned' },
  acknowledged: { clear: 'normal', worsen: 'unacknowledged' },
  returned: { acknowledge: 'normal', raise: 'unacknowledged' },
};

class Reference {
  level = 0;
  free = 'normal';
  holds = [];

  get state() {
    return this.holds.at(-1) ?? this.free;
  }
  happen(event) {
    this.free = TABLE[this.free][event] ?? this.free;
  }
  moveTo(level) {
    if (level > this.level) this.happen(this.level === 0 ? 'raise' : 'worsen');
    else if (level === 0) this.happen('clear');
    this.level = level;
  }
  hold(kind) {
    if (kind !== 'suppressed' || !this.holds.includes(kind))
      this.holds = [...this.holds.filter((each) => each !== kind), kind];
  }
  release(...kinds) {
    const before = this.holds.length;
    this.holds = this.holds.filter((kind) => !kinds.includes(kind));
    if (this.holds.length < before) this.free = this.level > 0 ? 'unacknowledged' : 'normal';
  }
}

const act = (run, action, more = {}) =>
  run.plant.alarms.act(OPERATOR, { action, alarms: [{ path: 'Area.Level' }], ...more });
const moveTo = (level) => async (run, reference) => {
  await run.set('Area.Level', valueAt(level));
  reference.moveTo(level);
};

const STEPS = {
  normal: moveTo(0),
  warning: moveTo(1),
  alarm: moveTo(2),
  bad: (run) => run.spoil('Area.Level'),
  acknowledge: (run, reference) => (reference.happen('acknowledge'), act(run, 'acknowledge')),
  shelve: (run, reference) => (
    reference.hold('shelved'),
    act(run, 'shelve', { until: run.clock.now() + 500 })
  ),
  wait: (run, reference) => (reference.release('shelved'), run.clock.advance(700)),
  maintain: (run, reference) => (reference.hold('out-of-service'), act(run, 'out-of-service')),
  release: (run, reference) => (
    reference.release('shelved', 'suppressed', 'out-of-service'),
    act(run, 'release')
  ),
  disable: (run, reference) => (reference.hold('suppressed'), run.set('Off', true)),
  enable: (run, reference) => (reference.release('suppressed'), run.set('Off', false)),
  edit: (run, reference) => run.edit(plantAt(reference.level)),
  restart: async (run, reference) => {
    const stored = new Map(run.bench.journal.alarms);
    Object.assign(
      run,
      await runModel(plantAt(reference.level), new Date(run.clock.now()).toISOString(), stored),
    );
  },
};

test('any run of events follows the state table, through edits and restarts', async () => {
  const reached = new Set();
  const steps = fc.array(fc.constantFrom(...Object.keys(STEPS)), {
    minLength: 5,
    maxLength: 25,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(steps, async (names) => {
      const [run, reference] = [await runModel(plantAt(0)), new Reference()];
      for (const name of names) {
        await STEPS[name](run, reference);
        await run.bench.settle();
        const [listed] = await run.plant.alarms.list();
        const { alarm = false, attention = false } = run.state('Area');
        expect({ state: listed?.state ?? 'normal', alarm, attention }).toEqual({
          state: reference.state,
          alarm: reference.level > 0,
          attention: ['unacknowledged', 'returned'].includes(reference.state),
        });
        reached.add(reference.state);
      }
    }),
    { numRuns: 150 },
  );
  expect(reached.size).toBe(7);
});
