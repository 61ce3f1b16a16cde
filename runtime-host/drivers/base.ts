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
