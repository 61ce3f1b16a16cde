import type { ReactiveControllerHost } from 'lit';
import { sentenceOf } from '../../viewer/link/api.ts';

/** The host's latest answer to a question that changes as the user types. An answer to an earlier one is dropped. */
export class Preview<Answer> {
  answer: Answer | undefined;
  failure = '';
  isWaiting = false;
  readonly #host: ReactiveControllerHost;
  #timer: number | undefined;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  ask(question: () => Promise<Answer | undefined>, pause = 0): void {
    clearTimeout(this.#timer);
    const settle = (answer: Answer | undefined, failure: string): void => {
      if (timer !== this.#timer) return;
      [this.answer, this.failure, this.isWaiting] = [answer, failure, false];
      this.#host.requestUpdate();
    };
    const timer = (this.#timer = window.setTimeout(() => {
      question().then(
        (answer) => settle(answer, ''),
        (error: unknown) => settle(undefined, sentenceOf(error)),
      );
    }, pause));
    this.isWaiting = true;
    this.#host.requestUpdate();
  }
}
