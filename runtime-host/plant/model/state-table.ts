import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { AlarmMarks, TagState } from '../../../shared/model/tag.ts';
import type { CounterState } from './counter.ts';

/** What conditioning carries from one sample to the next. */
export interface Past {
  /** The filter's last result, before it was fitted to the tag's type. */
  filtered?: number;
  ignoredSpike?: boolean;
  interval?: number;
  lastGood?: number;
  counter?: CounterState;
}

/** What only a few tags have, and so is not worth a place in every record. */
export interface Extras {
  text?: string;
  rawText?: string;
  delta?: number;
  marks?: AlarmMarks;
  unforced?: TagState;
  past?: Past;
}

/**
 * A tag's id has the number of its record in the low bits. The high bits count how often that record has been used,
 * so that an id which is kept past its tag's removal never leads to another tag.
 */
const SLOT_BITS = 22;
const GENERATIONS = 512;

export function slotOf(id: number): number {
  return id & ((1 << SLOT_BITS) - 1);
}

/** A record has 32 bytes. These are the places in it, counted in doubles and in 16-bit words. */
const DOUBLES = { perRecord: 4, value: 0, time: 1, raw: 2 } as const;
const WORDS = { perRecord: 16, quality: 12, revision: 13, generation: 14, bits: 15 } as const;

/** The word `bits` has three bits each for the kind of the value, the kind of the raw value and the interval. */
const Kind = { none: 0, number: 1, false: 2, true: 3, text: 4 } as const;
const RAW_SHIFT = 3;
const INTERVAL_SHIFT = 6;
const STATE_BITS = 0x1ff;

export const Flag = {
  hasExtras: 0x200,
  tracksDelta: 0x400,
  tracksSamples: 0x800,
} as const;

/** What `update` has done. With `raw`, nothing has changed but the raw value. */
export type Update = 'declined' | 'none' | 'raw' | 'value';

/** No tag has this record. It stays as that of a tag which was never read, and stands in for removed tags. */
const RETIRED = 0;

/** The id of a tag that belongs to no model. */
export const NO_ID = RETIRED;

/**
 * The states of all tags, in one block of memory. With an object for each state, a large scan would spend most of
 * its time on collecting garbage. The table outlives each model, so an edit copies no states.
 */
export class StateTable {
  #doubles = new Float64Array(256 * DOUBLES.perRecord);
  #words = new Uint16Array(this.#doubles.buffer);
  readonly #extras = new Map<number, Extras>();
  readonly #free: number[] = [];
  #used = 0;

  constructor() {
    this.add();
  }

  /** All slots lie below this. */
  get slots(): number {
    return this.#used;
  }

  /**
   * Makes room for this many tags in all, and half as many again. To move a large table holds up the scan, while room
   * that is never written to costs no memory.
   */
  reserve(count: number): void {
    if (count * DOUBLES.perRecord <= this.#doubles.length) return;
    const doubles = new Float64Array(Math.ceil(count * 1.5) * DOUBLES.perRecord);
    doubles.set(this.#doubles);
    this.#doubles = doubles;
    this.#words = new Uint16Array(doubles.buffer);
  }

  /** Returns the id of a new tag, which has never been read. */
  add(): number {
    const slot = this.#free.pop() ?? this.#used++;
    this.reserve(slot + 1);
    const at = slot * WORDS.perRecord;
    this.#words[at + WORDS.quality] = Quality.neverRead;
    return ((this.#words[at + WORDS.generation] ?? 0) << SLOT_BITS) | slot;
  }

  remove(id: number): void {
    const slot = this.#slotOf(id);
    if (slot === RETIRED) return;
    const at = slot * WORDS.perRecord;
    if (this.has(id, Flag.hasExtras)) this.#extras.delete(slot);
    this.#doubles[slot * DOUBLES.perRecord + DOUBLES.time] = 0;
    this.#words[at + WORDS.bits] = 0;
    this.#words[at + WORDS.generation] = ((id >> SLOT_BITS) + 1) % GENERATIONS;
    this.#free.push(slot);
  }

  read(id: number): TagState {
    const slot = this.#slotOf(id);
    const doubles = this.#doubles;
    const at = slot * DOUBLES.perRecord;
    const bits = this.#words[slot * WORDS.perRecord + WORDS.bits] ?? 0;
    const extras = bits & Flag.hasExtras ? this.#extras.get(slot) : undefined;
    const value = scalarOf(bits & 7, doubles[at + DOUBLES.value] ?? 0, extras?.text);
    const quality = this.#words[slot * WORDS.perRecord + WORDS.quality] ?? 0;
    const time = doubles[at + DOUBLES.time] ?? 0;
    const raw = scalarOf((bits >> RAW_SHIFT) & 7, doubles[at + DOUBLES.raw] ?? 0, extras?.rawText);
    const state: Writable<TagState> = raw === null ? { value, quality, time } : { value, quality, time, raw };
    const interval = (bits >> INTERVAL_SHIFT) & 7;
    if (interval > 0) state.interval = interval - 1;
    if (extras?.delta !== undefined) state.delta = extras.delta;
    return extras?.marks ? Object.assign(state, extras.marks) : state;
  }

  /** The alarm marks are not taken from `state`: they stay until the alarms change them. */
  write(id: number, { value, quality, time, raw = null, interval, delta }: StoredState): void {
    const slot = this.#slotOf(id);
    if (slot === RETIRED) return;
    const hasRarePart = typeof value === 'string' || typeof raw === 'string' || delta !== undefined;
    const extras = hasRarePart ? this.extrasFor(id) : this.extrasOf(id);
    if (extras) {
      extras.text = typeof value === 'string' ? value : undefined;
      extras.rawText = typeof raw === 'string' ? raw : undefined;
      extras.delta = delta;
    }
    const doubles = this.#doubles;
    const words = this.#words;
    const at = slot * WORDS.perRecord;
    if (typeof value === 'number') doubles[slot * DOUBLES.perRecord + DOUBLES.value] = value;
    if (typeof raw === 'number') doubles[slot * DOUBLES.perRecord + DOUBLES.raw] = raw;
    doubles[slot * DOUBLES.perRecord + DOUBLES.time] = time;
    words[at + WORDS.quality] = quality;
    words[at + WORDS.revision] = (words[at + WORDS.revision] ?? 0) + 1;
    words[at + WORDS.bits] =
      ((words[at + WORDS.bits] ?? 0) & ~STATE_BITS) |
      kindOf(value) |
      (kindOf(raw) << RAW_SHIFT) |
      ((interval === undefined ? 0 : interval + 1) << INTERVAL_SHIFT);
  }

  /**
   * Writes a state if it differs, and makes no object for it. That is all that most samples need. It declines a record
   * that holds or tracks more than a value, a quality and a time. `raw` is `null` for a tag that does not scale.
   */
  update(
    id: number,
    value: number | boolean,
    raw: number | boolean | null,
    quality: number,
    time: number,
  ): Update {
    const slot = this.#slotOf(id);
    const words = this.#words;
    const doubles = this.#doubles;
    const word = slot * WORDS.perRecord;
    const double = slot * DOUBLES.perRecord;
    const bits = words[word + WORDS.bits] ?? 0;
    const rawKind = bits >> RAW_SHIFT;
    if (slot === RETIRED || bits >> INTERVAL_SHIFT !== 0 || (raw === null && rawKind !== Kind.none))
      return 'declined';

    const kind = kindOf(value);
    const isSame =
      quality === words[word + WORDS.quality] &&
      kind === (bits & 7) &&
      (kind !== Kind.number || value === doubles[double + DOUBLES.value]);
    if (isSame) {
      const hasSameRaw =
        kindOf(raw) === rawKind && (rawKind !== Kind.number || raw === doubles[double + DOUBLES.raw]);
      if (hasSameRaw || !isGood(quality)) return 'none';
    } else doubles[double + DOUBLES.time] = time;
    if (typeof value === 'number') doubles[double + DOUBLES.value] = value;
    if (typeof raw === 'number') doubles[double + DOUBLES.raw] = raw;
    words[word + WORDS.quality] = quality;
    words[word + WORDS.revision] = (words[word + WORDS.revision] ?? 0) + 1;
    words[word + WORDS.bits] = kind | (kindOf(raw) << RAW_SHIFT);
    return isSame ? 'raw' : 'value';
  }

  /** As `update`, for a sample with no value, which leaves the last one standing. */
  updateQuality(id: number, quality: number, time: number): Update {
    const slot = this.#slotOf(id);
    const words = this.#words;
    const word = slot * WORDS.perRecord;
    if (slot === RETIRED || (words[word + WORDS.bits] ?? 0) >> INTERVAL_SHIFT !== 0) return 'declined';
    if (quality === words[word + WORDS.quality]) return 'none';
    this.#doubles[slot * DOUBLES.perRecord + DOUBLES.time] = time;
    words[word + WORDS.quality] = quality;
    words[word + WORDS.revision] = (words[word + WORDS.revision] ?? 0) + 1;
    return 'value';
  }

  qualityOf(id: number): number {
    return this.#words[this.#slotOf(id) * WORDS.perRecord + WORDS.quality] ?? 0;
  }

  /** Changes with each `write` and `touch`. It wraps, so it can only be compared with a recent one. */
  revisionOf(id: number): number {
    return this.#words[this.#slotOf(id) * WORDS.perRecord + WORDS.revision] ?? 0;
  }

  touch(id: number): void {
    this.#words[this.#slotOf(id) * WORDS.perRecord + WORDS.revision] = this.revisionOf(id) + 1;
  }

  has(id: number, flag: number): boolean {
    return ((this.#words[this.#slotOf(id) * WORDS.perRecord + WORDS.bits] ?? 0) & flag) !== 0;
  }

  set(id: number, flag: number, isSet: boolean): void {
    const slot = this.#slotOf(id);
    const at = slot * WORDS.perRecord + WORDS.bits;
    const bits = this.#words[at] ?? 0;
    if (slot !== RETIRED) this.#words[at] = isSet ? bits | flag : bits & ~flag;
  }

  extrasOf(id: number): Extras | undefined {
    return this.has(id, Flag.hasExtras) ? this.#extras.get(slotOf(id)) : undefined;
  }

  /** As `extrasOf`, but it makes them where there are none yet. */
  extrasFor(id: number): Extras {
    const known = this.extrasOf(id);
    if (known) return known;
    const extras = {};
    if (this.#slotOf(id) !== RETIRED) this.#extras.set(slotOf(id), extras);
    this.set(id, Flag.hasExtras, true);
    return extras;
  }

  #slotOf(id: number): number {
    const slot = slotOf(id);
    return this.#words[slot * WORDS.perRecord + WORDS.generation] === id >> SLOT_BITS ? slot : RETIRED;
  }
}

type Writable<Data> = { -readonly [Key in keyof Data]: Data[Key] };
type StoredState = Omit<TagState, 'raw'> & { readonly raw?: Scalar | null };

function kindOf(value: Scalar | null): number {
  if (typeof value === 'number') return Kind.number;
  if (typeof value === 'string') return Kind.text;
  if (value === null) return Kind.none;
  return value ? Kind.true : Kind.false;
}

function scalarOf(kind: number, number: number, text = ''): Scalar | null {
  if (kind === Kind.number) return number;
  if (kind === Kind.text) return text;
  return kind === Kind.none ? null : kind === Kind.true;
}
