import { msg, str } from '@lit/localize';
import { writePlainly } from '../../shared/grammar/notation.ts';
import { acceptValue, isWhole, writableRangeOf } from '../../shared/model/data-types.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { locale } from '../language/locale.ts';

export type TypedValue = { readonly value: Scalar } | { readonly fault: string };

/** The values that a number may take, in words. */
export function rangeOf(tag: TagDescription): string | undefined {
  const { unit } = tag;
  const [min, max] = writableRangeOf(tag).map((end) =>
    Math.abs(end) < Number.MAX_SAFE_INTEGER ? writePlainly(end, locale.notation) : undefined,
  );
  const withUnit = (end: string): string => (unit ? `${end} ${unit}` : end);
  if (max === undefined) return min && msg(str`At least ${withUnit(min)}`);
  return min === undefined ? msg(str`At most ${withUnit(max)}`) : msg(str`From ${min} to ${withUnit(max)}`);
}

/** A point and a comma both mean the decimal sign. Digits are never grouped, because 1,500 would have two meanings. */
export function readEntry(typed: string, tag: TagDescription): TypedValue {
  if (tag.dataType === 'string') return { value: typed };
  if (tag.dataType === 'datetime') {
    const time = new Date(typed).getTime();
    return Number.isNaN(time) ? { fault: msg('Enter a date and a time.') } : { value: time };
  }
  const text = typed.trim().replace('−', '-').replace(',', '.');
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return { fault: msg('Enter a number.') };
  if (isWhole(tag.dataType) && text.includes('.')) return { fault: msg('Enter a whole number.') };
  const accepted = acceptValue(tag, Number(text) + 0);
  return 'value' in accepted ? accepted : { fault: msg('The value is out of range.') };
}
