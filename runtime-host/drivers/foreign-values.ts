import { toNumber, type Scalar } from '../../shared/model/sample.ts';
import type { DataType } from '../../shared/model/tag.ts';

const FLAGS = new Map([
  ['true', true],
  ['on', true],
  ['1', true],
  ['false', false],
  ['off', false],
  ['0', false],
]);

/** What a device's value is to a tag of a type. `undefined` if it is nothing that the tag could hold. */
export function valueForTag(dataType: DataType, value: unknown): Scalar | undefined {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value !== 'string') return undefined;
  if (dataType === 'string') return value;
  const flag = FLAGS.get(value.trim().toLowerCase());
  if (dataType === 'bool' || flag !== undefined) return flag;
  const number =
    dataType === 'datetime' && /^\d{4}-\d\d-\d\d/.test(value) ? Date.parse(value) : toNumber(value);
  return Number.isNaN(number) ? undefined : number;
}

/** The shortest decimal that is the same 32-bit float, so that 0.1 does not read 0.10000000149. */
export function shortestFloat32(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
