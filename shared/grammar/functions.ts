import { isTrue, LONGEST_TEXT, toNumber, toText, type Sample, type Scalar } from '../model/sample.ts';
import { GrammarError } from './grammar-error.ts';
import { applyFormat, parseFormat } from './number-format.ts';
import { formatTime } from './time-format.ts';

/** What the checker tells apart. Flags and times are numbers. */
export type ValueKind = 'number' | 'text';

export interface FunctionDeclaration {
  readonly arity: readonly [least: number, most: number];
  /** What each argument must be; the last stands for all further ones. `undefined` takes anything. */
  readonly takes?: readonly (ValueKind | undefined)[];
  /** Absent where it gives what its first argument is. */
  readonly gives?: ValueKind;
  /** `NaN` stands for "no result", and gives the overflow quality. */
  readonly apply: (args: readonly Scalar[], now: number, decimalSign?: string) => Scalar;
  /** In place of `apply`, for a function that decides its result's quality or time. */
  readonly applyToSamples?: (args: readonly Sample[]) => Sample;
  /** In steps of a procedure's budget, where that is more than one. */
  readonly cost?: number;
}

/** Functions that only some expressions may call, by their names. */
export type ExtraFunctions = ReadonlyMap<string, FunctionDeclaration>;

function ofNumbers(least: number, most: number, apply: (...args: number[]) => Scalar): FunctionDeclaration {
  return {
    arity: [least, most],
    takes: ['number'],
    gives: 'number',
    apply: (args) => apply(...args.map(toNumber)),
  };
}

function ofTexts(count: number, gives: ValueKind, apply: (...args: string[]) => Scalar): FunctionDeclaration {
  return { arity: [count, count], gives, apply: (args) => apply(...args.map(toText)) };
}

function replace(text: string, part: string, replacement: string): Scalar {
  const pieces = part ? text.split(part) : [text];
  return text.length + pieces.length * replacement.length > LONGEST_TEXT ? NaN : pieces.join(replacement);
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
  format: { arity: [1, Infinity], takes: ['text', undefined], gives: 'text', apply: format },
  now: { arity: [0, 0], gives: 'number', apply: (_args, now) => now },
  formatTime: {
    arity: [1, 2],
    takes: ['number', 'text'],
    gives: 'text',
    apply: ([time = NaN, pattern]) => formatTime(toNumber(time), pattern?.toString()) ?? NaN,
  },
  length: ofTexts(1, 'number', (text) => text.length),
  upper: ofTexts(1, 'text', (text) => text.toUpperCase()),
  lower: ofTexts(1, 'text', (text) => text.toLowerCase()),
  trim: ofTexts(1, 'text', (text) => text.trim()),
  contains: ofTexts(2, 'number', (text, part) => text.includes(part)),
  startsWith: ofTexts(2, 'number', (text, part) => text.startsWith(part)),
  endsWith: ofTexts(2, 'number', (text, part) => text.endsWith(part)),
  indexOf: ofTexts(2, 'number', (text, part) => text.indexOf(part)),
  replace: ofTexts(3, 'text', replace),
  substring: { arity: [2, 3], takes: [undefined, 'number'], gives: 'text', apply: substring },
  int: { ...ofNumbers(1, 1, (value) => Math.trunc(value) + 0), takes: undefined },
  float: { ...ofNumbers(1, 1, (value) => value), takes: undefined },
  bool: { arity: [1, 1], gives: 'number', apply: ([value = false]) => isTrue(value) },
  string: ofTexts(1, 'text', (text) => text),
} satisfies Record<string, FunctionDeclaration>;

type FunctionName = keyof typeof DECLARATIONS;
export const FUNCTIONS: Readonly<Record<FunctionName, FunctionDeclaration>> = DECLARATIONS;

export function functionNamed(name: string): FunctionDeclaration | undefined {
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name as FunctionName] : undefined;
}
