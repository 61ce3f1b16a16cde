import { toNumber, toText, type Scalar } from '../model/sample.ts';
import { GrammarError } from './grammar-error.ts';

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
}

/** A parsed printf format. */
export interface Format {
  readonly parts: readonly (string | Conversion)[];
  readonly conversions: number;
}

const DIRECTIVE = /%(?:%|([-+ 0#]*)(\d{0,2})(?:\.(\d{0,2}))?([dsfeEgGxX]))?/g;
const DEFAULT_PRECISION = 6;

export function parseFormat(source: string): Format {
  const parts: (string | Conversion)[] = [];
  let end = 0;
  for (const match of source.matchAll(DIRECTIVE)) {
    const [directive, flags = '', width, precision, letter] = match;
    if (directive === '%') {
      throw new GrammarError(
        'expected one of %d %s %f %e %E %g %G %x, or %% for a percent sign',
        match.index,
      );
    }
    parts.push(source.slice(end, match.index));
    const digits = precision === undefined ? undefined : Number(precision);
    parts.push(letter ? { flags, width: Number(width), precision: digits, letter } : '%');
    end = match.index + directive.length;
  }
  parts.push(source.slice(end));
  return { parts, conversions: parts.filter((part) => typeof part !== 'string').length };
}

export function applyFormat(format: Format, values: readonly Scalar[], decimalSign = '.'): string {
  let result = '';
  let next = 0;
  for (const part of format.parts) {
    if (typeof part === 'string') {
      result += part;
      continue;
    }
    const value = values[next++] ?? '';
    const text = convert(part, value);
    result += decimalSign !== '.' && typeof value === 'number' ? text.replace('.', decimalSign) : text;
  }
  return result;
}

function convert(conversion: Conversion, value: Scalar): string {
  const { flags, width, precision, letter } = conversion;
  const pad = (text: string): string => (flags.includes('-') ? text.padEnd(width) : text.padStart(width));
  if (letter === 's') return pad(toText(value).slice(0, precision));
  const number = toNumber(value);
  if (!Number.isFinite(number)) return pad(toText(value));

  const digits = digitsOf(Math.abs(number), conversion);
  const sign = signOf(number, digits, flags);
  const padsWithZeros = flags.includes('0') && !flags.includes('-');
  const text = pad(sign + (padsWithZeros ? digits.padStart(width - sign.length, '0') : digits));
  return letter === letter.toUpperCase() ? text.toUpperCase() : text;
}

/** A reading that rounds to zero has no sign: "-0.0" would suggest a fault. */
function signOf(number: number, digits: string, flags: string): string {
  if (number < 0 && !/^[0.]+$/.test(digits)) return '-';
  if (flags.includes('+')) return '+';
  return flags.includes(' ') ? ' ' : '';
}

function digitsOf(magnitude: number, { letter, precision, flags }: Conversion): string {
  switch (letter.toLowerCase()) {
    case 'd':
      return BigInt(Math.round(magnitude))
        .toString()
        .padStart(precision ?? 0, '0');
    case 'x':
      return BigInt(Math.round(magnitude))
        .toString(16)
        .padStart(precision ?? 0, '0');
    case 'f':
      return magnitude.toFixed(precision ?? DEFAULT_PRECISION);
    case 'e':
      return exponential(magnitude, precision ?? DEFAULT_PRECISION);
    default:
      return general(magnitude, Math.max(1, precision ?? DEFAULT_PRECISION), flags.includes('#'));
  }
}

/** C writes at least two digits of exponent. */
function exponential(magnitude: number, precision: number): string {
  return magnitude.toExponential(precision).replace(/e([+-])(\d)$/, 'e$10$2');
}

/** C17 7.21.6.1: `%g` is `%e` when the exponent is below -4 or reaches the precision, and `%f` otherwise. */
function general(magnitude: number, precision: number, keepsZeros: boolean): string {
  const scientific = exponential(magnitude, precision - 1);
  const exponent = Number(scientific.slice(scientific.indexOf('e') + 1));
  const isFixed = exponent >= -4 && exponent < precision;
  const text = isFixed ? magnitude.toFixed(Math.min(100, precision - 1 - exponent)) : scientific;
  return keepsZeros || !text.includes('.') ? text : text.replace(/\.?0*(?=e|$)/, '');
}
