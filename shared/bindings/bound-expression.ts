import { compileExpression, type Input } from '../grammar/compile-expression.ts';
import type { Expression } from '../grammar/expression.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import { isDescriptive, readAttribute } from '../model/attributes.ts';
import { Quality } from '../model/quality.ts';
import { constant, MISCONFIGURED, type Sample, type Scalar } from '../model/sample.ts';
import type { TagView } from '../model/tag.ts';
import { resolveInScope, type Scope } from './scope.ts';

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
    this.paths.add(path);
    return () => this.#source.get(path);
  }

  expression(expression: Expression): BoundExpression {
    const program = compileExpression(expression);
    this.usesClock ||= program.usesClock;
    const inputs = program.references.map((reference): Input => {
      const tagOf = this.#watchOrDefault(this.resolve(reference));
      if (!isDescriptive(reference.attribute)) this.#read.push(tagOf);
      return () => {
        const tag = tagOf();
        return tag ? readAttribute(tag, reference.attribute) : MISCONFIGURED;
      };
    });
    return (now, decimalSign) => program.run(inputs, now, decimalSign);
  }

  #watchOrDefault(path: string | undefined): () => TagView | undefined {
    const tagOf = this.watch(path);
    const value = path === undefined ? undefined : this.scope.defaults.get(path);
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
