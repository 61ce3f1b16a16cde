import type { RefusalKind } from '../../../shared/model/orders.ts';
import type { Clock } from '../../base/clock.ts';
import type { Journal } from './journal.ts';

const PERIOD = 60_000;
const MOST_ANONYMOUS = 60;
const LONGEST_TEXT = 300;

export interface RefusedRequest {
  readonly user: string | undefined;
  /** What was asked for. It holds nothing of a request's body or query, where secrets may be. */
  readonly request: string;
  readonly path?: string;
  readonly reason: string;
  readonly kind?: RefusalKind;
}

/** Journals what the gate refuses. Those who are not signed in cannot fill the disk that way. */
export class RefusalLog {
  readonly #journal: Journal;
  readonly #clock: Clock;
  #anonymous = 0;
  #stopCounting: (() => void) | undefined;

  constructor(journal: Journal, clock: Clock) {
    this.#journal = journal;
    this.#clock = clock;
  }

  async record({ user, request, path, reason, kind = 'not-allowed' }: RefusedRequest): Promise<void> {
    if (user === undefined) {
      this.#stopCounting ??= this.#clock.after(PERIOD, () => this.sumUp());
      if (++this.#anonymous > MOST_ANONYMOUS) return;
    }
    const event = request.slice(0, LONGEST_TEXT);
    const comment = reason.slice(0, LONGEST_TEXT);
    await this.#journal.record({
      kind: 'refusal',
      event,
      user,
      path: path?.slice(0, LONGEST_TEXT),
      result: kind,
      comment,
    });
  }

  /** Ends the present period, with one record for all that were left out of it. */
  sumUp(): void {
    const more = this.#anonymous - MOST_ANONYMOUS;
    this.#stopCounting?.();
    [this.#anonymous, this.#stopCounting] = [0, undefined];
    if (more > 0)
      void this.#journal.record({
        kind: 'refusal',
        event: `${more} more requests without a sign-in`,
        result: 'not-allowed',
      });
  }
}
