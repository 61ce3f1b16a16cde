import type { Stamped } from '../../../shared/grammar/stamps.ts';
import { intervalOf } from '../../../shared/model/limits.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { NO_MARKS, type AlarmMarks, type TagState } from '../../../shared/model/tag.ts';
import { formulaOf } from '../link/link-formulas.ts';
import type { Clock } from '../../base/clock.ts';
import { condition, judge } from './conditioning.ts';
import type { Tag } from '../model/tag.ts';

/** How far a sample differs from the one before. `value` stands for its quality too. */
export type Difference = 'none' | 'time' | 'value';

export interface ValueListener {
  sampled(tag: Tag, difference: Difference): void;
  /** Told only of tags that alarms read. */
  changed(tag: Tag): void;
  formulaFailed(tag: Tag, error: unknown): void;
}

/** Changes tags' states, keeps formulas in step with them, and remembers what has changed. */
export class Values {
  readonly forced = new Set<Tag>();
  readonly #clock: Clock;
  readonly #listener: ValueListener;
  /** The formulas to recompute, by level. */
  #due: (Tag[] | undefined)[] = [];
  /** Marks on the tags keep both lists free of doubles, at a fraction of what a `Set` costs. */
  readonly #changed: Tag[] = [];
  readonly #archived: Tag[] = [];

  constructor(clock: Clock, listener: ValueListener) {
    this.#clock = clock;
    this.#listener = listener;
  }

  /** Takes a sample from a tag's own source. While the tag is forced, it is only kept for later. */
  take(tag: Tag, sample: Stamped): void {
    const state = condition(tag, tag.unforced ?? tag.state, sample);
    if (tag.unforced) tag.unforced = state;
    else this.#set(tag, state, sample.keepsTime);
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
    this.#change(tag, tag.state);
  }

  schedule(tag: Tag): void {
    const formula = formulaOf(tag);
    if (!formula.isDue) (this.#due[formula.level] ??= []).push(tag);
    formula.isDue = true;
  }

  recompute(): void {
    if (this.#due.length === 0) return;
    const now = this.#clock.now();
    // A formula schedules only higher levels, which this loop has yet to reach.
    for (const level of this.#due) for (const tag of level ?? []) this.#evaluate(tag, now);
    this.#due = [];
  }

  /** All that has changed since it was last asked, or only whether this one tag has. */
  takeChanges(only?: Tag): readonly Tag[] {
    if (!only) this.#archived.length = 0;
    return (only ? [only] : this.#changed.splice(0)).filter((tag) => {
      const { isChanged } = tag;
      tag.isChanged = false;
      return isChanged;
    });
  }

  /** The tags with a place in the archive that have changed since it, or `takeChanges`, was last asked. */
  takeArchived(): readonly Tag[] {
    return this.#archived.splice(0);
  }

  #evaluate(tag: Tag, now: number): void {
    const formula = formulaOf(tag);
    formula.isDue = false;
    try {
      const sample = formula.evaluate(now);
      this.take(tag, sample.time === 0 ? { ...sample, time: now } : sample);
    } catch (error) {
      this.take(tag, { value: null, quality: Quality.configurationError, time: now });
      this.#listener.formulaFailed(tag, error);
    }
  }

  #set(tag: Tag, state: TagState, keepsTime = false): void {
    const before = tag.state;
    const hasNewValue = state.value !== before.value || state.quality !== before.quality;
    const hasNewTime = state.time !== before.time && (keepsTime || tag.tracksSamples);
    if (
      hasNewValue ||
      hasNewTime ||
      state.interval !== before.interval ||
      (state.raw !== before.raw && isGood(state.quality))
    ) {
      // Only a change of value has a delta of its own, and only it or a tracked sample has a time.
      this.#change(
        tag,
        hasNewValue || hasNewTime ? state : { ...state, time: before.time, delta: before.delta },
      );
    }
    if (hasNewValue || tag.tracksSamples)
      this.#listener.sampled(tag, hasNewValue ? 'value' : hasNewTime ? 'time' : 'none');
  }

  #change(tag: Tag, state: TagState): void {
    tag.state = tag.marks ? { ...state, ...tag.marks } : state;
    if (!tag.isChanged) this.#changed.push(tag);
    tag.isChanged = true;
    if (tag.rules.archive ?? tag.tally) this.#archived.push(tag);
    if (tag.readingAlarms) this.#listener.changed(tag);
    if (tag.dependents)
      for (const dependent of tag.dependents)
        if (dependent.rules.period === undefined) this.schedule(dependent);
  }
}
