import { HOLD_LIMIT } from '../../../shared/protocol/messages.ts';
import type { Cancel, Clock } from '../../base/clock.ts';

/** Whoever keeps a momentary button down: one browser's socket. */
export type ButtonHolder = object;

export interface Press {
  mayBeSet: boolean;
  cancel: Cancel;
}

/** Knows who holds each momentary tag down, and lets go for a holder that has gone silent. */
export class Holds {
  readonly #clock: Clock;
  readonly #onLetGo: (path: string) => void;
  readonly #held = new Map<string, Map<ButtonHolder, Press>>();

  /** `onLetGo` is called when a tag's last holder has gone without releasing it. */
  constructor(clock: Clock, onLetGo: (path: string) => void) {
    this.#clock = clock;
    this.#onLetGo = onLetGo;
  }

  isHeld(path: string, holder?: ButtonHolder): boolean {
    return holder ? this.#held.get(path)?.has(holder) === true : this.#held.has(path);
  }

  press(path: string, holder: ButtonHolder): Press {
    const press = { mayBeSet: false, cancel: this.#startTimer(path, holder) };
    this.remove(path, holder);
    this.#held.set(path, (this.#held.get(path) ?? new Map<ButtonHolder, Press>()).set(holder, press));
    return press;
  }

  extend(path: string, holder: ButtonHolder): void {
    const press = this.#held.get(path)?.get(holder);
    if (!press) return;
    press.cancel();
    press.cancel = this.#startTimer(path, holder);
  }

  /** Takes back a press that has set nothing, unless a later one has followed. Returns whether that left no holder. */
  withdraw(path: string, holder: ButtonHolder, press: Press): boolean {
    if (press.mayBeSet || this.#held.get(path)?.get(holder) !== press) return false;
    this.remove(path, holder);
    return !this.isHeld(path);
  }

  remove(path: string, holder: ButtonHolder): void {
    const holders = this.#held.get(path);
    holders?.get(holder)?.cancel();
    holders?.delete(holder);
    if (holders?.size === 0) this.#held.delete(path);
  }

  abandonAll(isOver: (path: string, holder: ButtonHolder) => boolean): void {
    for (const [path, holders] of this.#held)
      for (const holder of holders.keys()) if (isOver(path, holder)) this.#abandon(path, holder);
  }

  #startTimer(path: string, holder: ButtonHolder): Cancel {
    return this.#clock.after(HOLD_LIMIT, () => this.#abandon(path, holder));
  }

  #abandon(path: string, holder: ButtonHolder): void {
    this.remove(path, holder);
    if (!this.isHeld(path)) this.#onLetGo(path);
  }
}
