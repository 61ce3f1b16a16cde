import { msg, str } from '@lit/localize';
import { writePlainly } from '../../shared/bindings/evaluate-dynamic.ts';
import { acceptValue } from '../../shared/model/data-types.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { locale } from '../language/locale.ts';

export type Entry = { readonly value: Scalar } | { readonly fault: string };

export function isWhole({ dataType }: TagDescription): boolean {
  return dataType === 'int' || dataType === 'word' || dataType === 'dword';
}

/** The values that a number may take, in words. */
export function rangeOf({ minScale, maxScale, dataType, unit }: TagDescription): string | undefined {
  const most = dataType === 'word' ? 0xffff : dataType === 'dword' ? 0xffffffff : undefined;
  const [min, max] = [minScale ?? (most && 0), maxScale ?? most].map((end) =>
    end === undefined ? undefined : writePlainly(end, locale.notation),
  );
  const withUnit = (end: string): string => (unit ? `${end} ${unit}` : end);
  if (max === undefined) return min && msg(str`At least ${withUnit(min)}`);
  return min === undefined ? msg(str`At most ${withUnit(max)}`) : msg(str`From ${min} to ${withUnit(max)}`);
}

/** A point and a comma both mean the decimal sign. Digits are never grouped, because 1,500 would have two meanings. */
export function readEntry(typed: string, tag: TagDescription): Entry {
  if (tag.dataType === 'string') return { value: typed };
  if (tag.dataType === 'datetime') {
    const time = new Date(typed).getTime();
    return Number.isNaN(time) ? { fault: msg('Enter a date and a time.') } : { value: time };
  }
  const text = typed.trim().replace('−', '-').replace(',', '.');
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)) return { fault: msg('Enter a number.') };
  if (isWhole(tag) && text.includes('.')) return { fault: msg('Enter a whole number.') };
  const accepted = acceptValue(tag, Number(text) + 0);
  return 'value' in accepted ? accepted : { fault: msg('The value is out of range.') };
}
