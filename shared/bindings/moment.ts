import type { Notation } from '../grammar/notation.ts';
import type { Scalar } from '../model/sample.ts';
import type { Property } from './properties.ts';

/** When a screen is evaluated, and for whom. */
export interface Moment {
  readonly now: number;
  /** Set in playback, where `now` is the time that is played. Blinking goes by this one. */
  readonly realNow?: number;
  readonly notation: Notation;
  /** What the drawing itself gives a property, for a proportion that has no `to`. */
  drawn(property: Property): Scalar | undefined;
}
