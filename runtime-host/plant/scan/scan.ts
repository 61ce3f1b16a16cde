import { EventEmitter } from 'node:events';
import type { Stamped } from '../../../shared/grammar/stamps.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Sample, Scalar } from '../../../shared/model/sample.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { NO_MARKS } from '../../../shared/model/tag.ts';
import type { Cancel, Clock } from '../../base/clock.ts';
import type { Stall } from '../../base/stall-watch.ts';
import { Timetable } from '../../base/timetable.ts';
import { SampleQueue } from '../../drivers/sample-queue.ts';
import { Alarms, type AlarmSetup } from '../alarms/alarms.ts';
import { Logic } from '../logic/logic.ts';
import { Model } from '../model/model.ts';
import { TagSet } from '../model/tag-set.ts';
import type { Tag } from '../model/tag.ts';
import { TagsById } from '../model/tags-by-id.ts';
import { Values } from '../values/values.ts';
import { carryOver, carryTracking, startDeltas } from './carry-over.ts';
import { type CheckedModel, type PreparedModel, prepareModel } from './prepare-model.ts';
import { RemovedTags } from './removed-tags.ts';
import { StalledTags } from './stalled-tags.ts';

/** Alarms and logic that keep setting each other off go on in the next pass. */
const MOST_ROUNDS = 10;

interface ScanEvents {
  changes: [readonly Tag[]];
  /** Archived tags whose states will be replaced before the next change set, as when samples come in a burst. */
  passing: [readonly Tag[]];
  /** The host has stood still. The devices' values are about to be marked as no longer known. */
  stall: [Stall];
  /** A new model is in place, and has yet to run. These tags of it have no state from the one before. */
  fresh: [readonly Tag[]];
  /** A new model runs. These tags of it are new, have moved, or have rules and have been edited. */
  model: [changed: readonly Tag[]];
  /** A periodic scan begins, and has ended. It is complete unless procedures had to be left for the next. */
  start: [];
  end: [isComplete: boolean];
  assignment: [Tag, Stamped, place: () => string];
  log: [path: string, text: string];
  failure: [place: string, reason: string];
}

/**
 * Owns every tag's state. Each pass takes in what has arrived, runs the formulas, procedures and alarms that depend
 * on it, and publishes one change set. It never waits, and its cost follows what changed.
 */
export class Scan extends EventEmitter<ScanEvents> {
  readonly values: Values;
  readonly logic: Logic;
  readonly alarms: Alarms;
  readonly stalled = new StalledTags();
  readonly #clock: Clock;
  /** Generators, and formulas that read the clock or have a period of their own. */
  readonly #timed = new Timetable<() => void>();
  readonly #removed = new RemovedTags();
  #model = new Model();
  #byId = new TagsById();
  #inbox = new SampleQueue();
  /** It takes the inbox's place while that is drained, so that what arrives meanwhile waits for the next pass. */
  #spareInbox = new SampleQueue();
  /** The tags that have had a sample since logic and alarms last ran, and that those must see each sample of. */
  readonly #watched = new TagSet();
  #isMuted = false;
  #isMarkingStalled = false;
  #cancel: Cancel | undefined;
  #period = 0;
  #isPassing = false;
  /** After a stall, samples wait until all that was held up has arrived, so that none but the latest is shown. */
  #isCatchingUp = false;

  constructor(clock: Clock, alarms: AlarmSetup) {
    super();
    this.#clock = clock;
    const fail = (place: string, reason: string): void => void this.emit('failure', place, reason);
    this.values = new Values(clock, {
      sampled: (tag, difference) => {
        if (this.#isMarkingStalled && !isGood(tag.state.quality) && this.logic.watches(tag))
          this.stalled.add(tag);
        if (!this.#isMuted && !this.stalled.has(tag)) this.logic.sampled(tag, difference);
      },
      changed: (alarms) => this.alarms.noteChange(alarms),
      formulaFailed: ({ path }, error) =>
        this.emit('failure', `${path}, formula`, error instanceof Error ? error.message : String(error)),
    });
    this.logic = new Logic(clock, {
      recompute: () => this.values.recompute(),
      write: (tag, sample, publishes, place) => {
        this.emit('assignment', tag, sample, place);
        if (publishes) this.#publish(tag);
      },
      log: (path, text) => this.emit('log', path, text),
      switchAlarms: (tag, name, isEnabled, by) => this.alarms.switchFromLogic(tag, name, isEnabled, by),
      fail,
    });
    this.alarms = new Alarms(alarms, clock, this.values, this.logic, fail);
  }

  get model(): Model {
    return this.#model;
  }

  /** `undefined` once an edit has removed the tag, or given it another source. */
  tagWithId(id: number): Tag | undefined {
    return this.#byId.get(id);
  }

  /** Gets a model ready for `load`, while the present one goes on running. No other may be loaded in between. */
  prepare(source: CheckedModel, moves: Moves = new Map()): Steps<PreparedModel> {
    return prepareModel({ model: this.#model, byId: this.#byId }, source, moves);
  }

  /** Starts on a model, or moves to an edited one. */
  load(prepared: PreparedModel): void {
    const { model, moves, byId, changed } = prepared;
    const { scan: period, budget } = prepared.definition;
    // The samples that wait are for the old model's tags.
    this.resume();
    const before = this.#model;
    carryTracking(before, model);
    const fresh = carryOver(prepared, this.#clock, this.#removed);
    startDeltas(model);
    // The new model's alarms mark the tags afresh.
    for (const tag of before.tallies.keys()) if (tag.marks) tag.marks = NO_MARKS;
    this.#model = model;
    this.#byId = byId;
    this.stalled.move(moves);
    this.#isPassing = true;
    const wereForced = [...this.values.forced].flatMap(({ id }) => this.tagWithId(id) ?? []);
    this.values.load(model, [...wereForced, ...changed.filter(({ unforced }) => unforced)]);
    this.emit('fresh', fresh);
    this.#timed.fill(this.#calculateUnsettled(), this.#clock.steady());
    this.alarms.load(model, moves);
    // First values are no changes, so they are worked out before any trigger is in place.
    this.values.recompute();
    this.values.takeChanges();
    this.logic.load(model, budget, moves);
    this.#isPassing = false;
    this.emit('model', changed);
    this.pass();

    if (period === this.#period) return;
    this.#period = period;
    this.#cancel?.();
    this.#cancel = this.#clock.every(period, () => this.#pass(true));
  }

  stop(): void {
    this.#cancel?.();
  }

  /**
   * Hands in a sample from outside the scan, for the next pass. One that is replayed from the past, or has waited
   * through a stall, sets off no procedure.
   */
  accept(path: string, { value, quality, time }: Sample, isReplay = false): void {
    const tag = this.#model.tags.get(path);
    if (tag) this.acceptFor(tag, value, quality, time, isReplay);
  }

  /** As `accept`, for a caller that has the tag at hand. */
  acceptFor(tag: Tag, value: Scalar | null, quality: number, time: number, isReplay = false): void {
    const kind = tag.source?.kind;
    if (kind !== 'device' && kind !== 'service') return;
    this.#inbox.add(
      tag.id,
      value,
      quality,
      time,
      isReplay || (this.#isCatchingUp && kind === 'device' && isGood(quality)),
    );
  }

  /** A pass between the periodic ones, so that a command takes effect at once. Nothing timed runs in it. */
  pass(): void {
    if (!this.#isPassing) this.#pass(false);
  }

  /** After a stall, no device's value is vouched for until it has been read again. */
  interrupt(stall: Stall): void {
    this.emit('stall', stall);
    this.#markStalled(this.#model.tags.values());
    this.#isCatchingUp = true;
    this.#pass(true);
  }

  /** The same for the tags of a driver whose own thread has stalled. */
  interruptSome(tags: Iterable<Tag>): void {
    this.#markStalled(tags);
    this.pass();
  }

  #markStalled(tags: Iterable<Tag>): void {
    this.#isPassing = true;
    // What had arrived before the stall still counts as an event.
    this.#takeInbox();
    this.#settle();
    const unknown = { value: null, quality: Quality.lastKnown, time: this.#clock.now() };
    this.#isMarkingStalled = this.#isMuted = true;
    for (const tag of tags) {
      if (tag.source?.kind !== 'device' || !isGood((tag.unforced ?? tag.state).quality)) continue;
      if (tag.rules.resend) this.stalled.add(tag);
      this.values.take(tag, unknown);
    }
    this.values.recompute();
    this.#isMarkingStalled = this.#isMuted = this.#isPassing = false;
    this.alarms.awaitFirstValues();
  }

  resume(): void {
    this.#isCatchingUp = false;
    this.pass();
  }

  #pass(isPeriodic: boolean): void {
    this.#isPassing = true;
    try {
      if (isPeriodic) this.emit('start');
      if (!this.#isCatchingUp) this.#takeInbox();
      if (isPeriodic) {
        this.#timed.takeDue(this.#clock.steady(), this.#period, (calculate) => calculate());
        this.logic.startScan(this.#period);
        this.alarms.startScan();
      }
      let isComplete = this.#settle();
      // Those who hear of a change may make another, as a setpoint does to its new value.
      for (let round = 0; this.#publish() && round < 2; round++) isComplete = this.#settle();
      if (isPeriodic) this.emit('end', isComplete);
    } finally {
      this.#isPassing = false;
    }
  }

  /** Logic goes first, so that it can disable an alarm in the scan that would raise it. Returns as `runDue` does. */
  #settle(): boolean {
    let isComplete = this.logic.runDue();
    for (let round = 0; round < MOST_ROUNDS && this.alarms.evaluateDue(); round++)
      isComplete = this.logic.runDue();
    return isComplete;
  }

  #takeInbox(): void {
    const inbox = this.#inbox;
    if (inbox.isEmpty) return;
    this.#inbox = this.#spareInbox;
    this.#spareInbox = inbox;
    const { alarms, hasArchive, readers, readingAlarms } = this.#model;
    const needsEach = alarms.length > 0 || hasArchive;
    const watched = this.#watched;
    watched.clear();
    inbox.drain((id, value, quality, time, isReplay) => {
      const tag = this.#byId.get(id);
      if (!tag) return;
      // Procedures, alarms and the archive must see each sample, or they would miss a short pulse or a counter's step.
      if (watched.has(tag)) {
        this.#settle();
        this.emit('passing', this.values.takeArchived());
        watched.clear();
      }
      if (
        this.logic.watches(tag) ||
        (needsEach && (readingAlarms.get(tag) ?? readers.get(tag) ?? tag.rules.archive))
      )
        watched.add(tag);
      if (isGood(quality)) this.alarms.grace.noteGoodValue(tag);
      const arrival = { value, quality, time };
      if (isReplay) this.takeQuietly(tag, arrival);
      else this.values.take(tag, arrival);
    });
    if (this.stalled.isEmpty) return;
    this.values.recompute();
    this.stalled.takeReturned(this.#model, (tag, difference) => this.logic.sampled(tag, difference));
  }

  /** Gives a tag a state that is no event, so it sets off no procedure. */
  takeQuietly(tag: Tag, sample: Sample): void {
    this.values.recompute();
    this.#isMuted = true;
    this.values.take(tag, sample);
    this.values.recompute();
    this.#isMuted = false;
  }

  /** Works out every generator, and each formula that needs it. Returns those that time alone changes, each with its period. */
  #calculateUnsettled(): [calculate: () => void, period: number][] {
    const timed: [() => void, number][] = [];
    for (const { tag, generate } of this.#model.generators) {
      const calculate = (): void => {
        const time = this.#clock.now();
        this.values.take(tag, { value: generate(time), quality: Quality.good, time });
      };
      calculate();
      timed.push([calculate, tag.rules.period ?? 0]);
    }
    for (const formula of this.#model.newFormulas) this.values.schedule(formula);
    for (const formula of this.#model.timedFormulas) {
      this.values.schedule(formula);
      timed.push([() => this.values.schedule(formula), formula.period ?? 0]);
    }
    return timed;
  }

  /** Returns whether there was anything to publish. */
  #publish(only?: Tag): boolean {
    const changed = this.values.takeChanges(only);
    if (changed.length === 0) return false;
    this.emit('changes', changed);
    return true;
  }
}
