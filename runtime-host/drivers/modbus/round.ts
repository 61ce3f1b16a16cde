import { isGood } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { DriverListener } from '../driver.ts';

/** On a slow line, what has been read waits no longer than this for the rest. */
const LONGEST_GATHERING = 80;

/** Gathers the samples of blocks that are read one after another, so that a poll is one change set and one paint. */
export class Round {
  readonly #listener: Pick<DriverListener, 'sample' | 'polled'>;
  #samples: { path: string; value: Scalar | null; quality: number; time: number | undefined }[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(listener: Pick<DriverListener, 'sample' | 'polled'>) {
    this.#listener = listener;
  }

  /** Bad news does not wait. */
  sample(path: string, value: Scalar | null, quality: number, time?: number): void {
    this.#samples.push({ path, value, quality, time });
    if (isGood(quality)) this.#timer ??= setTimeout(() => this.#handOver(), LONGEST_GATHERING);
    else this.#handOver();
  }

  end(): void {
    if (this.#samples.length === 0) return;
    this.#handOver();
    this.#listener.polled?.();
  }

  drop(): void {
    clearTimeout(this.#timer);
    [this.#samples, this.#timer] = [[], undefined];
  }

  #handOver(): void {
    const samples = this.#samples;
    this.drop();
    for (const { path, value, quality, time } of samples) this.#listener.sample(path, value, quality, time);
  }
}
