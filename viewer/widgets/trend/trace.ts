/** A span is kept in this many stretches, each as its first, least, greatest and last value. */
const STRETCHES = 1000;

/** Changes closer than this are samples of one curve, and are joined. After a longer rest a change is a step. */
export const LONGEST_SLOPE = 2000;

export type TracePoint = readonly [time: number, value: number | null];

/** One pen's recent values, in bounded memory and with every spike. `null` is a gap. */
export class Trace {
  readonly points: TracePoint[] = [];
  span: number;
  /** Where the points of the latest stretch begin. */
  #start = 0;
  #changedAt = -Infinity;

  constructor(span: number) {
    this.span = span;
  }

  add(time: number, value: number | null): void {
    const { points } = this;
    // The clock has been set back.
    if (time < (points.at(-1)?.[0] ?? 0)) points.length = this.#start = 0;
    const last = points.at(-1)?.[1];
    const isSlope =
      value !== null && last !== null && value !== last && time - this.#changedAt < LONGEST_SLOPE;
    while (isSlope && (points.at(-1)?.[0] ?? -Infinity) > this.#changedAt) points.pop();
    if (value !== last) this.#changedAt = time;

    const stretchOf = (at: number | undefined): number => Math.floor(((at ?? NaN) * STRETCHES) / this.span);
    if (stretchOf(points[this.#start]?.[0]) !== stretchOf(time)) this.#start = points.length;
    if (points.at(-1)?.[0] === time) points.pop();
    points.push(...thinned([...points.splice(this.#start), [time, value]]));

    // One point before the span is kept, so that the line comes in from the edge.
    const stale = Math.max(0, points.findIndex(([at]) => at >= time - this.span) - 1);
    points.splice(0, stale);
    this.#start = Math.max(0, this.#start - stale);
  }
}

function thinned(stretch: readonly TracePoint[]): TracePoint[] {
  const values = stretch.flatMap(([, value]) => value ?? []);
  const firstWith = (wanted: number | null): number => stretch.findIndex(([, value]) => value === wanted);
  const kept = [
    0,
    firstWith(Math.min(...values)),
    firstWith(Math.max(...values)),
    firstWith(null),
    stretch.length - 1,
  ];
  return stretch.filter((_point, index) => kept.includes(index));
}
