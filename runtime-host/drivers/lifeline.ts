import { Quality } from '../../shared/model/quality.ts';
import { notConnected, type DriverListener } from './driver.ts';

const FIRST_RETRY = 200;
const LONGEST_RETRY = 2000;

/**
 * connecting → online, when the driver has heard from its device: a socket that opens proves nothing.
 * connecting or online → waiting, on any fault. waiting → connecting, after a growing delay.
 */
type State = 'connecting' | 'online' | 'waiting' | 'stopped';

interface Conduct {
  /** Connects, and serves until the connection fails. It rejects with the cause. */
  attempt(): Promise<void>;
  /** Marks every point bad. */
  lose(quality: number, cause: string): void;
  explain(error: unknown): string;
}

/** The life of one connection: it tries again after every fault, until it is stopped. */
export class Lifeline {
  readonly #listener: DriverListener;
  readonly #place: string;
  #state: State = 'connecting';
  #fault: string | undefined;
  #retryDelay = FIRST_RETRY;
  #wake: (() => void) | undefined;

  /** `place` names the device in notices, and holds no secret. */
  constructor(listener: DriverListener, place: string) {
    this.#listener = listener;
    this.#place = place;
  }

  get isStopped(): boolean {
    return this.#state === 'stopped';
  }

  async run(conduct: Conduct): Promise<void> {
    while (this.#enter('connecting')) {
      const cause = await conduct.attempt().then(
        () => 'the connection was closed',
        (error: unknown) => conduct.explain(error),
      );
      const wasOnline = this.#state === 'online';
      if (!this.#enter('waiting')) return;
      if (cause !== this.#fault)
        this.#listener.notice(`no contact with ${this.#place}: ${cause}. Trying again.`);
      this.#fault = cause;
      this.#listener.state('lost', cause);
      conduct.lose(wasOnline ? Quality.communicationFailure : Quality.notConnected, cause);
      await this.pause(this.#retryDelay);
      this.#retryDelay = Math.min(LONGEST_RETRY, this.#retryDelay * 2);
    }
  }

  heard(): void {
    if (this.#state !== 'connecting') return;
    this.#enter('online');
    this.#listener.state('online');
    this.#retryDelay = FIRST_RETRY;
    if (this.#fault !== undefined) this.#listener.notice('the device answers again.');
    this.#fault = undefined;
  }

  /** Throws `Refusal`. */
  requireOnline(): void {
    if (this.#state !== 'online') throw notConnected(this.#fault);
  }

  /** It ends early on `wake`. */
  pause(duration: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.isStopped ? 0 : Math.max(0, duration));
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  wake(): void {
    this.#wake?.();
  }

  stop(): void {
    this.#state = 'stopped';
    this.wake();
  }

  /** False once it has been stopped, which no state follows. */
  #enter(state: State): boolean {
    if (!this.isStopped) this.#state = state;
    return this.#state === state;
  }
}

export class NoAnswer extends Error {
  constructor(timeout: number) {
    super(`no answer within ${timeout} ms`);
  }
}

/** Rejects with `NoAnswer` if the work takes longer. `allowance` is time that is no fault of the device's. */
export async function within<Result>(timeout: number, work: Promise<Result>, allowance = 0): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    // After a stall of our own, an answer that is already waiting must be read before it is called late.
    timer = setTimeout(() => setImmediate(reject, new NoAnswer(timeout)), timeout + allowance);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Counts a request in the connection's statistics. */
export async function counted<Result>(listener: DriverListener, work: Promise<Result>): Promise<Result> {
  const start = performance.now();
  try {
    const result = await work;
    listener.request(performance.now() - start);
    return result;
  } catch (error) {
    listener.request(undefined, (error as Error).message);
    throw error;
  }
}
