import { compileExpression, type Input } from '../grammar/compile-expression.ts';
import type { Expression } from '../grammar/expression.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import { isDescriptive, readAttribute } from '../model/attributes.ts';
import { Quality } from '../model/quality.ts';
import { constant, MISCONFIGURED, type Sample, type Scalar } from '../model/sample.ts';
import type { TagView } from '../model/tag.ts';
import { type Argument, resolveInScope, type Scope } from './scope.ts';

/** Where a screen's values come from: the host, or a table that stands in for it. */
export interface TagSource {
  /** `undefined` for a path that the model does not have. */
  get(path: string): TagView | undefined;
}

/** `decimalSign` is for text that a person will read. */
export type BoundExpression = (now: number, decimalSign?: string) => Sample;

/** Ties one instance's expressions to tags, and remembers what they read. */
export class Binder {
  readonly paths = new Set<string>();
  readonly scope: Scope;
  usesClock = false;
  readonly #source: TagSource;
  /** The tags whose values it reads, not only their descriptions. */
  readonly #read: (() => TagView | undefined)[] = [];
  /** Those of the expression that is running, for the parameters that it reads. */
  #now = 0;
  #decimalSign: string | undefined;

  constructor(scope: Scope, source: TagSource) {
    this.scope = scope;
    this.#source = source;
  }

  get readsForced(): boolean {
    return this.#read.some((tagOf) => tagOf()?.state.quality === Quality.forced);
  }

  resolve(reference: PathReference): string | undefined {
    return resolveInScope(reference, this.scope);
  }

  watch(path: string | undefined): () => TagView | undefined {
    if (path === undefined) return () => undefined;
    const argument = this.scope.parameters.get(path);
    if (argument) return this.#watchParameter(path, argument);
    this.paths.add(path);
    return () => this.#source.get(path);
  }

  /** `scope` is given for a parameter's value, which is written outside the symbol that reads it. */
  expression(expression: Expression, scope = this.scope): BoundExpression {
    const program = compileExpression(expression);
    this.usesClock ||= program.usesClock;
    const inputs = program.references.map((reference): Input => {
      const tagOf = this.#watchOrDefault(resolveInScope(reference, scope), scope);
      if (!isDescriptive(reference.attribute)) this.#read.push(tagOf);
      return () => {
        const tag = tagOf();
        return tag ? readAttribute(tag, reference.attribute) : MISCONFIGURED;
      };
    });
    return (now, decimalSign) => program.run(inputs, (this.#now = now), (this.#decimalSign = decimalSign));
  }

  #watchParameter(path: string, { expression, scope }: Argument): () => TagView {
    const evaluate = this.expression(expression, scope);
    const caption = path.slice(1, path.lastIndexOf('='));
    return () => {
      const state = evaluate(this.#now, this.#decimalSign);
      return { description: { ...constantTag(path, state.value ?? 0).description, caption }, state };
    };
  }

  #watchOrDefault(path: string | undefined, { defaults }: Scope): () => TagView | undefined {
    const tagOf = this.watch(path);
    const value = path === undefined ? undefined : defaults.get(path);
    if (path === undefined || value === undefined) return tagOf;
    const standIn = constantTag(path, value);
    return () => {
      const tag = tagOf();
      return tag && !tag.description.isAssumed ? tag : standIn;
    };
  }
}

export function constantTag(path: string, value: Scalar): TagView {
  const dataType = typeof value === 'number' ? 'double' : typeof value === 'string' ? 'string' : 'bool';
  return { description: { path, dataType }, state: constant(value) };
}
