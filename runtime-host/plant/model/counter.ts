/** A fall by no more than this share of the reading is a step back, as from rounding or backflow. */
const STEP_BACK = 0.1;

/** How near to its rollover a counter must have been, as a share of it, for a fall to be a wrap. */
const NEAR = {
  toAboveZero: 0.5,
  /** A counter seldom wraps to exactly 0, while every reset shows it. */
  toZero: 0.1,
  /** From here, the wrap is counted as soon as the 0 shows. */
  atOnce: 0.001,
};

/** What a counter's next gain depends on. It is plain data, so that it can be stored. */
export interface CounterState {
  /** The last good reading, or the one before a fall to 0. */
  lastGood: number | null;
  /** Whether it has fallen to 0 since. Only the next reading tells a wrap, a reset and a booting meter apart. */
  isAtZero?: boolean;
}

/**
 * Takes a counter's next good reading, and returns what it has gained. The live `delta`, the stored periods and the
 * figures of changes all count by this one rule, which docs/counters.md states.
 */
export function count(state: CounterState, value: number, rollover: number): number {
  const { lastGood: last, isAtZero: wasAtZero = false } = state;
  const isAtZero = (state.isAtZero = value === 0 && last !== null && last > 0);
  if (!isAtZero) state.lastGood = value;
  if (last === null) return 0;

  const countedAtZero = wasNear(NEAR.atOnce, last, rollover) ? rollover - last : 0;
  const gain = isAtZero ? countedAtZero : gainOf(last, value, rollover, wasAtZero);
  return wasAtZero ? gain - countedAtZero : gain;
}

function gainOf(last: number, value: number, rollover: number, wasAtZero: boolean): number {
  const step = value - last;
  if (step >= -STEP_BACK * Math.abs(last)) return step;
  // A signed register wraps from its greatest value to its least.
  if (value < 0) return -step >= rollover / 2 ? step + rollover : step;
  // After a reset, the counter has counted up from 0.
  return wasNear(wasAtZero ? NEAR.toZero : NEAR.toAboveZero, last, rollover) ? step + rollover : value;
}

function wasNear(share: number, last: number, rollover: number): boolean {
  return last <= rollover && rollover - last <= Math.max(1, share * rollover);
}
