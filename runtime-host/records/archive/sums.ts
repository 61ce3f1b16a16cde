import { isGood, Quality } from '../../../shared/model/quality.ts';
import { tidy, type Scalar } from '../../../shared/model/sample.ts';
import type { Figures } from '../../../shared/protocol/history.ts';
import { type CounterState, count } from '../../plant/model/counter.ts';

/** What a period has come to so far. It is plain data, so that it can be stored half way. */
export interface Sums extends CounterState {
  /** Up to when it has been added. */
  at: number;
  /** The value that holds; `null` while it is bad. */
  held: number | null;
  area: number;
  goodTime: number;
  min: number | null;
  max: number | null;
  delta: number;
}

export const NO_FIGURES: Figures = { mean: null, min: null, max: null, delta: null, current: null, good: 0 };

const EMPTY = { area: 0, goodTime: 0, min: null, max: null, delta: 0 };

export function startSums(at: number): Sums {
  return { ...EMPTY, at, held: null, lastGood: null };
}

export function goodNumber(value: Scalar | null, quality: number): number | null {
  return value === null || typeof value === 'string' || !isGood(quality) ? null : Number(value);
}

function reach(sums: Sums, value: number): void {
  if (sums.min === null || value < sums.min) sums.min = value;
  if (sums.max === null || value > sums.max) sums.max = value;
}

/** Time that the clock has already passed once does not count again. */
export function holdUntil(sums: Sums, time: number): void {
  const length = time - sums.at;
  if (length <= 0) return;
  sums.at = time;
  if (sums.held === null) return;
  sums.area += sums.held * length;
  sums.goodTime += length;
  reach(sums, sums.held);
}

/** What a counter has gained during a gap counts when it is next read. */
export function addValue(
  sums: Sums,
  time: number,
  given: Scalar | null,
  quality: number,
  rollover: number | undefined,
): void {
  holdUntil(sums, time);
  const value = (sums.held = goodNumber(given, quality));
  if (value === null) return;
  reach(sums, value);
  sums.delta += stepOf(sums, value, quality, rollover);
}

/** How far a good value has moved a tag. A forced one says nothing of what a counter has counted. */
export function stepOf(
  state: CounterState,
  value: number,
  quality: number,
  rollover: number | undefined,
): number {
  if (rollover !== undefined) return quality === Quality.forced ? 0 : count(state, value, rollover);
  const step = value - (state.lastGood ?? value);
  state.lastGood = value;
  return step;
}

/** Gives the figures of a period of this length, and starts on the next. */
export function closePeriod(sums: Sums, length: number): Figures {
  const { area, goodTime, min, max, delta, held } = sums;
  Object.assign(sums, EMPTY);
  if (min === null) return NO_FIGURES;
  return {
    mean: goodTime > 0 ? tidy(area / goodTime) : null,
    min,
    max,
    delta: tidy(delta),
    current: held,
    good: Math.min(1, goodTime / length),
  };
}

/** The figures of several periods in a row, as one. */
export function combine(parts: readonly Figures[], lengths: readonly number[]): Figures {
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  const of = (name: 'min' | 'max' | 'delta', join: (values: number[]) => number): number | null => {
    const values = parts.flatMap((part) => part[name] ?? []);
    return values.length > 0 ? join(values) : null;
  };
  const goodTimes = parts.map(({ good }, index) => good * (lengths[index] ?? 0));
  const weights = parts.map(({ mean }, index) => (mean === null ? 0 : (goodTimes[index] ?? 0)));
  const area = sum(parts.map(({ mean }, index) => (mean ?? 0) * (weights[index] ?? 0)));
  return {
    mean: sum(weights) > 0 ? tidy(area / sum(weights)) : null,
    min: of('min', (values) => Math.min(...values)),
    max: of('max', (values) => Math.max(...values)),
    delta: of('delta', (values) => tidy(sum(values))),
    current: parts.at(-1)?.current ?? null,
    good: sum(goodTimes) / sum(lengths),
  };
}
