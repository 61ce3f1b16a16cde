import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { sentenceOf } from '../../viewer/link/api.ts';

/** Asks the host again and again for as long as an element is on the page. A failure takes the last answer away. */
export class Polling<Answer> implements ReactiveController {
  answer: Answer | undefined;
  failure = '';
  readonly #host: ReactiveControllerHost;
  readonly #ask: () => Promise<Answer>;
  readonly #period: number;
  #timer: number | undefined;
  #turn = 0;

  constructor(host: ReactiveControllerHost, period: number, ask: () => Promise<Answer>) {
    [this.#host, this.#period, this.#ask] = [host, period, ask];
    host.addController(this);
  }

  hostConnected(): void {
    void this.refresh();
  }

  hostDisconnected(): void {
    clearTimeout(this.#timer);
    this.#turn++;
  }

  async refresh(): Promise<void> {
    clearTimeout(this.#timer);
    const turn = ++this.#turn;
    const [answer, failure] = await this.#ask().then(
      (found) => [found, ''] as const,
      (error: unknown) => [undefined, sentenceOf(error)] as const,
    );
    if (turn !== this.#turn) return;
    [this.answer, this.failure] = [answer, failure];
    this.#host.requestUpdate();
    this.#timer = window.setTimeout(() => void this.refresh(), this.#period);
  }
}
