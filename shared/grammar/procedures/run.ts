import { convertTo } from '../../model/data-types.ts';
import { isGood, Quality } from '../../model/quality.ts';
import type { Sample, Scalar } from '../../model/sample.ts';
import type { TagView } from '../../model/tag.ts';
import type { Stamped } from '../stamps.ts';
import type { EventField } from './procedure.ts';

export interface Budget {
  readonly steps: number;
  /** In bytes. */
  readonly memory: number;
}

export class BudgetOverrun extends Error {}

/** The model as a running procedure sees it. */
export interface Machine<Tag extends TagView> {
  readonly budget: Budget;
  /** Called before a tag's state is read. */
  refresh(tag: Tag): void;
  member(object: Tag, names: readonly string[]): Tag;
  itemsOf(list: Tag): readonly Tag[];
  /** `offset` is that of the assignment. With `publishes`, the change goes out at once. */
  write(tag: Tag, sample: Stamped, offset: number, publishes: boolean): void;
  log(text: string): void;
  switchAlarms(tag: Tag, name: string | undefined, isEnabled: boolean): void;
}

/** What one run of a procedure starts from. */
export interface RunContext<Tag> {
  /** In the order of the procedure's `tagPaths`. */
  readonly tags: readonly Tag[];
  readonly now: number;
  /** Seconds since the run before. */
  readonly elapsed: number;
  readonly event?: Record<EventField, Scalar>;
}

const BYTES_OF_A_VALUE = 64;
const CHARACTERS_A_STEP = 16;

function bytesOf(sample: Sample | undefined): number {
  return sample ? BYTES_OF_A_VALUE + (typeof sample.value === 'string' ? 2 * sample.value.length : 0) : 0;
}

/** One run of a procedure: its variables, the assignments that it has yet to hand over, and what it has spent. */
export class Run<Tag extends TagView> {
  readonly machine: Machine<Tag>;
  readonly occasion: RunContext<Tag>;
  readonly variables: Stamped[] = [];
  readonly items: Tag[] = [];
  /** That of the statement under way. */
  offset = 0;
  steps = 0;
  readonly #assigned = new Map<Tag, Stamped & { readonly offset: number }>();
  readonly #atEnd: (() => void)[] = [];
  #bytes = 0;

  constructor(machine: Machine<Tag>, occasion: RunContext<Tag>) {
    this.machine = machine;
    this.occasion = occasion;
  }

  spend(steps: number): void {
    this.steps += steps;
    const most = this.machine.budget.steps;
    if (this.steps > most) throw new BudgetOverrun(`it took more than its budget of ${most} steps`);
  }

  /** Work on text grows with its length. */
  charge<Read extends Sample>(sample: Read): Read {
    if (typeof sample.value === 'string') this.spend(Math.floor(sample.value.length / CHARACTERS_A_STEP));
    return sample;
  }

  setVariable(slot: number, sample: Stamped): void {
    this.#hold(bytesOf(sample) - bytesOf(this.variables[slot]));
    this.variables[slot] = sample;
  }

  /** A procedure reads what it has itself assigned. */
  view(tag: Tag): TagView {
    const assigned = this.#assigned.get(tag);
    if (assigned) return { description: tag.description, state: { ...tag.state, ...assigned } };
    this.machine.refresh(tag);
    return tag;
  }

  assign(tag: Tag, { value, quality, time, keepsQuality, keepsTime }: Stamped, commits: boolean): void {
    const converted = value === null ? null : convertTo(tag.description.dataType ?? 'double', value);
    const plainQuality = keepsQuality || !isGood(quality) ? quality : Quality.good;
    const sample = {
      value: converted ?? this.view(tag).state.value,
      quality: converted === null && value !== null ? Quality.overflow : plainQuality,
      time: keepsTime ? time : this.occasion.now,
      keepsTime,
      offset: this.offset,
    };
    this.#hold((commits ? 0 : bytesOf(sample)) - bytesOf(this.#assigned.get(tag)));
    // Assignments are handed over in the order in which they were last made.
    this.#assigned.delete(tag);
    if (commits) this.machine.write(tag, sample, this.offset, true);
    else this.#assigned.set(tag, sample);
  }

  atEnd(action: () => void): void {
    this.#hold(BYTES_OF_A_VALUE);
    this.#atEnd.push(action);
  }

  finish(): void {
    for (const [tag, sample] of this.#assigned) this.machine.write(tag, sample, sample.offset, false);
    for (const action of this.#atEnd) action();
  }

  #hold(bytes: number): void {
    this.#bytes += bytes;
    const most = this.machine.budget.memory;
    if (this.#bytes > most) throw new BudgetOverrun(`it held more than its budget of ${most} bytes`);
  }
}
