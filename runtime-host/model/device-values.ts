import { convertTo } from '../../shared/model/data-types.ts';
import { Quality } from '../../shared/model/quality.ts';
import { toNumber, type Sample, type Scalar } from '../../shared/model/sample.ts';
import type { TagState } from '../../shared/model/tag.ts';
import type { DeviceSource, Tag } from './tag.ts';

/** Scaling leaves binary noise in the last digits: 1234 × 0.01 should read 12.34. */
const SIGNIFICANT_DIGITS = 14;

/** A tag's next state for a sample from its device. A lost source leaves the last value, with bad quality. */
export function stateFromDevice(
  tag: Tag,
  { invert, scaling }: DeviceSource,
  { value: raw, quality, time }: Sample,
): TagState {
  if (raw === null) return { ...tag.state, quality, time };
  let value = raw;
  if (invert) value = !raw;
  else if (scaling) value = Number(scaling.toValue(toNumber(raw)).toPrecision(SIGNIFICANT_DIGITS));
  const converted = convertTo(tag.description.dataType ?? 'double', value);
  if (converted === null) return { ...tag.state, quality: Quality.overflow, time };
  return invert || scaling ? { value: converted, quality, time, raw } : { value: converted, quality, time };
}

export function valueForDevice({ invert, scaling }: DeviceSource, value: Scalar): Scalar {
  if (invert) return !value;
  return scaling ? scaling.toRaw(toNumber(value)) : value;
}
