/** So much a second, of which up to `burst` can be saved up. */
export class Allowance {
  readonly #perSecond: number;
  readonly #burst: number;
  #left: number;
  #time = performance.now();

  constructor({ perSecond, burst }: { perSecond: number; burst: number }) {
    this.#perSecond = perSecond;
    this.#left = this.#burst = burst;
  }

  /** Returns whether there was enough. */
  spend(cost = 1): boolean {
    const now = performance.now();
    this.#left = Math.min(this.#burst, this.#left + ((now - this.#time) * this.#perSecond) / 1000);
    this.#time = now;
    if (this.#left < cost) return false;
    this.#left -= cost;
    return true;
  }
}
