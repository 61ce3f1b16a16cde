import { isGood } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { type ArchivePoint, KEPT_OF_STRETCH } from '../../../shared/protocol/history.ts';
import type { Span } from './calendar.ts';

/** One of the points that a stretch keeps. It is overwritten often, and made into a point once. */
class Slot {
  order = -1;
  time = 0;
  value: Scalar | null = null;
  quality = 0;

  set(order: number, time: number, value: Scalar | null, quality: number): void {
    this.order = order;
    this.time = time;
    this.value = value;
    this.quality = quality;
  }
}

/** Brings the points of a range down to a number, and keeps every spike. If they are no more than that, it keeps them all. */
export class Thinning {
  readonly #from: number;
  readonly #width: number;
  readonly #most: number;
  readonly #all: ArchivePoint[] = [];
  readonly #kept: ArchivePoint[] = [];
  readonly #least = new Slot();
  readonly #greatest = new Slot();
  readonly #bad = new Slot();
  readonly #last = new Slot();
  #min = Infinity;
  #max = -Infinity;
  #end = -Infinity;
  #count = 0;

  constructor([from, to]: Span, most: number) {
    this.#from = from;
    this.#width = Math.ceil((to - from + 1) / Math.floor(most / KEPT_OF_STRETCH));
    this.#most = most;
  }

  add(time: number, value: Scalar | null, quality: number): void {
    const order = this.#count++;
    if (order < this.#most) this.#all.push({ time, value, quality });
    if (time >= this.#end) {
      this.#closeStretch();
      this.#end = time - ((time - this.#from) % this.#width) + this.#width;
    }
    this.#last.set(order, time, value, quality);
    if (value === null || !isGood(quality)) {
      if (this.#bad.order === -1) this.#bad.set(order, time, value, quality);
      return;
    }
    const number = Number(value);
    if (number < this.#min) {
      this.#min = number;
      this.#least.set(order, time, value, quality);
    }
    if (number > this.#max) {
      this.#max = number;
      this.#greatest.set(order, time, value, quality);
    }
  }

  finish(): { points: ArchivePoint[]; isThinned: boolean } {
    this.#closeStretch();
    const isThinned = this.#count > this.#most;
    return { points: isThinned ? this.#kept : this.#all, isThinned };
  }

  #closeStretch(): void {
    let done = -1;
    for (const slot of [this.#least, this.#greatest, this.#bad, this.#last].sort(
      (a, b) => a.order - b.order,
    )) {
      const { order, time, value, quality } = slot;
      if (order > done) this.#kept.push({ time, value, quality });
      [done, slot.order] = [order, -1];
    }
    [this.#min, this.#max] = [Infinity, -Infinity];
  }
}
