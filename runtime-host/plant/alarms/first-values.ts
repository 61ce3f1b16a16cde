import { Quality } from '../../../shared/model/quality.ts';
import type { Clock } from '../../base/clock.ts';
import type { Tag } from '../model/tag.ts';
import type { Alarm } from '../model/alarm.ts';

const PATIENCE = 5000;

/** The qualities of a tag that is only waiting for its device, or for a tag that is. */
const WAITING: readonly number[] = [
  Quality.neverRead,
  Quality.notConnected,
  Quality.lastKnown,
  Quality.badOperand,
];

/**
 * Gives devices time for their first answers, or every start would raise all alarms of the kind `bad`. The time
 * runs out once no connection is still connecting, and no tag has got its first value for a while.
 */
export class FirstValueGrace {
  readonly #clock: Clock;
  #waiting = new Set<Alarm>();
  #until = -Infinity;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get isRunning(): boolean {
    return this.#clock.steady() < this.#until;
  }

  /** Returns the alarms that it holds back. */
  start(alarms: readonly Alarm[]): ReadonlySet<Alarm> {
    this.#until = this.#clock.steady() + PATIENCE;
    return (this.#waiting = new Set(alarms.filter(({ settings }) => settings.kind === 'bad')));
  }

  extend(): void {
    if (this.isRunning) this.#until = this.#clock.steady() + PATIENCE;
  }

  /** To be called before the tag takes a good value. If that is its first, then on a slow line the rest may take a while yet. */
  noteGoodValue(tag: Tag): void {
    if (this.#waiting.size > 0 && WAITING.includes(tag.quality)) this.extend();
  }

  /** An alarm whose tag has had an answer, good or bad, is held back no longer. */
  holdsBack(alarm: Alarm): boolean {
    if (!this.#waiting.has(alarm)) return false;
    if (this.isRunning && WAITING.includes(alarm.tag.quality)) return true;
    this.#waiting.delete(alarm);
    return false;
  }
}
