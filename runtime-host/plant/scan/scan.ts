import { EventEmitter } from 'node:events';
import type { Stamped } from '../../../shared/grammar/stamps.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import type { ProjectDefinition } from '../../../shared/model/project-schema.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Sample } from '../../../shared/model/sample.ts';
import { Alarms, type AlarmSetup } from '../alarms/alarms.ts';
import { Logic } from '../logic/logic.ts';
import { carryOver } from './carry-over.ts';
import type { Cancel, Clock } from '../../base/clock.ts';
import { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import { Timetable } from '../../base/timetable.ts';
import { Values } from '../values/values.ts';
import { RemovedTags } from './removed-tags.ts';
import type { Stall } from '../../base/stall-watch.ts';
import { StalledTags } from './stalled-tags.ts';

/** Alarms and logic that keep setting each other off go on in the next pass. */
const MOST_ROUNDS = 10;

interface Arrival extends Sample {
  readonly tag: Tag;
  readonly isReplay: boolean;
}

interface ScanEvents {
  changes: [readonly Tag[]];
  /** Archived tags whose states will be replaced before the next change set, as when samples come in a burst. */
  passing: [readonly Tag[]];
  /** The host has stood still. The devices' values are about to be marked as no longer known. */
  stall: [Stall];
  /** A new model is in place, and has yet to run. These tags of it have no state from the one before. */
  fresh: [readonly Tag[]];
  model: [];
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
  readonly #timed = new Timetable<Tag>();
  readonly #removed = new RemovedTags();
  #model = new Model();
  #inbox: Arrival[] = [];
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
      changed: (tag) => this.alarms.noteChange(tag),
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

  /** Starts on a model, or moves to an edited one. */
  load(
    model: Model,
    { scan: period, budget }: Pick<ProjectDefinition, 'scan' | 'budget'>,
    moves: Moves,
  ): void {
    // The samples that wait are for the old model's tags.
    this.resume();
    const fresh = carryOver(this.#model, model, this.#clock, moves, this.#removed);
    this.#model = model;
    this.stalled.move(moves);
    this.#isPassing = true;
    this.values.forced.clear();
    this.emit('fresh', fresh);
    const timed: [Tag, number][] = [];
    for (const tag of model.tags.values()) {
      const { source, rules } = tag;
      if (tag.unforced) this.values.forced.add(tag);
      if (source?.kind !== 'formula' && source?.kind !== 'generator') continue;
      this.#calculate(tag);
      if (source.kind === 'generator' || source.usesClock || rules.period !== undefined)
        timed.push([tag, rules.period ?? 0]);
    }
    this.#timed.fill(timed, this.#clock.steady());
    this.alarms.load(model, moves);
    // First values are no changes, so they are worked out before any trigger is in place.
    this.values.recompute();
    this.values.takeChanges();
    this.logic.load(model, budget, moves);
    this.#isPassing = false;
    this.emit('model');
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
    if (tag?.source?.kind === 'device' || tag?.source?.kind === 'service')
      this.#inbox.push({
        tag,
        value,
        quality,
        time,
        isReplay: isReplay || (this.#isCatchingUp && tag.source.kind === 'device' && isGood(quality)),
      });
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
  interruptSome(paths: readonly string[]): void {
    this.#markStalled(paths.flatMap((path) => this.#model.tags.get(path) ?? []));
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
        this.#timed.takeDue(this.#clock.steady(), this.#period, (tag) => this.#calculate(tag));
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
    if (this.#inbox.length === 0) return;
    const inbox = this.#inbox;
    const watched = new Set<Tag>();
    const needsEach = this.#model.alarms.length > 0 || this.#model.hasArchive;
    this.#inbox = [];
    for (const arrival of inbox) {
      const { tag, isReplay } = arrival;
      // Procedures, alarms and the archive must see each sample, or they would miss a short pulse or a counter's step.
      if (watched.size > 0 && watched.has(tag)) {
        this.#settle();
        this.emit('passing', this.values.takeArchived());
        watched.clear();
      }
      if (
        this.logic.watches(tag) ||
        (needsEach && (tag.readingAlarms ?? tag.dependents ?? tag.rules.archive))
      )
        watched.add(tag);
      if (isGood(arrival.quality) && !isGood(tag.state.quality)) this.alarms.grace.noteFirstValue(tag);
      if (isReplay) this.takeQuietly(tag, arrival);
      else this.values.take(tag, arrival);
    }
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

  #calculate(tag: Tag): void {
    const time = this.#clock.now();
    if (tag.source?.kind === 'generator')
      this.values.take(tag, { value: tag.source.generate(time), quality: Quality.good, time });
    else this.values.schedule(tag);
  }

  /** Returns whether there was anything to publish. */
  #publish(only?: Tag): boolean {
    const changed = this.values.takeChanges(only);
    if (changed.length === 0) return false;
    this.emit('changes', changed);
    return true;
  }
}
