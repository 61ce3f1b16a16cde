import { msg } from '@lit/localize';
import type { Order } from '../../shared/model/orders.ts';
import { HOLD_PERIOD, type ClientMessage, type HostMessage } from '../../shared/protocol/messages.ts';
import { AnswerLost, OrderRefused, type HeldButton } from './feed.ts';

export interface CommandChannel {
  nextId(): number;
  /** The host's latest heartbeat. */
  beat(): number;
  /** False when the host is not there to send it to. */
  send(message: ClientMessage): boolean;
}

/** The commands that the host has not answered yet, and the momentary tags that this page holds set. */
export class OrderBook {
  readonly #line: CommandChannel;
  readonly #waiting = new Map<number, (error?: Error) => void>();
  /** What ends each hold's stream of `holding` messages. */
  readonly #holds = new Map<() => void, string>();
  /** Tags that were set, and whose release no host has answered, each with the run of the host that set it. */
  readonly #unreleased = new Map<string, string | undefined>();
  /** That of the host, while there is one. */
  #run: string | undefined;

  constructor(line: CommandChannel) {
    this.#line = line;
  }

  send({ kind, ...order }: Order): Promise<void> {
    return this.#ask((id) => ({ ...order, type: kind, id, beat: this.#line.beat() }) as ClientMessage);
  }

  hold(path: string): HeldButton {
    const line = this.#line;
    const timer = setInterval(() => line.send({ type: 'holding', id: line.nextId(), path }), HOLD_PERIOD);
    const stop = (): void => {
      clearInterval(timer);
      this.#holds.delete(stop);
    };
    this.#holds.set(stop, path);
    const accepted = this.#ask(
      (id) => ({ type: 'press', id, path, beat: line.beat() }),
      () => this.#unreleased.set(path, this.#run),
    );
    accepted.catch(stop);
    const release = async (): Promise<void> => {
      stop();
      if (![...this.#holds.values()].includes(path)) await this.#release(path);
    };
    return { accepted, release };
  }

  answer({ id, error, cause }: Extract<HostMessage, { type: 'result' }>): void {
    this.#waiting.get(id)?.(error === undefined ? undefined : new OrderRefused(error, cause));
  }

  /** No answer will come now, and no hold carries over to another connection. */
  lose(): void {
    this.#run = undefined;
    for (const stop of this.#holds.keys()) stop();
    for (const settle of this.#waiting.values())
      settle(new AnswerLost(msg('The host was lost before it answered; check the state of the plant.')));
  }

  /** A host that lived on has let go for us. One that was killed could not, and the next knows nothing of it. */
  resume(run: string): void {
    if (this.#run === run) return;
    this.#run = run;
    for (const [path, setIn] of this.#unreleased) {
      if (setIn === run) this.#unreleased.delete(path);
      else this.#release(path, true).catch(() => undefined);
    }
  }

  async #release(path: string, afterRestart?: true): Promise<void> {
    if (!this.#unreleased.has(path)) return;
    const settle = (): void => {
      if (![...this.#holds.values()].includes(path)) this.#unreleased.delete(path);
    };
    await this.#ask((id) => ({ type: 'release', id, path, afterRestart })).then(settle, (error: unknown) => {
      if (error instanceof OrderRefused) settle();
      throw error;
    });
  }

  #ask(messageFor: (id: number) => ClientMessage, onSent?: () => void): Promise<void> {
    const id = this.#line.nextId();
    if (!this.#line.send(messageFor(id)))
      return Promise.reject(new Error(msg('There is no connection to the host.')));
    onSent?.();
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, (error) => {
        this.#waiting.delete(id);
        if (error) reject(error);
        else resolve();
      });
    });
  }
}
