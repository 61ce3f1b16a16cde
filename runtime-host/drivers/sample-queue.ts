import type { Scalar } from '../../shared/model/sample.ts';

/** The places of a sample's numbers, and how many it has. */
const Place = { value: 0, time: 1, id: 2, bits: 3, count: 4 } as const;

/** The number `bits` has the quality in its low 16 bits, and then these. */
const IS_REPLAY = 0x10000;
const IS_NO_NUMBER = 0x20000;

const LEAST_ROOM = 256 * Place.count;
/** A queue that has grown past this gives its room back once it is mostly empty, as after a large plant's first poll. */
const MOST_SPARE_ROOM = 131_072 * Place.count;

type Taker = (id: number, value: Scalar | null, quality: number, time: number, isReplay: boolean) => void;

/** Samples that wait their turn. They are kept as numbers, because waiting objects would burden the garbage collector. */
export class SampleQueue {
  #numbers = new Float64Array(LEAST_ROOM);
  #end = 0;
  /** The values that are not numbers, in the order of their samples. */
  #others: (Scalar | null)[] = [];

  get isEmpty(): boolean {
    return this.#end === 0;
  }

  add(id: number, value: Scalar | null, quality: number, time: number, isReplay = false): void {
    const at = this.#end;
    if (at === this.#numbers.length) {
      const full = this.#numbers;
      this.#numbers = new Float64Array(2 * at);
      this.#numbers.set(full);
    }
    const numbers = this.#numbers;
    const isNumber = typeof value === 'number';
    if (isNumber) numbers[at + Place.value] = value;
    else this.#others.push(value);
    numbers[at + Place.time] = time;
    numbers[at + Place.id] = id;
    numbers[at + Place.bits] = quality | (isReplay ? IS_REPLAY : 0) | (isNumber ? 0 : IS_NO_NUMBER);
    this.#end = at + Place.count;
  }

  /** Hands over each sample in the order of arrival, and empties itself. `take` must add none to this queue. */
  drain(take: Taker): void {
    const numbers = this.#numbers;
    const others = this.#others;
    const end = this.#end;
    this.clear();
    let nextOther = 0;
    for (let at = 0; at < end; at += Place.count) {
      const bits = (numbers[at + Place.bits] ?? 0) | 0;
      const value = bits & IS_NO_NUMBER ? others[nextOther++] : numbers[at + Place.value];
      const id = (numbers[at + Place.id] ?? 0) | 0;
      take(id, value ?? null, bits & 0xffff, numbers[at + Place.time] ?? 0, (bits & IS_REPLAY) !== 0);
    }
  }

  clear(): void {
    const room = this.#numbers.length;
    if (room > MOST_SPARE_ROOM && this.#end < room / 4) this.#numbers = new Float64Array(LEAST_ROOM);
    this.#end = 0;
    this.#others = [];
  }
}
