import type { ReactiveElement } from 'lit';
import { wordsOfFailure } from '../language/failure-words.ts';

/** The answer to an element's latest question. One request is under way at a time, and an outdated answer never shows. */
export class LatestAnswer<Answer> {
  answer: Answer | undefined;
  failure = '';
  readonly #host: ReactiveElement;
  #subject = '';
  #edition: unknown;
  #waiting: (() => Promise<Answer>) | undefined;
  #isAsking = false;

  constructor(host: ReactiveElement) {
    this.#host = host;
  }

  /** Asks when either has changed. The old answer stays on show for a new `edition` of the same `subject`. */
  want(subject: unknown, edition: unknown, ask: () => Promise<Answer>): void {
    const key = JSON.stringify(subject);
    if (key === this.#subject && edition === this.#edition) return;
    if (key !== this.#subject) [this.answer, this.failure] = [undefined, ''];
    [this.#subject, this.#edition, this.#waiting] = [key, edition, ask];
    if (!this.#isAsking) void this.#askAll();
  }

  async #askAll(): Promise<void> {
    this.#isAsking = true;
    for (let ask = this.#waiting; ask; ask = this.#waiting) {
      const subject = this.#subject;
      this.#waiting = undefined;
      const outcome = await ask().then(
        (answer) => [answer, ''] as const,
        (error: unknown) => [undefined, wordsOfFailure(error)] as const,
      );
      if (subject === this.#subject) [this.answer, this.failure] = outcome;
      this.#host.requestUpdate();
    }
    this.#isAsking = false;
  }
}
