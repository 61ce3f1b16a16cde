import type { Pen } from '../../../shared/bindings/widgets/kinds/trend.ts';
import type { WidgetView } from '../../../shared/bindings/widgets/registry.ts';
import { isGood } from '../../../shared/model/quality.ts';
import type { TimeSeries } from '../../../shared/protocol/history.ts';
import { wordsOfFailure, wordsOfRecentOnly } from '../../language/failure-words.ts';
import { fetchLine, type TimeRange } from '../../link/history-api.ts';
import { LONGEST_SLOPE, Trace, type TracePoint } from './trace.ts';

/** The past is asked for again no sooner than this: when it is played, and when it only might have grown. */
const PAUSE = { moving: 100, polling: 3000 };
const MOST_POINTS = 12_000;

interface Loaded {
  readonly range: TimeRange;
  readonly span: number;
  readonly points: readonly TracePoint[];
}

/** What one pen draws: its past from the archive, and after that the values that the page has seen. */
export class PenLine {
  /** Why a part of the past may be missing. */
  trouble = '';
  readonly #onLoad: () => void;
  #trace: Trace | undefined;
  #loaded: Loaded | undefined;
  #askedAt = -Infinity;
  #isAsking = false;

  constructor(onLoad: () => void) {
    this.#onLoad = onLoad;
  }

  follow({ tag, reading }: Pen, { now, end = now, span, isPast }: WidgetView<'trend'>, width: number): void {
    if (!isPast && tag?.host === undefined) {
      this.#trace ??= new Trace(span);
      // With no archive behind it, what it has seen is all that there is.
      this.#trace.span = tag?.isArchived ? span : Math.max(span, this.#trace.span);
      this.#trace.add(now, reading.good ? (reading.value ?? null) : null);
    }
    if (!tag?.isArchived || this.#isAsking) return;
    const loaded = this.#loaded;
    const isElsewhere = !loaded || end - span < loaded.range[0] || span * 1.4 < loaded.span;
    const isBehind =
      loaded !== undefined &&
      Math.min(end, now) > loaded.range[1] &&
      (this.#trace?.points[0]?.[0] ?? Infinity) > loaded.range[1];
    const isPolling = this.trouble !== '' || (!isElsewhere && end >= now && !isPast);
    if (
      !(isElsewhere || isBehind || this.trouble !== '') ||
      performance.now() - this.#askedAt < (isPolling ? PAUSE.polling : PAUSE.moving)
    )
      return;
    void this.#load(
      tag,
      [end - 1.25 * span, Math.min(Date.now(), end + span * (isPast ? 1 : 0.25))],
      span,
      width,
    );
  }

  /** In playback, nothing after the time that is played. */
  pointsUpTo(time: number): TracePoint[] {
    const past = this.#loaded?.points ?? [];
    const [end = -Infinity] = past.at(-1) ?? [];
    const recent = (this.#trace?.points ?? []).filter(([at]) => at > end);
    const isApart = past.length > 0 && (this.#trace?.points[0]?.[0] ?? 0) - end > LONGEST_SLOPE;
    const all = [...past, ...(isApart ? [[end + 1, null] as const] : []), ...recent];
    const after = all.findIndex(([at]) => at > time);
    return after === -1
      ? all
      : [...all.slice(0, after).filter(([at]) => at < time), [time, all[after - 1]?.[1] ?? null]];
  }

  async #load(
    tag: NonNullable<Pen['tag']>,
    [from, to]: TimeRange,
    span: number,
    width: number,
  ): Promise<void> {
    this.#isAsking = true;
    const range = [Math.min(from, to), to] as const;
    const stretches = Math.ceil(Math.min(MOST_POINTS / 4, Math.max(100, (width * (to - range[0])) / span)));
    try {
      const line = await fetchLine(tag, range, { points: String(4 * stretches) });
      this.#loaded = {
        range,
        span,
        points: pointsOf(line, range, line.isThinned ? (to - from) / stretches : 0),
      };
      this.trouble = line.away === undefined ? '' : wordsOfRecentOnly();
    } catch (error) {
      this.trouble = wordsOfFailure(error);
    }
    [this.#isAsking, this.#askedAt] = [false, performance.now()];
    this.#onLoad();
  }
}

/** A value holds until the next, and the last for as long as the host has been recording. */
function pointsOf(
  { before, points, until = '' }: TimeSeries<string>,
  [, to]: TimeRange,
  stretch: number,
): TracePoint[] {
  const drawn: TracePoint[] = [];
  const add = (time: number, value: number | null): void => {
    // The plot takes each time once.
    drawn.push([Math.max(time, (drawn.at(-1)?.[0] ?? 0) + 0.01), value]);
  };
  for (const { time: iso, value: given, quality } of [...(before ? [before] : []), ...points]) {
    const time = Date.parse(iso);
    const value = given === null || typeof given === 'string' || !isGood(quality) ? null : Number(given);
    const [since = time, held = null] = drawn.at(-1) ?? [];
    if (held !== null && (value === null || time - since > Math.max(LONGEST_SLOPE, 2 * stretch)))
      add(time - 1, held);
    add(time, value);
  }
  if (drawn.length > 0) add(Math.min(to, Date.parse(until)), drawn.at(-1)?.[1] ?? null);
  return drawn;
}
