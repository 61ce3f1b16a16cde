import { formatTime } from './time-format.ts';

/** How numbers and times are written for the person at the screen. */
export interface Notation {
  readonly decimalSign: string;
  /** `undefined` when the number is no time. */
  time(time: number): string | undefined;
}

/** For where there is no person, as in a test. */
export const PLAIN_NOTATION: Notation = { decimalSign: '.', time: formatTime };

export function notationOf(locale: string): Notation {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(0.5);
  const times = new Intl.DateTimeFormat(locale, {
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
  });
  return {
    decimalSign: parts.find(({ type }) => type === 'decimal')?.value ?? '.',
    time: (time) => (Number.isNaN(new Date(time).getTime()) ? undefined : times.format(time)),
  };
}
