import { type Expression, isTagValue } from '../grammar/expression.ts';
import { type Argument, resolveInScope, type Scope } from './scope.ts';
import type { MarkupEntry } from './shape-markup.ts';

/** What clones give their symbol, by the names of its parameters. A value that cannot be read is `undefined`. */
export type Arguments = ReadonlyMap<string, Argument | undefined>;

export const NO_ARGUMENTS: Arguments = new Map();

/** The value of a parameter that has no default, and is given none. */
export const NO_TEXT: Expression = { kind: 'literal', value: '' };

/** Adds a shape's own `m:with` to what it is given. A clone of a clone has the last word. */
export function argumentsOf(entries: readonly MarkupEntry[], scope: Scope, given: Arguments): Arguments {
  let all = given;
  for (const { element, markup } of entries) {
    const { name = '' } = element.attributes;
    if (element.localName !== 'with' || all.has(name)) continue;
    all = new Map(all).set(name, markup?.kind === 'with' ? { expression: markup.value, scope } : undefined);
  }
  return all;
}

/** The scope inside a shape that may declare parameters. A default can read the parameters before it. */
export function withParameters(around: Scope, entries: readonly MarkupEntry[], given: Arguments): Scope {
  let scope = around;
  for (const { element, markup } of entries) {
    if (element.localName !== 'param') continue;
    const { name = '' } = element.attributes;
    const usual = markup?.kind === 'param' ? { expression: markup.default ?? NO_TEXT, scope } : undefined;
    scope = withParameter(scope, name, given.has(name) ? given.get(name) : usual);
  }
  return scope;
}

/** A value that is only a path stands for its tag or object, as a slot does, with its unit and its members. */
function withParameter(scope: Scope, name: string, argument: Argument | undefined): Scope {
  const variables = new Map(scope.variables);
  if (!argument) return { ...scope, variables: variables.set(name, undefined) };
  if (isTagValue(argument.expression))
    return {
      ...scope,
      variables: variables.set(name, resolveInScope(argument.expression.path, argument.scope)),
    };
  // The number tells it from a parameter of the same name in a symbol around this one.
  const path = `$${name}=${scope.parameters.size}`;
  return {
    ...scope,
    variables: variables.set(name, path),
    parameters: new Map(scope.parameters).set(path, argument),
  };
}
