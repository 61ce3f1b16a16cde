import { setImmediate } from 'node:timers/promises';
import type { Cancel, Clock } from '../../base/clock.ts';

interface Timer {
  due: number;
  readonly period?: number;
  readonly action: () => void;
}

/** A clock that moves only when it is told to. */
export class VirtualClock implements Clock {
  readonly #timers = new Set<Timer>();
  #start: number;
  #elapsed = 0;

  constructor(start: number) {
    this.#start = start;
  }

  now(): number {
    return this.#start + this.#elapsed;
  }

  steady(): number {
    return this.#elapsed;
  }

  after(delay: number, action: () => void): Cancel {
    return this.#add({ due: this.#elapsed + delay, action });
  }

  every(period: number, action: () => void): Cancel {
    return this.#add({ due: this.#elapsed + period, period, action });
  }

  /** Sets the time of day, as an administrator might. No timer notices. */
  setTime(time: number): void {
    this.#start = time - this.#elapsed;
  }

  /** What each timer has started is let finish before the next one fires. */
  async advance(duration: number): Promise<void> {
    const end = this.#elapsed + duration;
    for (let timer = this.#first(end); timer; timer = this.#first(end)) {
      this.#elapsed = timer.due;
      if (timer.period === undefined) this.#timers.delete(timer);
      else timer.due += timer.period;
      timer.action();
      await setImmediate();
    }
    this.#elapsed = end;
  }

  #first(until: number): Timer | undefined {
    let first: Timer | undefined;
    for (const timer of this.#timers)
      if (timer.due <= until && timer.due < (first?.due ?? Infinity)) first = timer;
    return first;
  }

  #add(timer: Timer): Cancel {
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }
}
