import { type Scalar, toText } from '../model/sample.ts';
import { formatTime } from './time-format.ts';

/** What text shows when it has no value to show. */
export const UNKNOWN_TEXT = '???';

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

export const DATE_AND_TIME = {
  year: 'numeric',
  month: '2-digit',
  day: '2-digit',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  hourCycle: 'h23',
} as const;

/** Formats are slow to make, so each waits for its first use, and plain English needs none for numbers. */
export function notationOf(locale: string, flag: Notation['flag']): Notation {
  let decimalSign = /^en(-US|-GB)?$/.test(locale) ? '.' : undefined;
  let times: Intl.DateTimeFormat | undefined;
  const partsOf = (number: number): Intl.NumberFormatPart[] =>
    new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(number);
  return {
    flag,
    get decimalSign() {
      return (decimalSign ??= partsOf(0.5).find(({ type }) => type === 'decimal')?.value ?? '.');
    },
    time: (time) =>
      Number.isNaN(new Date(time).getTime())
        ? undefined
        : (times ??= new Intl.DateTimeFormat(locale, DATE_AND_TIME)).format(time),
  };
}

export function writePlainly(value: Scalar, { decimalSign }: Notation): string {
  return typeof value === 'number' ? toText(value).replace('.', decimalSign) : toText(value);
}
