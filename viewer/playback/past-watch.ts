import { intervalOf } from '../../shared/model/limits.ts';
import { isGood, Quality } from '../../shared/model/quality.ts';
import { NEVER_READ } from '../../shared/model/sample.ts';
import type { TagState, TagView } from '../../shared/model/tag.ts';
import { type PackedPoint, type PlaybackAnswer, unpackMarks } from '../../shared/protocol/history.ts';
import { callApi } from '../link/api.ts';
import type { Feed, Watch, WatchListener } from '../link/feed.ts';
import { rangeFields, type TimeRange } from '../link/history-api.ts';

/** The archive lags the present by one write. */
const LAG = 2000;
const SHORTEST_RANGE = 2000;
const NARROWING = 8;

/** One screen's tags at a past time. What they are comes from the host's model, and their states from its archive. */
export class PastWatch implements Watch {
  readonly close: () => void;
  readonly #paths: readonly string[];
  readonly #listener: WatchListener;
  readonly #described: Watch;
  readonly #states = new Map<string, { value?: PackedPoint; marks?: PackedPoint; state: TagState }>();
  #loaded: (PlaybackAnswer & { readonly range: TimeRange }) | undefined;
  #isDescribed = false;
  #time: number | undefined;

  constructor(live: Feed, paths: readonly string[], listener: WatchListener, onClose: () => void) {
    this.#paths = paths;
    this.#listener = listener;
    this.#described = live.watch(paths, (_state, changed) => {
      this.#isDescribed = true;
      if (!changed && this.#time !== undefined) this.show(this.#time, true);
    });
    this.close = () => {
      this.#described.close();
      onClose();
    };
  }

  get(path: string): TagView | undefined {
    const description = this.#described.get(path)?.description;
    return description && { description, state: this.#states.get(path)?.state ?? NEVER_READ };
  }

  /** What it has yet to load to show a time. An exact value needs a range so short that the host does not thin it. */
  lackFor(time: number, ahead: number, isExact: boolean): TimeRange | undefined {
    const { range: [from, to] = [Infinity, 0], isThinned = false } = this.#loaded ?? {};
    const around = (reach: number): TimeRange => [
      Math.round(time - reach / 2),
      Math.max(time, Math.min(Date.now(), Math.round(time + reach))),
    ];
    if (time < from || time > to) return around(ahead);
    return isExact && isThinned && to - from > SHORTEST_RANGE ? around((to - from) / NARROWING) : undefined;
  }

  async load(range: TimeRange): Promise<void> {
    const answer = await callApi('POST /api/playback', {
      body: { paths: this.#paths, ...rangeFields(range) },
      signal: AbortSignal.timeout(30_000),
    });
    this.#loaded = { ...answer, range };
  }

  /** The nearest time in this direction at which something changes, or else the end of what is loaded. */
  nextChange(time: number, direction: 1 | -1): number {
    const { values = [], marks = [], range = [time, time] } = this.#loaded ?? {};
    let nearest = range[direction > 0 ? 1 : 0] + direction;
    for (const points of [...values, ...marks])
      for (const [at] of points)
        if ((at - time) * direction > 0 && (nearest - at) * direction > 0) nearest = at;
    return nearest;
  }

  show(time: number, isAll = this.#time === undefined): void {
    const loaded = this.#loaded;
    if (!loaded) return;
    this.#time = time;
    if (!this.#isDescribed) return;
    const pointOf = (points: readonly PackedPoint[] = []): PackedPoint | undefined =>
      time > loaded.until + LAG ? undefined : points.findLast(([at]) => at <= time);
    const changed = this.#paths.filter((path, index) => {
      const value = pointOf(loaded.values[index]);
      const marks = pointOf(loaded.marks[index]);
      const before = this.#states.get(path);
      if (!isAll && before?.value === value && before?.marks === marks) return false;
      this.#states.set(path, { value, marks, state: this.#stateOf(path, value, marks) });
      return true;
    });
    this.#listener('playback', isAll ? undefined : changed);
  }

  #stateOf(
    path: string,
    [time, value, quality]: PackedPoint = [0, null, Quality.neverRead],
    marks?: PackedPoint,
  ): TagState {
    const limits = this.#described.get(path)?.description.limits;
    const interval =
      limits && typeof value === 'number' && isGood(quality) ? intervalOf(value, limits, 0) : undefined;
    return { time, value, quality, interval, ...unpackMarks(Number(marks?.[1] ?? 0)) };
  }
}
