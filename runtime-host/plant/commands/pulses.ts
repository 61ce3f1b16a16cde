import type { Cancel, Clock } from '../../base/clock.ts';
import type { Model } from '../model/model.ts';
import { outputOf, sameIn } from '../model/same-output.ts';
import type { Tag } from '../model/tag.ts';

const RETRY_DELAY = 500;

interface Pulse {
  readonly tag: Tag;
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

  hold(tag: Tag, duration: number, release: () => Promise<void>): void {
    this.#held.get(outputOf(tag))?.cancel();
    const pulse: Pulse = { tag, release, cancel: this.#clock.after(duration, () => void this.#end(pulse)) };
    this.#held.set(outputOf(tag), pulse);
  }

  /** Ends now those whose outputs the next model does not have. */
  endOutside(next: Model): void {
    for (const pulse of this.#held.values()) if (!sameIn(next, pulse.tag)) void this.#end(pulse);
  }

  /** Ends every pulse now, with one try each. */
  async stop(): Promise<void> {
    const pulses = [...this.#held.values()];
    this.#held.clear();
    for (const pulse of pulses) pulse.cancel();
    await Promise.allSettled(pulses.map((pulse) => pulse.release()));
  }

  async #end(pulse: Pulse): Promise<void> {
    pulse.cancel();
    const released = await pulse.release().then(
      () => true,
      () => false,
    );
    pulse.cancel();
    const output = outputOf(pulse.tag);
    if (this.#held.get(output) !== pulse) return;
    if (released) this.#held.delete(output);
    else pulse.cancel = this.#clock.after(RETRY_DELAY, () => void this.#end(pulse));
  }
}
