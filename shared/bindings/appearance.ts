import type { Scalar } from '../model/sample.ts';
import type { Moment } from './moment.ts';
import type { BlinkRate, Property } from './properties.ts';
import type { WidgetView } from './widgets/registry.ts';

/** How a shape should look at one moment. */
export interface Appearance {
  /** A property that is absent shows as it is drawn. */
  readonly values: Partial<Record<Property, Scalar>>;
  /** Whether something in it rests on a value that is not good. */
  bad: boolean;
  /** Whether something in it rests on a value that was forced by hand. */
  readonly forced: boolean;
  /** Whether it will differ at the next step of the blink clock. */
  blinks: boolean;
  /** Whether a flashing shape is in the dim part of its cycle. */
  dimmed: boolean;
  widget?: WidgetView;
}

/** Adds what one dynamic says to an appearance. */
export type Evaluate = (moment: Moment, appearance: Appearance) => void;

/** Every phase of every rate starts on a multiple of this, so all blinking keeps step. */
export const BLINK_STEP = 200;

const CYCLES: Readonly<Record<BlinkRate, number>> = { slow: 2400, medium: 1200, fast: 600 };

export function isBlinkRate(value: Scalar | undefined): value is BlinkRate {
  return typeof value === 'string' && Object.hasOwn(CYCLES, value);
}

/** True for the first third of each cycle. */
export function isBlinkOn(rate: BlinkRate, now: number): boolean {
  return now % CYCLES[rate] < CYCLES[rate] / 3;
}
