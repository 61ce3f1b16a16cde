import { ALL_PROTOCOLS } from '../../drivers/protocols.ts';
import { strideSchema, type BaseSettings } from '../../drivers/schemas.ts';

/** The sum of the `base` settings around a tag. */
export type Base = Readonly<BaseSettings>;

export const STRIDE_KEYS = strideSchema.keyof().options;

const NO_BASE: Base = {};

/** Each protocol adds its own keys, except that naming a connection starts afresh. */
export function addBase(outer: Base, inner: Base | undefined): Base {
  if (!inner) return outer;
  return inner.connection === undefined ? sumOf(outer, inner) : inner;
}

/** What an array's stride comes to at the element with this number. */
export function strideAt(stride: Base, number: number): Base {
  const shift: BaseSettings = {};
  for (const key of STRIDE_KEYS) shift[key] = (stride[key] ?? 0) * (number - 1);
  return shift;
}

export function addStride(base: Base, shift: Base | undefined): Base {
  if (!shift) return base;
  const sum = sumOf(base, NO_BASE);
  for (const protocol of ALL_PROTOCOLS) protocol.addStride?.(sum, base, shift);
  return sum;
}

function sumOf(outer: Base, inner: Base): BaseSettings {
  const sum: BaseSettings = { connection: outer.connection };
  for (const protocol of ALL_PROTOCOLS) protocol.addBase?.(sum, outer, inner);
  return sum;
}
