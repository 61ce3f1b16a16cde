import { GrammarError } from '../grammar/grammar-error.ts';
import { toNumber } from '../model/sample.ts';

const COMPARISONS: Readonly<Record<string, (value: number, bound: number) => boolean>> = {
  '=': (value, bound) => value === bound,
  '==': (value, bound) => value === bound,
  '!=': (value, bound) => value !== bound,
  '<>': (value, bound) => value !== bound,
  '<': (value, bound) => value < bound,
  '<=': (value, bound) => value <= bound,
  '>': (value, bound) => value > bound,
  '>=': (value, bound) => value >= bound,
};

/** Reads `3;=5;>=10` as a test that is true if any part is. Throws `GrammarError`. */
export function parseStateList(text: string): (value: number) => boolean {
  const parts = parseStateParts(text);
  return (value) => parts.some((part) => part(value));
}

/** Reads the same as one test for each part. */
export function parseStateParts(text: string): ((value: number) => boolean)[] {
  const parts = [...text.matchAll(/[^;\s][^;]*/g)].map(({ 0: part, index }) => {
    const [, sign = '', rest = ''] = /^([=!<>]*)(.*)$/s.exec(part.trim()) ?? [];
    const flag = ['false', 'true'].indexOf(rest.trim());
    const compare = COMPARISONS[sign || '='];
    const bound = flag === -1 ? toNumber(rest) : flag;
    if (!compare || !Number.isFinite(bound))
      throw new GrammarError('expected a number, alone or after one of = != < <= > >=', index);
    return (value: number) => compare(value, bound);
  });
  if (parts.length === 0) throw new GrammarError('expected states, as in 3;=5;>=10', 0);
  return parts;
}
