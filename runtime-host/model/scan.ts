import { EventEmitter } from 'node:events';
import { convertTo } from '../../shared/model/data-types.ts';
import { Quality } from '../../shared/model/quality.ts';
import type { Sample } from '../../shared/model/sample.ts';
import type { TagState } from '../../shared/model/tag.ts';
import type { Cancel, Clock } from './clock.ts';
import { stateFromDevice } from './device-values.ts';
import { formulaOf } from './link-formulas.ts';
import { Model } from './model.ts';
import type { Source, Tag } from './tag.ts';

/**
 * Owns every tag's state. Each pass takes in what has arrived, recomputes the formulas that depend on it,
 * and publishes one change set. It never waits, and its cost follows what changed.
 */
export class Scan extends EventEmitter<{ changes: [ReadonlySet<Tag>]; model: [] }> {
  readonly #clock: Clock;
  #model = new Model();
  #inbox: (readonly [path: string, sample: Sample])[] = [];
  /** Generators, and formulas that read the clock. */
  #timed: Tag[] = [];
  /** The formulas to recompute, by level. */
  #due: (Set<Tag> | undefined)[] = [];
  #changed = new Set<Tag>();
  #cancel: Cancel | undefined;

  constructor(clock: Clock) {
    super();
    this.#clock = clock;
  }

  get model(): Model {
    return this.#model;
  }

  /** Starts on a model, or moves to an edited one. A tag whose source is as it was keeps its state. */
  load(model: Model, period: number): void {
    this.pass();
    const time = this.#clock.now();
    this.#timed = [];
    for (const tag of model.tags.values()) {
      const { source } = tag;
      const old = this.#model.tags.get(tag.path);
      if (old && keepsState(old, tag)) tag.state = old.state;
      else if (source?.kind === 'memory' && source.initial !== undefined)
        tag.state = { value: source.initial, quality: Quality.good, time };
      if (source?.kind === 'formula') this.#schedule(tag);
      if (source?.kind === 'generator' || (source?.kind === 'formula' && source.program.usesClock))
        this.#timed.push(tag);
    }
    this.#model = model;
    this.#compute();
    this.#changed.clear();
    this.emit('model');
    this.#cancel?.();
    this.#cancel = this.#clock.every(period, () => {
      this.pass();
    });
  }

  stop(): void {
    this.#cancel?.();
  }

  /** Hands in a device's sample, or a memory tag's new value, for the next pass. */
  accept(path: string, sample: Sample): void {
    this.#inbox.push([path, sample]);
  }

  pass(): void {
    this.#compute();
    if (this.#changed.size === 0) return;
    const changed = this.#changed;
    this.#changed = new Set();
    this.emit('changes', changed);
  }

  #compute(): void {
    const now = this.#clock.now();
    for (const [path, sample] of this.#inbox) {
      const tag = this.#model.tags.get(path);
      if (tag?.source?.kind === 'device') this.#update(tag, stateFromDevice(tag, tag.source, sample));
      else if (tag?.source?.kind === 'memory') this.#update(tag, sample);
    }
    this.#inbox = [];

    for (const tag of this.#timed) {
      if (tag.source?.kind === 'generator')
        this.#calculated(tag, { value: tag.source.generate(now), quality: Quality.good, time: now });
      else this.#schedule(tag);
    }

    // A formula schedules only higher levels, which this loop has yet to reach.
    for (const level of this.#due) {
      for (const tag of level ?? []) {
        const { program, inputs } = formulaOf(tag);
        const { value, quality, time } = program.run(inputs, now);
        this.#calculated(tag, { value, quality, time: time || now });
      }
    }
    this.#due = [];
  }

  #calculated(tag: Tag, { value, quality, time }: Sample): void {
    const converted = value === null ? null : convertTo(tag.description.dataType ?? 'double', value);
    const fits = value === null || converted !== null;
    this.#update(tag, {
      value: converted ?? tag.state.value,
      quality: fits ? quality : Quality.overflow,
      time,
    });
  }

  #update(tag: Tag, state: TagState): void {
    const { value, quality, raw } = tag.state;
    if (state.value === value && state.quality === quality && state.raw === raw) return;
    tag.state = state;
    this.#changed.add(tag);
    for (const dependent of tag.dependents ?? []) this.#schedule(dependent);
  }

  #schedule(tag: Tag): void {
    (this.#due[formulaOf(tag).level] ??= new Set()).add(tag);
  }
}

function keepsState(old: Tag, edited: Tag): boolean {
  const signature = (source: Source | undefined): string =>
    source?.kind === 'formula' ? '' : JSON.stringify(source);
  const isCalculated = edited.source?.kind === 'formula' || edited.source?.kind === 'generator';
  return (
    !isCalculated &&
    old.description.dataType === edited.description.dataType &&
    signature(old.source) === signature(edited.source)
  );
}
