import { isTrue, toNumber, toText, type Scalar } from '../model/sample.ts';
import { GrammarError } from './grammar-error.ts';
import { applyFormat, parseFormat } from './number-format.ts';
import { formatTime } from './time-format.ts';

interface FunctionDeclaration {
  readonly arity: readonly [least: number, most: number];
  /** `NaN` stands for "no result", and gives the overflow quality. */
  readonly apply: (args: readonly Scalar[], now: number, decimalSign?: string) => Scalar;
}

function ofNumbers(least: number, most: number, apply: (...args: number[]) => Scalar): FunctionDeclaration {
  return { arity: [least, most], apply: (args) => apply(...args.map(toNumber)) };
}

function ofTexts(count: number, apply: (...args: string[]) => Scalar): FunctionDeclaration {
  return { arity: [count, count], apply: (args) => apply(...args.map(toText)) };
}

/** Halves round away from zero, as in C. */
function round(value: number, digits = 0): number {
  const factor = 10 ** digits;
  return (Math.sign(value) * Math.round(Math.abs(value) * factor)) / factor + 0;
}

function bit(value: number, index: number): Scalar {
  if (!Number.isFinite(value) || !Number.isInteger(index) || index < 0) return NaN;
  return Math.floor(Math.trunc(value) / 2 ** index) % 2 !== 0;
}

function format([pattern = '', ...values]: readonly Scalar[], _now: number, decimalSign?: string): Scalar {
  try {
    const parsed = parseFormat(toText(pattern));
    return parsed.conversions === values.length ? applyFormat(parsed, values, decimalSign) : NaN;
  } catch (error) {
    if (error instanceof GrammarError) return NaN;
    throw error;
  }
}

function substring([text = '', start = 0, count = Infinity]: readonly Scalar[]): string {
  const from = Math.max(0, toNumber(start));
  return toText(text).slice(from, from + Math.max(0, toNumber(count)));
}

const DECLARATIONS = {
  abs: ofNumbers(1, 1, Math.abs),
  min: ofNumbers(1, Infinity, Math.min),
  max: ofNumbers(1, Infinity, Math.max),
  round: ofNumbers(1, 2, round),
  floor: ofNumbers(1, 1, Math.floor),
  ceil: ofNumbers(1, 1, Math.ceil),
  sqrt: ofNumbers(1, 1, Math.sqrt),
  pow: ofNumbers(2, 2, Math.pow),
  exp: ofNumbers(1, 1, Math.exp),
  ln: ofNumbers(1, 1, Math.log),
  sin: ofNumbers(1, 1, Math.sin),
  cos: ofNumbers(1, 1, Math.cos),
  clamp: ofNumbers(3, 3, (value, least, most) => Math.min(most, Math.max(least, value))),
  bit: ofNumbers(2, 2, bit),
  format: { arity: [1, Infinity], apply: format },
  now: { arity: [0, 0], apply: (_args, now) => now },
  formatTime: {
    arity: [1, 2],
    apply: ([time = NaN, pattern]) => formatTime(toNumber(time), pattern?.toString()) ?? NaN,
  },
  length: ofTexts(1, (text) => text.length),
  upper: ofTexts(1, (text) => text.toUpperCase()),
  lower: ofTexts(1, (text) => text.toLowerCase()),
  trim: ofTexts(1, (text) => text.trim()),
  contains: ofTexts(2, (text, part) => text.includes(part)),
  startsWith: ofTexts(2, (text, part) => text.startsWith(part)),
  endsWith: ofTexts(2, (text, part) => text.endsWith(part)),
  indexOf: ofTexts(2, (text, part) => text.indexOf(part)),
  replace: ofTexts(3, (text, part, replacement) => (part ? text.split(part).join(replacement) : text)),
  substring: { arity: [2, 3], apply: substring },
  int: ofNumbers(1, 1, (value) => Math.trunc(value) + 0),
  float: ofNumbers(1, 1, (value) => value),
  bool: { arity: [1, 1], apply: ([value = false]) => isTrue(value) },
  string: ofTexts(1, (text) => text),
} satisfies Record<string, FunctionDeclaration>;

export type FunctionName = keyof typeof DECLARATIONS;
export const FUNCTIONS: Readonly<Record<FunctionName, FunctionDeclaration>> = DECLARATIONS;

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTIONS, name);
}
