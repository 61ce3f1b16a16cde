import { isGood, Quality } from './quality.ts';

/** A date and time is a number: milliseconds since 1970, UTC. */
export type Scalar = boolean | number | string;

export interface Sample {
  /** `null` when there is no value, as for a tag that has never been read. */
  readonly value: Scalar | null;
  readonly quality: number;
  /** Milliseconds since 1970, UTC; 0 when no time applies. */
  readonly time: number;
}

/** A longer result is an overflow. */
export const LONGEST_TEXT = 1_000_000;

export const NEVER_READ: Sample = { value: null, quality: Quality.neverRead, time: 0 };
export const MISCONFIGURED: Sample = { value: null, quality: Quality.configurationError, time: 0 };

export function constant(value: Scalar): Sample {
  return { value, quality: Quality.good, time: 0 };
}

export function isTrue(value: Scalar | null): boolean {
  return Boolean(value);
}

export function isGoodAndTrue(sample: Sample): boolean {
  return isGood(sample.quality) && isTrue(sample.value);
}

/** Unlike `Number`, it does not take blank text for 0. */
export function toNumber(value: Scalar): number {
  return typeof value === 'string' && value.trim() === '' ? NaN : Number(value);
}

/** Twelve digits hide binary rounding, so that 0.1 + 0.2 reads 0.3. */
export function toText(value: Scalar): string {
  if (typeof value !== 'number' || Number.isInteger(value)) return String(value);
  return String(Number(value.toPrecision(12)));
}

/** Those that a number holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Arithmetic leaves binary noise in the last digits: 1234 × 0.01 should read 12.34. */
export function tidy(value: number): number {
  if (Number.isInteger(value)) return value;
  // Dividing two exact numbers gives the nearest to the decimal, without the cost of going through text.
  const factor = POWERS_OF_TEN[13 - Math.floor(Math.log10(Math.abs(value)))];
  return factor === undefined ? Number(value.toPrecision(14)) : Math.round(value * factor) / factor;
}
