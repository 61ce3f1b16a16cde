import { isGood } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { DriverListener } from '../driver.ts';
import { SampleQueue } from '../sample-queue.ts';

/** On a slow line, what has been read waits no longer than this for the rest. */
const LONGEST_GATHERING = 80;

/** Gathers the samples of blocks that are read one after another, so that a poll is one change set and one paint. */
export class Round {
  readonly #listener: Pick<DriverListener, 'sample' | 'polled'>;
  readonly #samples = new SampleQueue();
  #timer: NodeJS.Timeout | undefined;

  constructor(listener: Pick<DriverListener, 'sample' | 'polled'>) {
    this.#listener = listener;
  }

  /** Bad news does not wait. */
  sample(id: number, value: Scalar | null, quality: number, time = Date.now()): void {
    if (isGood(quality)) {
      this.#samples.add(id, value, quality, time);
      this.#timer ??= setTimeout(() => this.#handOver(), LONGEST_GATHERING);
      return;
    }
    if (!this.#samples.isEmpty) this.#handOver();
    this.#listener.sample(id, value, quality, time);
  }

  end(): void {
    if (this.#samples.isEmpty) return;
    this.#handOver();
    this.#listener.polled?.();
  }

  drop(): void {
    this.#stopTimer();
    this.#samples.clear();
  }

  #handOver(): void {
    this.#stopTimer();
    this.#samples.drain(this.#give);
  }

  readonly #give = (id: number, value: Scalar | null, quality: number, time: number): void =>
    this.#listener.sample(id, value, quality, time);

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
