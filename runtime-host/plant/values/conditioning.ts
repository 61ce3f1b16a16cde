import { convertTo } from '../../../shared/model/data-types.ts';
import { intervalOf } from '../../../shared/model/limits.ts';
import type { FilterSettings } from '../../../shared/model/project-schema.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import { type Sample, type Scalar, tidy, toNumber } from '../../../shared/model/sample.ts';
import type { TagState } from '../../../shared/model/tag.ts';
import type { DeviceSource } from '../model/behaviour.ts';
import { count } from '../model/counter.ts';
import type { Past, StateTable, Update } from '../model/state-table.ts';
import type { Tag } from '../model/tag.ts';

export function clamped({ rules: { clamp } }: Tag, value: number): number {
  return clamp ? Math.min(clamp[1], Math.max(clamp[0], value)) : value;
}

export function valueForDevice({ invert, scaling }: DeviceSource, value: Scalar): Scalar {
  if (invert) return !value;
  return scaling ? scaling.toRaw(toNumber(value)) : value;
}

/** Whether a device would store the two alike, as a whole number or a float does with what is close enough. */
export function isSameForDevice(tag: Tag, one: Scalar, other: Scalar | null): boolean {
  const { source } = tag;
  if (typeof one !== 'number' || typeof other !== 'number' || source?.kind !== 'device') return one === other;
  // Only some protocols say beforehand that a float has no more than 32 bits.
  const storage = tag.storage ?? tag.dataType ?? '';
  const stored = (value: number): number => {
    const raw = toNumber(valueForDevice(source, value));
    return /int|word/.test(storage) ? Math.round(raw) : storage === 'float32' ? Math.fround(raw) : raw;
  };
  return stored(one) === stored(other);
}

export function valueFromDevice({ invert, scaling }: DeviceSource, raw: Scalar): Scalar {
  if (invert) return !raw;
  return scaling ? tidy(scaling.toValue(toNumber(raw))) : raw;
}

/** A tag's next state for a sample from its source. One without a value leaves the last, with its bad quality. */
export function condition(tag: Tag, present: TagState, sample: Sample): TagState {
  const { source, rules, dataType = 'double' } = tag.behaviour;
  const { time } = sample;
  let { value, quality } = sample;
  let { raw } = present;
  if (source?.kind === 'device' && (source.invert || source.scaling) && value !== null) {
    raw = value;
    value = valueFromDevice(source, value);
  }
  if (rules.filter) value = filter(rules.filter, (tag.past ??= {}), value, isGood(quality));

  const converted = value === null ? null : convertTo(dataType, value);
  if (converted === null && value !== null) quality = Quality.overflow;
  value = converted ?? present.value;
  const state = raw === undefined ? { value, quality, time } : { value, quality, time, raw };
  return rules.limits || rules.rollover !== undefined || tag.tracksDelta ? judge(tag, state) : state;
}

/** Stores what `condition` would give, for the usual sample of the usual tag. It declines any other. */
export function conditionInPlace(
  states: StateTable,
  { id, behaviour }: Tag,
  given: Scalar | null,
  quality: number,
  time: number,
): Update {
  const { source, isPlain, dataType = 'double' } = behaviour;
  if (!isPlain || typeof given === 'string') return 'declined';
  if (given === null) return states.updateQuality(id, quality, time);
  const isScaled = source?.kind === 'device' && (source.invert || source.scaling !== undefined);
  const value = convertTo(dataType, isScaled ? valueFromDevice(source, given) : given);
  if (value === null || typeof value === 'string') return 'declined';
  return states.update(id, value, isScaled ? given : null, quality, time);
}

/** After a bad sample, the next good one passes unchanged. */
function filter(
  { spike = Infinity, deadband = 0, smoothing = 0 }: FilterSettings,
  past: Past,
  given: Scalar | null,
  isGoodSample: boolean,
): Scalar | null {
  const value = toNumber(given ?? NaN);
  const previous = past.filtered;
  const change = Math.abs(tidy(value - (previous ?? NaN)));
  past.ignoredSpike = change > spike && !past.ignoredSpike;
  if (!isGoodSample || !Number.isFinite(value)) past.filtered = undefined;
  else if (previous === undefined) past.filtered = value;
  else if (past.ignoredSpike) past.filtered = previous;
  else if (smoothing > 0) past.filtered = tidy(value * (1 - smoothing) + smoothing * previous);
  else past.filtered = change < deadband ? previous : value;
  return past.filtered ?? given;
}

/** Adds what follows from a number and those before it: its interval and its delta. */
export function judge(tag: Tag, given: TagState): TagState {
  const { value, quality, time, raw } = given;
  const state = raw === undefined ? { value, quality, time } : { value, quality, time, raw };
  const { limits, rollover } = tag.rules;

  if (typeof value !== 'number' || !isGood(state.quality)) return state;
  const past = (tag.past ??= {});
  const interval = (past.interval = limits ? intervalOf(value, limits, past.interval ?? 0) : 0);
  if (limits?.invalidate && interval >= 5) return { ...state, quality: Quality.overflow };
  if (rollover === undefined && !tag.tracksDelta) return interval ? { ...state, interval } : state;

  return { ...state, ...(interval && { interval }), delta: tidy(stepOf(tag, past, value)) };
}

function stepOf({ rules: { rollover }, unforced }: Tag, past: Past, value: number): number {
  const step = value - (past.lastGood ?? value);
  past.lastGood = value;
  if (rollover === undefined) return step;
  // Nobody sees the steps of a forced counter, so they are counted when it is released.
  return unforced ? 0 : count((past.counter ??= { lastGood: null }), value, rollover);
}
