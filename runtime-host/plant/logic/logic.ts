import type { EventField } from '../../../shared/grammar/procedures/procedure.ts';
import { type Budget, BudgetOverrun, type Machine, Run } from '../../../shared/grammar/procedures/run.ts';
import type { Stamped } from '../../../shared/grammar/stamps.ts';
import { isEqual } from '../../../shared/model/is-equal.ts';
import { movedPath, type Moves } from '../../../shared/model/moves.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import type { Clock } from '../../base/clock.ts';
import { Model } from '../model/model.ts';
import { placeIn, type Routine } from '../model/routine.ts';
import type { Tag } from '../model/tag.ts';
import type { Difference } from '../values/values.ts';
import { Triggers } from './triggers.ts';

const LONGEST_CHAIN = 100;
/** One scan gives its procedures this many budgets of steps together. Those left over go first in the next. */
const BUDGETS_A_SCAN = 10;
const RESTS = { first: 1000, longest: 32_000 };

/** What procedures act on. */
export interface Workshop {
  recompute(): void;
  /** `place` says which assignment it was, for a device that refuses it later. */
  write(tag: Tag, sample: Stamped, publishes: boolean, place: () => string): void;
  log(path: string, text: string): void;
  /** `by` is the path of the tag whose procedure does it. */
  switchAlarms(tag: Tag, name: string | undefined, isEnabled: boolean, by: string): void;
  fail(place: string, reason: string): void;
}

/** Why a routine is due: `after` is the run that set it off. */
interface Cause {
  readonly routine: Routine;
  readonly depth: number;
  readonly after: Cause | undefined;
}

/** Runs procedures when they are due, within budgets, so that none can hold up the scan. */
export class Logic {
  readonly #clock: Clock;
  readonly #workshop: Workshop;
  readonly #triggers: Triggers;
  #model = new Model();
  #budget: Budget = { steps: 0, memory: 0 };
  #due = new Map<Routine, Cause>();
  #resting = new Set<Routine>();
  /** The run whose writes are being felt. */
  #cause: Cause | undefined;
  #running: Routine | undefined;
  #stepsLeft = 0;

  constructor(clock: Clock, workshop: Workshop) {
    this.#clock = clock;
    this.#workshop = workshop;
    this.#triggers = new Triggers(clock);
  }

  /** A routine that an edit leaves as it is carries on. A new or changed one starts. */
  load(model: Model, budget: Budget, moves: Moves): void {
    const before = new Map<string, Routine[]>();
    for (const routine of this.#model.routines) {
      const path = movedPath(routine.path, moves);
      if (!before.get(path)?.push(routine)) before.set(path, [routine]);
    }
    // A rename rewrites the text of those that name the tag, and changes nothing that they do.
    const isSame = (one: Routine, other: Routine): boolean =>
      moves.size > 0 ? one.number === other.number : isEqual(one.settings, other.settings);
    const waiting = new Set([...this.#due.keys(), ...this.#resting]);
    this.#model = model;
    this.#budget = budget;
    this.#due = new Map();
    this.#resting = new Set();
    this.#stepsLeft = budget.steps * BUDGETS_A_SCAN;
    this.#triggers.load(model.routines);
    for (const routine of model.routines) {
      const old = before.get(routine.path)?.findLast((each) => isSame(each, routine));
      if (old) routine.history = old.history;
      if (old ? waiting.has(old) : routine.settings.on === 'start') this.#fire(routine);
    }
  }

  watches(tag: Tag): boolean {
    return this.#triggers.watches(tag);
  }

  sampled(tag: Tag, difference: Difference): void {
    this.#triggers.ofSample(tag, difference, this.#fire);
  }

  startScan(scanPeriod: number): void {
    this.#stepsLeft = this.#budget.steps * BUDGETS_A_SCAN;
    for (const routine of this.#resting)
      if (!this.#isResting(routine) && this.#resting.delete(routine)) this.#fire(routine);
    this.#triggers.ofTime(scanPeriod, this.#fire);
  }

  /** Runs what is due, and what that sets off. Returns false if the scan's steps ran out first. */
  runDue(): boolean {
    this.#workshop.recompute();
    while (this.#due.size > 0 && this.#stepsLeft > 0) {
      for (const cause of [...this.#due.values()]) {
        if (this.#stepsLeft <= 0) break;
        this.#due.delete(cause.routine);
        if (cause.depth > LONGEST_CHAIN) this.#cutOff(cause);
        else this.#run(cause);
      }
      this.#workshop.recompute();
    }
    this.#cause = undefined;
    return this.#due.size === 0;
  }

  /** Lets a tag's `on: event` procedures change an alarm's event before it goes out. */
  reviseEvent(tag: Tag, event: Record<EventField, Scalar>): void {
    for (const routine of this.#triggers.ofEvent(tag))
      this.#run({ routine, depth: 1, after: undefined }, event);
  }

  readonly #fire = (routine: Routine): void => {
    // What a procedure writes to its own tag does not set it off again.
    if (routine === this.#running || this.#due.has(routine)) return;
    if (this.#isResting(routine)) this.#resting.add(routine);
    else this.#due.set(routine, { routine, depth: (this.#cause?.depth ?? 0) + 1, after: this.#cause });
  };

  #isResting({ history: { rest } }: Routine): boolean {
    return rest !== undefined && this.#clock.steady() < rest.until;
  }

  #cutOff(cause: Cause): void {
    const chain = new Set<Routine>();
    for (let step = cause.after; step && chain.size < 5; step = step.after) chain.add(step.routine);
    const paths = new Set(Array.from(chain, ({ path }) => path).reverse());
    this.#workshop.fail(
      placeIn(cause.routine),
      `triggers set each other off ${LONGEST_CHAIN} times in a row, and were cut off: ${[...paths].join(', ')}`,
    );
  }

  #run(cause: Cause, event?: Record<EventField, Scalar>): void {
    const { routine } = cause;
    const { history, tags } = routine;
    const steady = this.#clock.steady();
    const elapsed = (steady - (history.lastRun ?? steady)) / 1000;
    const run = new Run<Tag>(this.#machineFor(routine), {
      tags,
      now: this.#clock.now(),
      elapsed,
      event,
    });
    [this.#cause, this.#running, history.lastRun] = [cause, routine, steady];
    try {
      routine.procedure.execute(run);
      history.rest = undefined;
    } catch (error) {
      if (error instanceof BudgetOverrun) {
        const length = Math.min(RESTS.longest, history.rest ? history.rest.length * 2 : RESTS.first);
        history.rest = { length, until: steady + length };
      }
      this.#workshop.fail(
        placeIn(routine, run.offset),
        `stopped, because ${error instanceof Error ? error.message : String(error)}`,
      );
    }
    this.#running = undefined;
    this.#stepsLeft -= run.steps;
  }

  #machineFor(routine: Routine): Machine<Tag> {
    const model = this.#model;
    const workshop = this.#workshop;
    return {
      budget: this.#budget,
      refresh: ({ source }) => {
        if (source?.kind === 'formula') workshop.recompute();
      },
      member: ({ path }, names) =>
        model.find(joinPath(path, ...names)) ?? fail(`${path} has no ${names.join('.')}`),
      itemsOf: (list) => {
        workshop.recompute();
        return model.itemsOf(list, 'present');
      },
      write: (tag, sample, offset, publishes) =>
        workshop.write(tag, sample, publishes, () => placeIn(routine, offset)),
      log: (text) => workshop.log(routine.path, text),
      switchAlarms: (tag, name, isEnabled) => workshop.switchAlarms(tag, name, isEnabled, routine.path),
    };
  }
}

function fail(reason: string): never {
  throw new Error(reason);
}
