import { MODBUS_AREAS, type BaseSettings } from '../../shared/model/project-schema.ts';

/** The sum of the `base` settings around a tag. */
export type Base = Readonly<BaseSettings>;

/** Offsets add up, except that naming a connection starts afresh. */
export function addBase(outer: Base, inner: Base | undefined): Base {
  if (!inner) return outer;
  if (inner.connection !== undefined) return inner;
  const sum = { ...outer, unitId: inner.unitId ?? outer.unitId };
  for (const area of MODBUS_AREAS) sum[area] = (outer[area] ?? 0) + (inner[area] ?? 0);
  return sum;
}

/** What an array's stride comes to at the element with this number. */
export function strideAt(stride: Base, number: number): Base {
  const keys = ['unitId', ...MODBUS_AREAS] as const;
  return Object.fromEntries(keys.map((key) => [key, (stride[key] ?? 0) * (number - 1)]));
}

/** Unlike a base's, a stride's `unitId` is added. */
export function addStride(base: Base, shift: Base | undefined): Base {
  return addBase(
    base,
    shift && { ...shift, unitId: shift.unitId ? (base.unitId ?? 1) + shift.unitId : undefined },
  );
}
