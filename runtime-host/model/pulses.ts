import type { Cancel, Clock } from './clock.ts';

const RETRY_DELAY = 500;

interface Pulse {
  readonly release: () => Promise<void>;
  cancel: Cancel;
}

/** Ends pulses on time. A release that fails is tried until it works, because an output must never stay held. */
export class Pulses {
  readonly #clock: Clock;
  readonly #held = new Map<string, Pulse>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  hold(path: string, duration: number, release: () => Promise<void>): void {
    this.#held.get(path)?.cancel();
    const pulse: Pulse = { release, cancel: this.#clock.after(duration, () => void this.#end(path, pulse)) };
    this.#held.set(path, pulse);
  }

  /** Ends every pulse now, with one try each. */
  async stop(): Promise<void> {
    const pulses = [...this.#held.values()];
    this.#held.clear();
    for (const pulse of pulses) pulse.cancel();
    await Promise.allSettled(pulses.map((pulse) => pulse.release()));
  }

  async #end(path: string, pulse: Pulse): Promise<void> {
    const released = await pulse.release().then(
      () => true,
      () => false,
    );
    if (this.#held.get(path) !== pulse) return;
    if (released) this.#held.delete(path);
    else pulse.cancel = this.#clock.after(RETRY_DELAY, () => void this.#end(path, pulse));
  }
}
