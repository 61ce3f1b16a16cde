import type { Clock } from '../../base/clock.ts';
import { Turns } from '../../base/turns.ts';

/** How many wrong passwords cost nothing: for one name from one address, and for all names from it. */
const FREE = { name: 5, address: 25 };
const WAIT = { first: 5000, longest: 300_000 };
const FORGOTTEN_AFTER = 3_600_000;

export class Throttled extends Error {
  readonly seconds: number;

  constructor(seconds: number) {
    super(`too many wrong passwords; try again in ${seconds} s`);
    this.seconds = seconds;
  }
}

/** Slows down guessing. It counts by address, so that nobody can lock an operator out of their own station. */
export class Throttle {
  readonly #clock: Pick<Clock, 'steady'>;
  /** The longest ago first. */
  readonly #failures = new Map<string, { readonly count: number; readonly time: number }>();
  readonly #turns = new Turns();

  constructor(clock: Pick<Clock, 'steady'>) {
    this.#clock = clock;
  }

  /** An attempt that gives `undefined` has failed. Rejects with `Throttled`, and then does not make it. */
  attempt<Result>(
    address: string,
    name: string,
    make: () => Promise<Result | undefined>,
  ): Promise<Result | undefined> {
    const ofName = `${address}\n${name}`;
    // One at a time, or a burst would be through before the first had counted.
    return this.#turns.take(address, async () => {
      this.#forgetOld();
      const wait = Math.max(this.#waitOf(ofName, FREE.name), this.#waitOf(address, FREE.address));
      if (wait > 0) throw new Throttled(Math.ceil(wait / 1000));
      const result = await make();
      if (result === undefined) for (const key of [ofName, address]) this.#count(key);
      else this.#failures.delete(ofName);
      return result;
    });
  }

  #waitOf(key: string, free: number): number {
    const { count = 0, time = 0 } = this.#failures.get(key) ?? {};
    return count < free
      ? 0
      : time + Math.min(WAIT.longest, WAIT.first * 2 ** (count - free)) - this.#clock.steady();
  }

  #count(key: string): void {
    const count = (this.#failures.get(key)?.count ?? 0) + 1;
    this.#failures.delete(key);
    this.#failures.set(key, { count, time: this.#clock.steady() });
  }

  #forgetOld(): void {
    for (const [key, { time }] of this.#failures) {
      if (this.#clock.steady() - time < FORGOTTEN_AFTER) return;
      this.#failures.delete(key);
    }
  }
}
