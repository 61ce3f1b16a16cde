import { isGood } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { Cancel, Clock } from '../base/clock.ts';
import type { DriverListener, DevicePoint } from './driver.ts';

interface Last {
  readonly value: Scalar | null;
  readonly quality: number;
  isFresh: boolean;
}

/** Gives filtered tags their last sample again. Or a step that came once would be taken for a spike for ever. */
export class Repeater {
  readonly stop: Cancel;
  #last = new Map<string, Last | undefined>();

  constructor(clock: Clock, period: number, listener: Pick<DriverListener, 'sample'>) {
    this.stop = clock.every(period, () => {
      for (const [path, last] of this.#last) {
        if (last && !last.isFresh && isGood(last.quality)) listener.sample(path, last.value, last.quality);
        if (last) last.isFresh = false;
      }
    });
  }

  setPoints(points: readonly DevicePoint[]): void {
    this.#last = new Map(points.filter(({ isFiltered }) => isFiltered).map(({ path }) => [path, undefined]));
  }

  note(path: string, value: Scalar | null, quality: number): void {
    if (this.#last.has(path)) this.#last.set(path, { value, quality, isFresh: true });
  }
}
