import { isGood } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { DriverListener } from '../driver.ts';

/** On a slow line, what has been read waits no longer than this for the rest. */
const LONGEST_GATHERING = 80;

/** Gathers the samples of blocks that are read one after another, so that a poll is one change set and one paint. */
export class Round {
  readonly #listener: Pick<DriverListener, 'sample' | 'polled'>;
  #samples: { id: number; value: Scalar | null; quality: number; time: number | undefined }[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(listener: Pick<DriverListener, 'sample' | 'polled'>) {
    this.#listener = listener;
  }

  /** Bad news does not wait. */
  sample(id: number, value: Scalar | null, quality: number, time?: number): void {
    if (isGood(quality)) {
      this.#samples.push({ id, value, quality, time });
      this.#timer ??= setTimeout(() => this.#handOver(), LONGEST_GATHERING);
      return;
    }
    if (this.#samples.length > 0) this.#handOver();
    this.#listener.sample(id, value, quality, time);
  }

  end(): void {
    if (this.#samples.length === 0) return;
    this.#handOver();
    this.#listener.polled?.();
  }

  drop(): void {
    clearTimeout(this.#timer);
    this.#samples = [];
    this.#timer = undefined;
  }

  #handOver(): void {
    const samples = this.#samples;
    this.drop();
    for (const { id, value, quality, time } of samples) this.#listener.sample(id, value, quality, time);
  }
}
