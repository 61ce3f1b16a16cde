import type { Clock } from '../../base/clock.ts';

/** A failure that goes on is told again only after it has not happened for this long. */
const QUIET_TIME = 60_000;
const MOST_LINES_A_SECOND = 50;
const LONGEST_LINE = 1000;

export interface LogListener {
  notice(text: string): void;
  /** A formula, a procedure or an output has failed. */
  logicFailure(text: string): void;
}

/** Passes on what logic logs and how it fails, at a rate that neither floods the log nor slows the scan. */
export class Logbook {
  readonly #clock: Clock;
  readonly #listener: LogListener;
  /** When each place last failed, the longest ago first. */
  readonly #failed = new Map<string, number>();
  #second = NaN;
  #lines = 0;

  constructor(clock: Clock, listener: LogListener) {
    this.#clock = clock;
    this.#listener = listener;
  }

  log(path: string, text: string): void {
    if (this.#hasRoom())
      this.#listener.notice(`${path}: ${text}`.replaceAll('\n', ' ').slice(0, LONGEST_LINE));
  }

  fail(place: string, reason: string): void {
    const now = this.#clock.steady();
    for (const [each, time] of this.#failed) {
      if (now - time < QUIET_TIME) break;
      this.#failed.delete(each);
    }
    const isKnown = this.#failed.delete(place);
    if (!isKnown && !this.#hasRoom()) return;
    this.#failed.set(place, now);
    if (!isKnown) this.#listener.logicFailure(`${place}: ${reason}`.slice(0, LONGEST_LINE));
  }

  /** After an edit, a failure is news again. */
  forget(): void {
    this.#failed.clear();
  }

  #hasRoom(): boolean {
    const second = Math.floor(this.#clock.steady() / 1000);
    if (second !== this.#second) [this.#second, this.#lines] = [second, 0];
    if (++this.#lines === MOST_LINES_A_SECOND + 1)
      this.#listener.notice('Logic logs too much; the rest of this second is left out.');
    return this.#lines <= MOST_LINES_A_SECOND;
  }
}
