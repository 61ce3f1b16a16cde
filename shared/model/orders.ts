import { acceptValue, isNumeric, type Acceptance } from './data-types.ts';
import { isGood } from './quality.ts';
import type { Sample, Scalar } from './sample.ts';
import type { TagDescription } from './tag.ts';

/** A change of one tag's value. The last two are worked out by whoever holds the value, so that none is lost. */
export type Change =
  | { readonly kind: 'write'; readonly path: string; readonly value: Scalar }
  | { readonly kind: 'adjust'; readonly path: string; readonly by: number }
  /** With `to`, the masked bits are set or cleared, whatever they were. */
  | { readonly kind: 'toggle'; readonly path: string; readonly mask?: number; readonly to?: boolean };

/** What a viewer asks of the plant. */
export type Order = Change | { readonly kind: 'acknowledge'; readonly path: string };

/** Why an order was not carried out. One that is `unconfirmed` went out and got no answer, so it may have been. */
export type RefusalKind =
  'unknown-tag' | 'not-allowed' | 'bad-value' | 'device-lost' | 'device-refused' | 'unconfirmed';

/** Twelve digits hide binary rounding, so that ten steps of 0.1 make 1. */
export function addStep(value: number, by: number): number {
  const sum = value + by;
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(12));
}

/** The value that a change gives a tag. */
export function workOut(change: Change, tag: TagDescription, present: Sample): Acceptance {
  if (change.kind === 'write') return acceptValue(tag, change.value);
  const fault = faultInChanging(change, tag);
  if (fault) return { refusal: fault };
  const { value, quality } = present;
  if (value === null || !isGood(quality))
    return { refusal: `the present value of ${tag.path} is not known, so there is nothing to start from` };
  if (change.kind === 'adjust') return acceptValue(tag, addStep(Number(value), change.by));
  if (change.mask === undefined || tag.dataType === 'bool')
    return acceptValue(tag, flagFor(tag, change.to ?? !value));
  const bits = BigInt(Math.trunc(Number(value)));
  const mask = BigInt(change.mask);
  return acceptValue(
    tag,
    Number(change.to === undefined ? bits ^ mask : change.to ? bits | mask : bits & ~mask),
  );
}

/** Why a tag of this type can never take such a change. */
export function faultInChanging(
  { kind, mask }: { readonly kind: 'adjust' | 'toggle' | 'hold'; readonly mask?: number },
  { path, dataType }: TagDescription,
): string | undefined {
  if (!dataType) return `${path} has members but no value of its own`;
  if (kind === 'adjust')
    return isNumeric(dataType) ? undefined : `${path} is a ${dataType}, which has no steps`;
  if (kind === 'toggle' && mask !== undefined && !(dataType === 'bool' && mask === 1))
    return ['int', 'word', 'dword'].includes(dataType)
      ? undefined
      : `${path} is a ${dataType}, which has no bits to mask`;
  return dataType === 'bool' || isNumeric(dataType)
    ? undefined
    : `${path} is a ${dataType}, which is neither on nor off`;
}

/** On and off in a tag's own type. */
export function flagFor({ dataType }: TagDescription, isOn: boolean): Scalar {
  return dataType === 'bool' ? isOn : Number(isOn);
}

/** Why the tag would refuse the first of these values that it does not take. Unknown values are passed over. */
export function faultInValues(
  tag: TagDescription,
  values: readonly (Scalar | undefined)[],
): string | undefined {
  for (const value of values) {
    const accepted = value === undefined ? undefined : acceptValue(tag, value);
    if (accepted && 'refusal' in accepted) return accepted.refusal;
  }
  return undefined;
}
