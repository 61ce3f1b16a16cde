import type { Sample, Scalar } from '../../../shared/model/sample.ts';
import type { Tag } from '../model/tag.ts';

/** The samples that wait for the next pass. They are kept in columns, which a large scan fills much faster than objects. */
export class Inbox {
  readonly #tags: (Tag | undefined)[] = [];
  /** Those that are not numbers. */
  readonly #values: (Scalar | null | undefined)[] = [];
  /** For each sample: its value if that is a number, its time, its quality, and 1 if it is a replay. */
  #numbers = new Float64Array(4 * 1024);
  #count = 0;

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  add(tag: Tag, value: Scalar | null, quality: number, time: number, isReplay: boolean): void {
    const index = this.#count++;
    if (4 * index === this.#numbers.length) {
      const full = this.#numbers;
      this.#numbers = new Float64Array(2 * full.length);
      this.#numbers.set(full);
    }
    const numbers = this.#numbers;
    this.#tags[index] = tag;
    this.#values[index] = typeof value === 'number' ? undefined : value;
    if (typeof value === 'number') numbers[4 * index] = value;
    numbers[4 * index + 1] = time;
    numbers[4 * index + 2] = quality;
    numbers[4 * index + 3] = Number(isReplay);
  }

  /** Hands over each sample in the order of arrival, and empties itself. */
  drain(take: (tag: Tag, sample: Sample, isReplay: boolean) => void): void {
    const numbers = this.#numbers;
    const count = this.#count;
    this.#count = 0;
    for (let index = 0; index < count; index++) {
      const tag = this.#tags[index];
      const other = this.#values[index];
      const value = other === undefined ? (numbers[4 * index] ?? NaN) : other;
      const sample = { value, quality: (numbers[4 * index + 2] ?? 0) | 0, time: numbers[4 * index + 1] ?? 0 };
      this.#tags[index] = undefined;
      if (tag) take(tag, sample, numbers[4 * index + 3] === 1);
    }
  }
}
