import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { TagView } from '../../shared/model/tag.ts';
import type { Feed, Watch } from '../../viewer/link/feed.ts';

/** A fast scroll passes thousands of rows, which nobody reads. */
const SETTLING = 60;

/** The live values of the rows in view, and of no others. */
export class RowValues implements ReactiveController {
  readonly #host: ReactiveControllerHost;
  readonly #feed: () => Feed;
  #wanted = '';
  /** The one before stays open until the next has its values, so that the rows which both have do not flicker. */
  #watches: Watch[] = [];
  #timer: number | undefined;

  constructor(host: ReactiveControllerHost, feed: () => Feed) {
    this.#host = host;
    this.#feed = feed;
    host.addController(this);
  }

  get(path: string): TagView | undefined {
    return this.#watches.map((watch) => watch.get(path)).findLast(Boolean);
  }

  show(paths: readonly string[]): void {
    if (paths.join() === this.#wanted) return;
    this.#wanted = paths.join();
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      const watch = this.#feed().watch([...new Set(paths)], (state) => {
        // Without the host no values come, and the first watch has the last known ones.
        const kept = state === 'live' ? 0 : 1;
        for (const earlier of this.#watches.splice(kept, this.#watches.indexOf(watch) - kept))
          earlier.close();
        this.#host.requestUpdate();
      });
      this.#watches.push(watch);
    }, SETTLING);
  }

  hostDisconnected(): void {
    clearTimeout(this.#timer);
    for (const watch of this.#watches) watch.close();
    [this.#watches, this.#wanted] = [[], ''];
  }
}
