import type { Stamped } from '../../../shared/grammar/stamps.ts';
import { intervalOf } from '../../../shared/model/limits.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { type AlarmMarks, NO_MARKS, type TagState } from '../../../shared/model/tag.ts';
import type { Clock } from '../../base/clock.ts';
import type { Alarm } from '../model/alarm.ts';
import type { Formula } from '../model/formula.ts';
import { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import { ChangeSet } from './change-set.ts';
import { condition, conditionInPlace, judge } from './conditioning.ts';
import { ReusedList } from './reused-list.ts';

/** How far a sample differs from the one before. `value` stands for its quality too. */
export type Difference = 'none' | 'time' | 'value';

export interface ValueListener {
  sampled(tag: Tag, difference: Difference): void;
  /** A tag that these alarms read has changed. */
  changed(alarms: readonly Alarm[]): void;
  formulaFailed(tag: Tag, error: unknown): void;
}

/** Changes tags' states, keeps formulas in step with them, and remembers what has changed. */
export class Values {
  readonly forced = new Set<Tag>();
  readonly #clock: Clock;
  readonly #listener: ValueListener;
  /** The formulas to recompute, by level. */
  readonly #due: (ReusedList<Formula> | undefined)[] = [];
  #hasDue = false;
  #model = new Model();
  #states = this.#model.tags.root.holder.states;
  readonly #changed = new ChangeSet();
  readonly #archived: Tag[] = [];

  constructor(clock: Clock, listener: ValueListener) {
    this.#clock = clock;
    this.#listener = listener;
  }

  /** Moves to a new model, of whose tags these are forced. */
  load(model: Model, forced: Iterable<Tag>): void {
    this.#model = model;
    this.#states = model.tags.root.holder.states;
    this.forced.clear();
    for (const tag of forced) this.forced.add(tag);
  }

  /** Takes a sample from a tag's own source. While the tag is forced, it is only kept for later. */
  take(tag: Tag, sample: Stamped): void {
    if (!sample.keepsTime && this.#takeInPlace(tag, sample.value, sample.quality, sample.time)) return;
    const { unforced } = tag;
    const before = unforced ?? tag.state;
    const state = condition(tag, before, sample);
    if (unforced) tag.unforced = state;
    else this.#set(tag, state, before, sample.keepsTime);
  }

  force(tag: Tag, value: Scalar): void {
    const { limits } = tag.rules;
    const interval = limits && typeof value === 'number' ? intervalOf(value, limits, 0) : undefined;
    tag.unforced ??= tag.state;
    this.forced.add(tag);
    this.#set(tag, { value, quality: Quality.forced, time: this.#clock.now(), interval });
  }

  release(tag: Tag): void {
    const { unforced } = tag;
    tag.unforced = undefined;
    this.forced.delete(tag);
    if (!unforced) return;
    const state = { ...unforced, delta: undefined, time: unforced.time && this.#clock.now() };
    // What a counter has gained while it was forced counts now.
    this.#set(tag, tag.rules.rollover === undefined ? state : judge(tag, state));
  }

  mark(tag: Tag, marks: AlarmMarks): void {
    const { alarm, attention, alarmSeverity } = tag.marks ?? NO_MARKS;
    if (marks.alarm === alarm && marks.attention === attention && marks.alarmSeverity === alarmSeverity)
      return;
    tag.marks = marks;
    this.#noteChange(tag);
  }

  schedule(formula: Formula): void {
    if (!formula.isDue) (this.#due[formula.level] ??= new ReusedList()).add(formula);
    formula.isDue = this.#hasDue = true;
  }

  recompute(): void {
    if (!this.#hasDue) return;
    const now = this.#clock.now();
    // A formula schedules only higher levels, which this loop has yet to reach.
    const evaluate = (formula: Formula): void => this.#evaluate(formula, now);
    for (const level of this.#due) level?.drain(evaluate);
    this.#hasDue = false;
  }

  /** All that has changed since it was last asked, or only whether this one tag has. */
  takeChanges(only?: Tag): readonly Tag[] {
    if (only) return this.#changed.take(only) ? [only] : [];
    this.#archived.length = 0;
    return this.#changed.takeAll();
  }

  /** The tags with a place in the archive that have changed since it, or `takeChanges`, was last asked. */
  takeArchived(): readonly Tag[] {
    return this.#archived.splice(0);
  }

  #evaluate(formula: Formula, now: number): void {
    const { tag, calculation } = formula;
    formula.isDue = false;
    try {
      const sample = calculation.evaluate(now);
      this.take(tag, sample.time === 0 ? { ...sample, time: now } : sample);
    } catch (error) {
      this.take(tag, { value: null, quality: Quality.configurationError, time: now });
      this.#listener.formulaFailed(tag, error);
    }
  }

  /** Returns false if the sample must take the long way, through `condition` and `#set`. */
  #takeInPlace(tag: Tag, value: Scalar | null, quality: number, time: number): boolean {
    const update = conditionInPlace(this.#states, tag, value, quality, time);
    if (update === 'declined') return false;
    if (update !== 'none') this.#noteChange(tag);
    if (update === 'value') this.#listener.sampled(tag, 'value');
    return true;
  }

  #set(tag: Tag, state: TagState, before = tag.state, keepsTime = false): void {
    const hasNewValue = state.value !== before.value || state.quality !== before.quality;
    const hasNewTime = state.time !== before.time && (keepsTime || tag.tracksSamples);
    if (
      hasNewValue ||
      hasNewTime ||
      state.interval !== before.interval ||
      (state.raw !== before.raw && isGood(state.quality))
    ) {
      // Only a change of value has a delta of its own, and only it or a tracked sample has a time.
      tag.state = hasNewValue || hasNewTime ? state : { ...state, time: before.time, delta: before.delta };
      this.#noteChange(tag);
    }
    if (hasNewValue || tag.tracksSamples)
      this.#listener.sampled(tag, hasNewValue ? 'value' : hasNewTime ? 'time' : 'none');
  }

  #noteChange(tag: Tag): void {
    const { readers, readingAlarms, hasArchive, tallies } = this.#model;
    this.#changed.add(tag);
    if (hasArchive && (tag.rules.archive ?? tallies.has(tag))) this.#archived.push(tag);
    const alarms = readingAlarms.get(tag);
    if (alarms) this.#listener.changed(alarms);
    const formulas = readers.get(tag);
    if (formulas) for (const formula of formulas) if (formula.period === undefined) this.schedule(formula);
  }
}
