import { msg } from '@lit/localize';
import { notationOf, type Notation } from '../../shared/grammar/notation.ts';

const flag = (isOn: boolean): string => (isOn ? msg('On') : msg('Off'));

/** How this page writes numbers and dates. It is set once, before anything is drawn. */
export const locale: { name: string; notation: Notation } = { name: 'en', notation: notationOf('en', flag) };

export function useLocale(name: string): void {
  Object.assign(locale, { name, notation: notationOf(name, flag) });
}

/** Hours run to 24 in every language, as on a plant's logs and axes, where 2:00 must not need a second look. */
export function timeFormat(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale.name, { ...options, hourCycle: 'h23' });
}
