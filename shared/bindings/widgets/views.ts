export const LEVELS = ['normal', 'warning', 'alarm'] as const;
export type Level = (typeof LEVELS)[number];

/** One value as a widget shows it. */
export interface Reading {
  readonly label: string;
  readonly unit: string;
  /** `undefined` when there is none, or it is no number. */
  readonly value: number | undefined;
  readonly text: string;
  readonly good: boolean;
  /** True for a value that jumps between states, and has none in between. */
  readonly isDiscrete: boolean;
  /** Writes another value in the same way, without the unit. */
  write(value: number): string;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

export interface Band extends Range {
  readonly level: Level;
}

export interface Scale {
  /** `undefined` where it is not known, so that nothing can be placed on it. */
  readonly range: Range | undefined;
  /** They may reach past the range, or lie outside it. */
  readonly bands: readonly Band[];
}

/** Where a value lies in a range, from 0 to 1. */
export function shareOf(value: number, { min, max }: Range): number {
  return Math.min(1, Math.max(0, (value - min) / (max - min)));
}

/** The worst band that a good value lies in. A limit itself is not yet past the limit. */
export function levelOf({ value, good }: Reading, { bands }: Scale): Level {
  if (value === undefined || !good) return 'normal';
  const levels = bands.filter(({ min, max }) => min < value && value < max).map(({ level }) => level);
  return levels.includes('alarm') ? 'alarm' : levels.includes('warning') ? 'warning' : 'normal';
}
