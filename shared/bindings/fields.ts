import { parseSeverities, SEVERITY_FILTER_HINT } from '../alarms/severities.ts';
import type { Expression } from '../grammar/expression.ts';
import { GrammarError } from '../grammar/grammar-error.ts';
import { parseFormat } from '../grammar/number-format.ts';
import { parseExpression, parsePath } from '../grammar/parse-expression.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import { printExpression, printPath } from '../grammar/print-expression.ts';
import { suggestName } from '../model/nearest-name.ts';
import { isPlainName } from '../grammar/tokens.ts';
import { parseDuration } from '../model/duration.ts';
import type { Scalar } from '../model/sample.ts';
import { isTimeZone } from '../model/time-zone.ts';
import { isSolid } from './colours.ts';

/** One attribute of a markup element: how it is read, and how it is written. */
export interface Field<Value, Required extends boolean = boolean> {
  readonly input:
    | 'expression'
    /** The path of a tag to write. */
    | 'tag'
    /** The path of anything in the model. */
    | 'object'
    | 'text'
    | 'format'
    | 'choice'
    | 'shape'
    | 'colour'
    | 'screen'
    | 'frame'
    | 'type';
  readonly required: Required;
  readonly choices?: readonly string[];
  /** Throws `GrammarError`. */
  parse(text: string): Value;
  print(value: Value): string;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;

type ValueOf<Declared> = Declared extends Field<infer Value> ? Value : never;

/** The typed structure that a set of fields describes. */
export type FieldValues<Declared extends Fields> = {
  readonly [Name in keyof Declared as Declared[Name]['required'] extends true ? Name : never]: ValueOf<
    Declared[Name]
  >;
} & {
  readonly [Name in keyof Declared as Declared[Name]['required'] extends true ? never : Name]?: ValueOf<
    Declared[Name]
  >;
};

export function required<Value>(field: Field<Value, false>): Field<Value, true> {
  return { ...field, required: true };
}

export const text: Field<string, false> = { input: 'text', required: false, parse: String, print: String };

export const expression: Field<Expression, false> = {
  input: 'expression',
  required: false,
  parse: (source) => parseExpression(source),
  print: printExpression,
};

/** A path to a tag or an object itself, not to one of its attributes. */
export const object: Field<PathReference, false> = {
  input: 'object',
  required: false,
  parse: (source) => withoutAttribute(parsePath(source)),
  print: printPath,
};

export const tag: Field<PathReference, false> = { ...object, input: 'tag' };

export function withoutAttribute(reference: PathReference): PathReference {
  if (reference.attribute === 'value') return reference;
  throw new GrammarError(`expected a tag, not its attribute "${reference.attribute}"`, 0);
}

export const format: Field<string, false> = {
  ...text,
  input: 'format',
  parse: (source) => {
    if (parseFormat(source).conversions === 1) return source;
    throw new GrammarError('expected exactly one conversion, as in "%.1f m"', 0);
  },
};

/** The id of another shape, written with or without `#`. */
export const shape: Field<string, false> = {
  input: 'shape',
  required: false,
  parse: (source) => source.replace(/^#/, ''),
  print: (id) => `#${id}`,
};

export function choice<const Choice extends string>(
  noun: string,
  choices: readonly Choice[],
): Field<Choice, false> {
  return {
    input: 'choice',
    required: false,
    choices,
    parse: (source) => {
      const chosen = choices.find((candidate) => candidate === source);
      if (chosen === undefined)
        throw new GrammarError(`unknown ${noun} "${source}"${suggestName(source, choices)}`, 0);
      return chosen;
    },
    print: String,
  };
}

/** A field whose text is kept as it is written, once `accepts` has passed it. */
function checked(expected: string, accepts: (source: string) => boolean): Field<string, false> {
  return {
    ...text,
    parse: (source) => {
      if (accepts(source)) return source;
      throw new GrammarError(`expected ${expected}`, 0);
    },
  };
}

function numeric(expected: string, accepts: (value: number) => boolean): Field<number, false> {
  const field = checked(expected, (source) => source.trim() !== '' && accepts(Number(source)));
  return { ...text, parse: (source) => Number(field.parse(source)), print: String };
}

export const number = numeric('a number', Number.isFinite);
export const whole = numeric('a whole number', Number.isSafeInteger);
export const positive = numeric('a number above 0', (value) => value > 0 && value < Infinity);
export const ordinal = numeric('a whole number from 1', (value) => Number.isInteger(value) && value >= 1);

const flagWord = choice('value', ['true', 'false']);
export const flag: Field<boolean, false> = {
  ...flagWord,
  parse: (source) => flagWord.parse(source) === 'true',
  print: String,
};

export const literal: Field<Scalar, false> = {
  ...text,
  parse: (source) => {
    const parsed = parseExpression(source);
    if (parsed.kind === 'literal') return parsed.value;
    if (Number.isFinite(Number(source))) return Number(source);
    throw new GrammarError('expected a number, true, false or quoted text', 0);
  },
  print: (value) => printExpression({ kind: 'literal', value }),
};

/** Of a slot or a local, which expressions write after `$`. */
export const variableName = checked('a name of letters, digits and _, without the $', isPlainName);

/** Of a frame or a group of buttons. It stands in the page's address. */
export const partName = checked('a name of letters, digits, _ and -', (source) =>
  /^[\p{L}\p{N}_-]+$/u.test(source),
);

export const memberName = checked("a member's name", (source) => /^[^.@$\s][^.]*(\.[^.]+)*$/.test(source));
export const frameName: Field<string, false> = { ...partName, input: 'frame' };
export const screenName: Field<string, false> = { ...checked("a screen's name", Boolean), input: 'screen' };
export const typeName: Field<string, false> = { ...checked("a type's name", Boolean), input: 'type' };

export const colour: Field<string, false> = {
  ...checked('a colour', isSolid),
  input: 'colour',
};

export const duration = checked(
  'a duration of 1s or more with its unit, as in 30s or 10min',
  (source) => (parseDuration(source) ?? 0) >= 1000,
);

export const severities = checked(SEVERITY_FILTER_HINT, (source) => parseSeverities(source) !== undefined);

export const timeZone = checked('a time zone, such as UTC or Europe/Kyiv', isTimeZone);

/** Words with spaces between them. `parseItem` throws `GrammarError`. */
export function list<Item>(
  parseItem: (word: string, offset: number) => Item,
  printItem: (item: Item) => string,
): Field<readonly Item[], false> {
  return {
    ...text,
    parse: (source) => {
      if (source.trim() === '') throw new GrammarError('expected at least one item', 0);
      return Array.from(source.matchAll(/\S+/g), (match) => parseItem(match[0], match.index));
    },
    print: (items) => items.map(printItem).join(' '),
  };
}
