import { protocolOfIo } from '../../../../shared/drivers/protocols.ts';
import type { StorageType } from '../../../../shared/drivers/storage.ts';
import { isWhole, writableRangeOf } from '../../../../shared/model/data-types.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { ScaleSettings } from '../../../../shared/model/project-schema.ts';
import { tidy } from '../../../../shared/model/sample.ts';
import type { DataType } from '../../../../shared/model/tag.ts';
import { createScaling } from '../../model/scaling.ts';

export type ValueRange = readonly [least: number, most: number];

/** No counter or measurement comes near the ends of 64 bits, so those registers count as endless. */
export const REGISTER_RANGES: Readonly<Partial<Record<StorageType, ValueRange>>> = {
  int16: [-0x8000, 0x7fff],
  uint16: [0, 0xffff],
  int32: [-0x80000000, 0x7fffffff],
  uint32: [0, 0xffffffff],
};

/** How its device stores a tag, where the settings tell. Many protocols say so only when they run. */
export function registerOf({ dataType, base, settings: { io } }: LayoutNode): StorageType | undefined {
  return dataType && io && protocolOfIo(io, base)?.warnings?.storageOf?.(dataType, io);
}

export function holdsWholeNumbers(register: StorageType | undefined): boolean {
  return register?.includes('int') === true;
}

/** Turns a device's value into the tag's. A faulty scale is an error elsewhere, and counts as none here. */
export function readerOf(scale: ScaleSettings | undefined): (raw: number) => number {
  const scaling = scale && createScaling(scale);
  return typeof scaling === 'object' ? (raw) => tidy(scaling.toValue(raw)) : Number;
}

export function isLinear(scale: ScaleSettings | undefined): boolean {
  return (scale?.curve ?? 'linear') === 'linear';
}

export function rangeOfType(dataType: DataType | undefined): ValueRange {
  return dataType === 'bool' ? [0, 1] : writableRangeOf({ path: '', dataType });
}

/** The values that a tag's type, and its register after scaling, allow. */
export function reachOf(node: LayoutNode): ValueRange {
  const { dataType, settings } = node;
  const [least, most] = rangeOfType(dataType);
  const register = registerOf(node);
  const raw = register && REGISTER_RANGES[register];
  if (!raw || !isLinear(settings.scale)) return [least, most];
  const ends = raw.map(readerOf(settings.scale)).map((end) => (isWhole(dataType) ? Math.round(end) : end));
  return [Math.max(least, Math.min(...ends)), Math.min(most, Math.max(...ends))];
}
