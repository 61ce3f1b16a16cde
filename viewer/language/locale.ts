import { notationOf, type Notation } from '../../shared/grammar/notation.ts';

/** How this page writes numbers and dates. It is set once, before anything is drawn. */
export const locale: { name: string; notation: Notation } = { name: 'en', notation: notationOf('en') };

export function useLocale(name: string): void {
  Object.assign(locale, { name, notation: notationOf(name) });
}
