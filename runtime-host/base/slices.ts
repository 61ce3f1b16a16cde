import { setImmediate } from 'node:timers/promises';
import { runAtOnce, type Steps } from '../../shared/model/steps.ts';

/** In milliseconds. A request needs several turns of the event loop, and may wait for a slice in each. */
const SLICE = 8;

/** Does long work on the scan's thread in short slices, between which timers and requests get their turn. */
export async function runInSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    const step = runSlice(steps);
    if (step) return step.value;
    await setImmediate();
  }
}

/** Returns the last step, if the work has ended within the slice. */
function runSlice<Result>(steps: Steps<Result>): IteratorReturnResult<Result> | undefined {
  const end = performance.now() + SLICE;
  do {
    const step = steps.next();
    if (step.done) return step;
  } while (performance.now() < end);
  return undefined;
}

/** Does pieces of work one after the other. A piece that is given to an idle queue starts at once. */
export class StepQueue {
  readonly #isSliced: boolean;
  readonly #waiting: Steps[] = [];
  #running: Promise<void> | undefined;

  /** Unless `isSliced`, each piece runs to its end at once, as it must on a virtual clock. */
  constructor(isSliced: boolean) {
    this.#isSliced = isSliced;
  }

  add(steps: Steps): void {
    if (this.#waiting.push(steps) > 1) return;
    if (this.#isSliced) this.#running = runInSlices(this.#all());
    else runAtOnce(this.#all());
  }

  /** Resolves once all that has been added so far is done. */
  async finish(): Promise<void> {
    await this.#running;
  }

  *#all(): Steps {
    for (let steps = this.#waiting[0]; steps; steps = this.#waiting[0]) {
      yield* steps;
      this.#waiting.shift();
    }
  }
}
