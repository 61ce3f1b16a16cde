import { msg } from '@lit/localize';
import type { Identity } from '../../shared/model/roles.ts';
import { wordsOfFailure } from '../language/failure-words.ts';
import type { Feed, HeldButton, Watch, WatchListener } from '../link/feed.ts';
import { PastWatch } from './past-watch.ts';

const TICK = 100;
/** How far ahead it loads: this much of the plant's time, or of the operator's if that is more. */
const AHEAD = { plant: 600_000, operator: 30_000 };

/** Feeds screens from the archive. It fires `change`. */
export class Playback extends EventTarget implements Feed {
  /** The time on show. It moves only once every screen has its values. */
  pastTime: number;
  /** Where it is going. */
  wanted: number;
  speed = 1;
  failure = '';
  readonly #live: Feed;
  readonly #watches = new Set<PastWatch>();
  #timer: number | undefined;
  #isLoading = false;
  #arrival = Promise.resolve();

  constructor(live: Feed, time: number) {
    super();
    this.#live = live;
    this.pastTime = this.wanted = Math.min(time, Date.now());
  }

  get identity(): Identity | null {
    return this.#live.identity;
  }

  get isPlaying(): boolean {
    return this.#timer !== undefined;
  }

  watch(paths: readonly string[], listener: WatchListener): Watch {
    const watch = new PastWatch(this.#live, paths, listener, () => this.#watches.delete(watch));
    this.#watches.add(watch);
    queueMicrotask(() => this.seek(this.wanted));
    return watch;
  }

  send(): Promise<void> {
    return Promise.reject(new Error(msg('Commands are off while the screen is not live.')));
  }

  hold(): HeldButton {
    return { accepted: this.send(), release: () => Promise.resolve() };
  }

  seek(time: number): void {
    this.wanted = Math.round(Math.min(time, Date.now()));
    if (time > this.wanted + TICK) this.#halt();
    void this.#arrive();
    this.#notify();
  }

  play(): void {
    let last = performance.now();
    this.#timer ??= window.setInterval(() => {
      const elapsed = performance.now() - last;
      last += elapsed;
      if (!this.#isLoading) this.seek(this.wanted + elapsed * this.speed);
    }, TICK);
    this.#notify();
  }

  pause(): void {
    this.#halt();
    this.seek(this.wanted);
  }

  /** To the next change of anything on display. */
  async step(direction: 1 | -1): Promise<void> {
    this.#halt();
    await this.#arrive();
    const times = Array.from(this.#watches, (watch) => watch.nextChange(this.pastTime, direction));
    if (times.length > 0) this.seek(direction > 0 ? Math.min(...times) : Math.max(...times));
  }

  #halt(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #arrive(): Promise<void> {
    if (!this.#isLoading) this.#arrival = this.#loadAndShow();
    return this.#arrival;
  }

  async #loadAndShow(): Promise<void> {
    const loadLacking = (): Promise<void>[] =>
      [...this.#watches].flatMap((watch) => {
        const ahead = Math.max(AHEAD.plant, AHEAD.operator * this.speed);
        const range = watch.lackFor(this.wanted, ahead, !this.isPlaying);
        return range ? watch.load(range) : [];
      });
    try {
      for (let loads = loadLacking(); loads.length > 0; loads = loadLacking()) {
        this.#isLoading = true;
        await Promise.all(loads);
      }
      [this.pastTime, this.failure] = [this.wanted, ''];
      for (const watch of this.#watches) watch.show(this.pastTime);
    } catch (error) {
      [this.wanted, this.failure] = [this.pastTime, wordsOfFailure(error)];
      this.#halt();
    }
    this.#isLoading = false;
    this.#notify();
  }

  #notify(): void {
    this.dispatchEvent(new Event('change'));
  }
}
