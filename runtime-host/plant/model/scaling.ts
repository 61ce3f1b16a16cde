import type { ScaleSettings } from '../../../shared/model/project-schema.ts';

export interface Scaling {
  toValue(raw: number): number;
  toRaw(value: number): number;
}

type Range = readonly [number, number];
type Curve = NonNullable<ScaleSettings['curve']>;

const QUARTER_TURN = Math.PI / 2;
const shareOf = (value: number, [low, high]: Range): number => (value - low) / (high - low);
const atShare = (share: number, [low, high]: Range): number => low + (high - low) * share;

function shaped(
  forward: (share: number) => number,
  inverse: (share: number) => number,
): (raw: Range, to: Range) => Scaling {
  return (raw, to) => ({
    toValue: (value) => atShare(forward(shareOf(value, raw)), to),
    toRaw: (value) => atShare(inverse(shareOf(value, to)), raw),
  });
}

const CURVES: Readonly<Record<Curve, (raw: Range, to: Range) => Scaling>> = {
  linear: shaped(Number, Number),
  // A flow transmitter at rest reads a little under its range, which is no flow rather than a fault.
  sqrt: shaped(
    (share) => Math.sqrt(Math.max(0, share)),
    (share) => share ** 2,
  ),
  square: shaped((share) => share ** 2, Math.sqrt),
  sin: shaped(
    (share) => Math.sin(share * QUARTER_TURN),
    (share) => Math.asin(share) / QUARTER_TURN,
  ),
  cos: shaped(
    (share) => Math.cos(share * QUARTER_TURN),
    (share) => Math.acos(share) / QUARTER_TURN,
  ),
  exponential: (raw, [low, high]) => ({
    toValue: (value) => low * (high / low) ** shareOf(value, raw),
    toRaw: (value) => atShare(Math.log(value / low) / Math.log(high / low), raw),
  }),
  reciprocal: ([low, high], to) => ({
    toValue: (value) => atShare(shareOf(1 / value, [1 / low, 1 / high]), to),
    toRaw: (value) => 1 / atShare(shareOf(value, to), [1 / low, 1 / high]),
  }),
};

/** The scaling, or what is wrong with its settings. */
export function createScaling({ raw, to, curve, gain, offset }: ScaleSettings): Scaling | string {
  const hasGain = gain !== undefined || offset !== undefined;
  if (hasGain && !raw && !to && !curve) {
    if (gain === 0) return 'a gain of 0 would lose the value';
    const factor = gain ?? 1;
    const shift = offset ?? 0;
    return { toValue: (value) => value * factor + shift, toRaw: (value) => (value - shift) / factor };
  }
  if (hasGain || !raw || !to) return 'a scale takes either "raw" and "to", or "gain" and "offset"';
  if (raw[0] === raw[1] || to[0] === to[1]) return 'the two ends of a range must differ';
  if (curve === 'exponential' && to[0] * to[1] <= 0)
    return 'an exponential scale needs a "to" range that does not touch 0';
  if (curve === 'reciprocal' && raw[0] * raw[1] <= 0)
    return 'a reciprocal scale needs a "raw" range that does not touch 0';
  return CURVES[curve ?? 'linear'](raw, to);
}
