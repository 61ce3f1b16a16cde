import { formatTime } from './time-format.ts';

/** How numbers and times are written for the person at the screen. */
export interface Notation {
  readonly decimalSign: string;
  /** `undefined` when the number is no time. */
  time(time: number): string | undefined;
  /** What a widget calls a flag that has no labels of its own. */
  flag(isOn: boolean): string;
}

/** For where there is no person, as in a test. */
export const PLAIN_NOTATION: Notation = {
  decimalSign: '.',
  time: formatTime,
  flag: (isOn) => (isOn ? 'On' : 'Off'),
};

export function notationOf(locale: string, flag: Notation['flag']): Notation {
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
    flag,
    decimalSign: parts.find(({ type }) => type === 'decimal')?.value ?? '.',
    time: (time) => (Number.isNaN(new Date(time).getTime()) ? undefined : times.format(time)),
  };
}
