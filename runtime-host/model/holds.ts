import { HOLD_LIMIT } from '../../shared/protocol/messages.ts';
import type { Cancel, Clock } from './clock.ts';

/** Whoever keeps a momentary button down: one browser's socket. */
export type Holder = object;

/** Knows who holds each momentary tag down, and lets go for a holder that has gone silent. */
export class Holds {
  readonly #clock: Clock;
  readonly #onLetGo: (path: string) => void;
  readonly #held = new Map<string, Map<Holder, Cancel>>();

  /** `onLetGo` is called when a tag's last holder has gone without releasing it. */
  constructor(clock: Clock, onLetGo: (path: string) => void) {
    this.#clock = clock;
    this.#onLetGo = onLetGo;
  }

  isHeld(path: string, holder?: Holder): boolean {
    return holder ? this.#held.get(path)?.has(holder) === true : this.#held.has(path);
  }

  /** Starts a hold, or extends it. */
  hold(path: string, holder: Holder): void {
    const holders = this.#held.get(path) ?? new Map<Holder, Cancel>();
    holders.get(holder)?.();
    holders.set(
      holder,
      this.#clock.after(HOLD_LIMIT, () => this.#abandon(path, holder)),
    );
    this.#held.set(path, holders);
  }

  remove(path: string, holder: Holder): void {
    const holders = this.#held.get(path);
    holders?.get(holder)?.();
    holders?.delete(holder);
    if (holders?.size === 0) this.#held.delete(path);
  }

  abandonAll(isOver: (path: string, holder: Holder) => boolean): void {
    for (const [path, holders] of this.#held)
      for (const holder of holders.keys()) if (isOver(path, holder)) this.#abandon(path, holder);
  }

  #abandon(path: string, holder: Holder): void {
    this.remove(path, holder);
    if (!this.isHeld(path)) this.#onLetGo(path);
  }
}
