import type { Expression } from '../grammar/expression.ts';
import { GrammarError } from '../grammar/grammar-error.ts';
import { parseFormat } from '../grammar/number-format.ts';
import { parseExpression, parsePath } from '../grammar/parse-expression.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import { printExpression, printPath } from '../grammar/print-expression.ts';
import { suggestName } from '../model/nearest-name.ts';

/** One attribute of a markup element: how it is read, and how it is written. */
export interface Field<Value, Required extends boolean = boolean> {
  readonly input: 'expression' | 'path' | 'text' | 'format' | 'choice' | 'shape';
  readonly required: Required;
  readonly choices?: readonly string[];
  /** Throws `GrammarError`. */
  parse(text: string): Value;
  print(value: Value): string;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;

type ValueOf<Declared> = Declared extends Field<infer Value> ? Value : never;

/** The typed structure that a set of fields describes. */
export type Values<Declared extends Fields> = {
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
  parse: parseExpression,
  print: printExpression,
};

/** A path to a tag or an object itself, not to one of its attributes. */
export const path: Field<PathReference, false> = {
  input: 'path',
  required: false,
  parse: (source) => withoutAttribute(parsePath(source)),
  print: printPath,
};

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
