import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { faultInReference } from '../../shared/bindings/check-path.ts';
import { resolveInScope, type Scope } from '../../shared/bindings/scope.ts';
import { compileExpression } from '../../shared/grammar/compile-expression.ts';
import type { Expression } from '../../shared/grammar/expression.ts';
import { FUNCTIONS } from '../../shared/grammar/functions.ts';
import { GrammarError } from '../../shared/grammar/grammar-error.ts';
import { parseExpression, parsePath } from '../../shared/grammar/parse-expression.ts';
import { printPath } from '../../shared/grammar/print-expression.ts';
import { isPlainName } from '../../shared/grammar/tokens.ts';
import { ATTRIBUTES } from '../../shared/model/attributes.ts';
import { lastName } from '../../shared/model/tag-path.ts';
import type { TagCatalogue } from '../state/tag-catalogue.ts';

/** `object` is a scope's path, `tag` the path that a command writes, and `line` a line that its owner checks. */
export type ExpressionKind = 'expression' | 'tag' | 'object' | 'line';

export function describeGrammarError({ message, offset }: GrammarError): string {
  return `At ${offset + 1}: ${message}`;
}

/** What is wrong with some text or, if nothing is, the expression whose value to show beside it. */
export function examine(
  text: string,
  kind: ExpressionKind,
  scope: Scope,
  catalogue: TagCatalogue | undefined,
): { fault?: string; expression?: Expression } {
  if (text.trim() === '' || kind === 'line') return {};
  try {
    const expression: Expression =
      kind === 'expression' ? parseExpression(text) : { kind: 'path', path: parsePath(text) };
    for (const reference of compileExpression(expression).references) {
      const fault =
        catalogue &&
        faultInReference({ reference, use: kind === 'object' ? 'object' : 'read' }, scope, catalogue);
      if (fault) return { fault };
    }
    return kind === 'object' ? {} : { expression };
  } catch (error) {
    if (error instanceof GrammarError) return { fault: describeGrammarError(error) };
    throw error;
  }
}

/** Offers the members and attributes of whatever stands before the last dot. */
export function complete(
  context: CompletionContext,
  kind: ExpressionKind,
  scope: Scope,
  catalogue: TagCatalogue | undefined,
): CompletionResult | null {
  const typed =
    context.matchBefore(/[@$\p{L}_][\p{L}\p{N}_.]*/u) ??
    (context.explicit ? { from: context.pos, text: '' } : undefined);
  if (!typed || !catalogue || kind === 'line') return null;
  const dot = typed.text.lastIndexOf('.');
  const owner = dot === -1 ? scope.path : pathOf(typed.text.slice(0, dot), scope);
  const tag = owner === undefined ? undefined : catalogue.describe(owner);
  if (!tag) return null;

  const members = catalogue.members(tag.path).map(({ path, dataType, caption, unit }): Completion => {
    const name = lastName(path);
    const apply = isPlainName(name)
      ? name
      : printPath({ anchor: { kind: 'current' }, names: [name], attribute: 'value' });
    return { label: name, apply, detail: caption ?? unit ?? dataType, boost: 2 };
  });
  const attributes = Object.entries(ATTRIBUTES).filter(
    ([, { needsValue }]) => tag.path !== '' && (tag.dataType !== undefined || !needsValue),
  );
  const words = [
    ...(kind === 'expression' ? attributes.map(([label]) => ({ label, detail: 'attribute' })) : []),
    ...(dot === -1 ? [...scope.variables.keys()].map((name) => ({ label: `$${name}`, boost: 3 })) : []),
    ...(dot === -1 && scope.path ? ['me', '@root'].map((label) => ({ label })) : []),
    ...(dot === -1 && kind === 'expression'
      ? Object.keys(FUNCTIONS).map((label) => ({ label, apply: `${label}(`, detail: 'function', boost: -2 }))
      : []),
  ];
  return { from: typed.from + dot + 1, options: [...members, ...words], validFor: /^[@$\p{L}\p{N}_]*$/u };
}

function pathOf(text: string, scope: Scope): string | undefined {
  try {
    return resolveInScope(parsePath(text), scope);
  } catch {
    return undefined;
  }
}
