import { isGood } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { Steps } from '../../shared/model/steps.ts';
import type { Cancel, Clock } from '../base/clock.ts';
import type { DriverListener, PointChange } from './driver.ts';

interface Last {
  readonly value: Scalar | null;
  readonly quality: number;
  isFresh: boolean;
}

/** Gives filtered tags their last sample again. Or a step that came once would be taken for a spike for ever. */
export class Repeater {
  readonly stop: Cancel;
  readonly #last = new Map<number, Last | undefined>();

  constructor(clock: Clock, period: number, listener: Pick<DriverListener, 'sample'>) {
    this.stop = clock.every(period, () => {
      for (const [id, last] of this.#last) {
        if (last && !last.isFresh && isGood(last.quality)) listener.sample(id, last.value, last.quality);
        if (last) last.isFresh = false;
      }
    });
  }

  *changePoints({ added, removed }: PointChange): Steps {
    for (const id of this.#last.keys()) if (removed.has(id)) this.#last.delete(id);
    for (const { id, isFiltered } of added) {
      if (isFiltered) this.#last.set(id, undefined);
      yield;
    }
  }

  /** After a stall, no earlier sample may be given again as if it were new. */
  forget(): void {
    for (const id of this.#last.keys()) this.#last.set(id, undefined);
  }

  note(id: number, value: Scalar | null, quality: number): void {
    if (this.#last.has(id)) this.#last.set(id, { value, quality, isFresh: true });
  }
}
