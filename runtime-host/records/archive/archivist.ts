import { EventEmitter } from 'node:events';
import type { Moves } from '../../../shared/model/moves.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { runAtOnce } from '../../../shared/model/steps.ts';
import { packMarks } from '../../../shared/protocol/history.ts';
import type { Cancel, Clock } from '../../base/clock.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { TagMap } from '../../plant/model/tag-map.ts';
import type { Tag } from '../../plant/model/tag.ts';
import type { Scan } from '../../plant/scan/scan.ts';
import type { ArchivePlan, SampleBatch, Store } from '../store/store.ts';
import { type ModelPlan, planArchive, type PlanEntry } from './archive-plan.ts';
import { startOfDay } from './blocks.ts';

/** With the time that a write takes, this stays within the second that a crash may lose. */
const WRITE_PERIOD = 500;
/** While nothing can be stored, this many samples wait in memory. */
const MOST_WAITING = 2_000_000;
const LEAST_STEP = { back: 1000, forward: 10_000 };

type Filling = { -readonly [Key in keyof SampleBatch]: SampleBatch[Key] };

/** Hands the changes of archived tags to the store, in batches. When the store fails they wait, and the plant goes on. */
export class Archivist extends EventEmitter<{ fault: [string | undefined]; 'clock-step': [by: number] }> {
  fault: string | undefined;
  readonly #store: Pick<Store, 'writeSamples'>;
  readonly #scan: Scan;
  readonly #clock: Clock;
  readonly #cancel: Cancel;
  #entries: readonly PlanEntry[] = [];
  #byTag = new TagMap<PlanEntry>();
  #next: { zone?: string; moves: Moves; plan?: ModelPlan } = { moves: new Map() };
  #zone: string | undefined;
  #isFirst = true;
  /** The plan that the store has taken, for a store that has had to start again. */
  #plan: ArchivePlan | undefined;
  #batch: Filling = emptyBatch();
  readonly #waiting: SampleBatch[] = [];
  #waitingCount = 0;
  #isDropping = false;
  #isAfterStall = false;
  #writing: Promise<void> | undefined;
  #latest: { readonly now: number; readonly steady: number } | undefined;

  constructor(store: Pick<Store, 'writeSamples'>, scan: Scan, clock: Clock, period = WRITE_PERIOD) {
    super();
    this.#store = store;
    this.#scan = scan;
    this.#clock = clock;
    this.#cancel = clock.every(period, () => void this.#write());
    scan.on('model', () => this.#takeModel());
    scan.on('passing', (tags) => this.#takeAll(tags));
    scan.on('changes', (tags) => this.#takeAll(tags));
    scan.on('stall', ({ from }) => this.#skipStall(from));
    scan.on('end', () => {
      if (this.#isAfterStall) this.#takeEach();
      this.#isAfterStall = false;
    });
  }

  /** To be called before the scan is given a model. Without `plan`, that is made when the model comes, in one go. */
  expect(zone: string | undefined, moves: Moves = new Map(), plan?: ModelPlan): void {
    this.#next = { zone, moves, plan };
  }

  /** Records every tag's present state again, for a store that has lost some of what it had. */
  restate(): void {
    for (const place of this.#entries) Object.assign(place, { revision: undefined, marks: NaN });
    this.#takeEach();
  }

  /** Resolves once all that has changed so far can be read, or cannot be stored. */
  async flush(): Promise<void> {
    if (this.fault === undefined && (this.#writing || this.#batch.tags.length > 0)) await this.#write();
  }

  async stop(): Promise<void> {
    this.#cancel();
    await this.#write();
  }

  #takeModel(): void {
    const { model } = this.#scan;
    const { zone, moves, plan } = this.#next;
    this.#next = { zone, moves };
    if (!model.hasArchive && this.#isFirst) return;
    this.#cut();
    if (this.#entries.length === 0) this.#latest = undefined;
    const { tags, entries, byTag } = plan ?? runAtOnce(planArchive(model, zone));
    const now = this.#clock.now();
    // A tag whose track goes on as it was need not be stated again, which in a large plant would hold up the scan.
    const earlier = zone === this.#zone ? this.#byTag : undefined;
    const unstated: Tag[] = [];
    for (const entry of entries) {
      const old = earlier?.get(entry.tag);
      entry.time = now;
      if (old?.tag === entry.tag && old.revision !== undefined && isPlannedAlike(old, entry)) {
        entry.revision = old.revision;
        entry.marks = old.marks;
      }
      if (entry.revision !== entry.tag.revision) unstated.push(entry.tag);
    }
    this.#zone = zone;
    this.#entries = entries;
    this.#byTag = byTag;
    this.#batch.plan = { tags, moves, isFirst: this.#isFirst };
    this.#isFirst = false;
    this.#takeAll(unstated);
  }

  #takeEach(): void {
    this.#takeAll(this.#entries.map(({ tag }) => tag));
  }

  #takeAll(tags: Iterable<Tag>): void {
    if (this.#entries.length === 0 || this.#isDropping) return;
    const now = this.#now();
    const midnight = startOfDay(now);
    for (const tag of tags) {
      const place = this.#byTag.get(tag);
      if (!place || place.revision === tag.revision) continue;
      const { state } = tag;
      place.revision = tag.revision;
      if (place.ofValue !== undefined) {
        // A device's own time counts only where it fits between the tag's last point and now. Each midnight has one.
        const fits = state.time > place.time && state.time >= midnight && state.time <= now;
        place.time = fits ? Math.round(state.time) : now;
        this.#add(place.ofValue, place.time, state.value, state.quality);
      }
      if (place.ofMarks !== undefined && place.marks !== packMarks(state))
        this.#add(place.ofMarks, now, (place.marks = packMarks(state)), Quality.good);
    }
  }

  #add(index: number, time: number, value: Scalar | null, quality: number): void {
    const { tags, times, values, qualities } = this.#batch;
    tags.push(index);
    times.push(time);
    values.push(value);
    qualities.push(quality);
  }

  #now(): number {
    const now = this.#clock.now();
    const steady = this.#clock.steady();
    const before = this.#latest ?? { now, steady };
    const skipped = now - before.now - (steady - before.steady);
    this.#latest = { now, steady };
    if (before.now - now >= LEAST_STEP.back) this.emit('clock-step', now - before.now);
    else if (skipped >= LEAST_STEP.forward && !this.#isDropping) {
      // Nothing was seen of the time that the clock has skipped, or that the machine has slept.
      this.emit('clock-step', skipped);
      this.#startGap(before.now);
      for (const place of this.#entries) place.time = now;
      this.#takeEach();
    }
    return now;
  }

  /** Nothing was seen while the host stood still. All tags go on once the scan has marked what it no longer knows. */
  #skipStall(from: number): void {
    if (this.#entries.length === 0 || this.#isDropping) return;
    this.#startGap(from);
    const now = this.#now();
    for (const place of this.#entries) place.time = now;
    this.#isAfterStall = true;
  }

  #startGap(time: number): void {
    for (const place of this.#entries) {
      place.marks = NaN;
      place.revision = undefined;
      const start = Math.min(Math.max(time, place.time), this.#clock.now());
      for (const index of [place.ofValue, place.ofMarks])
        if (index !== undefined) this.#add(index, start, null, Quality.notRecorded);
    }
  }

  /** Ends the batch that is being filled. An empty one still says that the host was running. */
  #cut(): void {
    const batch = this.#batch;
    if (!batch.plan && (this.#entries.length === 0 || (batch.tags.length === 0 && this.#waiting.length > 0)))
      return;
    if (!this.#isDropping && this.#waitingCount > MOST_WAITING) {
      this.#isDropping = true;
      this.#startGap(this.#now());
    }
    batch.time = this.#now();
    this.#waiting.push(batch);
    this.#waitingCount += batch.tags.length;
    this.#batch = emptyBatch();
  }

  #write(): Promise<void> {
    this.#cut();
    return (this.#writing ??= this.#drain().finally(() => (this.#writing = undefined)));
  }

  async #drain(): Promise<void> {
    try {
      for (let batch = this.#waiting[0]; batch; batch = this.#waiting[0]) {
        await this.#store.writeSamples(
          this.fault === undefined ? batch : { ...batch, plan: batch.plan ?? this.#plan },
        );
        if (batch.plan) this.#plan = { tags: batch.plan.tags, moves: new Map(), isFirst: false };
        this.#waiting.shift();
        this.#waitingCount -= batch.tags.length;
        this.#setFault(undefined);
      }
    } catch (error) {
      this.#setFault(plainCause(error));
      return;
    }
    if (!this.#isDropping) return;
    this.#isDropping = false;
    this.#takeEach();
  }

  #setFault(fault: string | undefined): void {
    if (fault !== this.fault) this.emit('fault', (this.fault = fault));
  }
}

function isPlannedAlike(one: PlanEntry, other: PlanEntry): boolean {
  return (one.ofMarks === undefined) === (other.ofMarks === undefined);
}

function emptyBatch(): Filling {
  return { time: 0, tags: [], times: [], values: [], qualities: [] };
}
