import type { Notation } from '../grammar/notation.ts';
import type { Scalar } from '../model/sample.ts';
import type { Palette } from '../palette/palette.ts';
import type { Property } from './properties.ts';

/** When a screen is evaluated, and for whom. */
export interface Moment {
  readonly now: number;
  /** Set in playback, where `now` is the time that is played. Blinking goes by this one. */
  readonly realNow?: number;
  readonly notation: Notation;
  /** Where it is given, a shape is bad while it shows a colour that this lacks. */
  readonly palette?: Palette;
  /** What the drawing itself gives a property, for a proportion that has no `to`. */
  drawn(property: Property): Scalar | undefined;
}
