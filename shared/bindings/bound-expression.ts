import { compileExpression, type Input } from '../grammar/compile-expression.ts';
import type { Expression } from '../grammar/expression.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import { readAttribute } from '../model/attributes.ts';
import { MISCONFIGURED, type Sample } from '../model/sample.ts';
import type { TagView } from '../model/tag.ts';
import { resolveInScope, type Instance } from './instances.ts';

/** Where a screen's values come from: the host, or a table that stands in for it. */
export interface TagSource {
  /** `undefined` for a path that the model does not have. */
  get(path: string): TagView | undefined;
}

export type BoundExpression = (now: number) => Sample;

/** Ties one instance's expressions to tags, and remembers what they read. */
export class Binder {
  readonly paths = new Set<string>();
  usesClock = false;
  readonly #instance: Pick<Instance, 'scope'>;
  readonly #source: TagSource;

  constructor(instance: Pick<Instance, 'scope'>, source: TagSource) {
    this.#instance = instance;
    this.#source = source;
  }

  resolve(reference: PathReference): string | undefined {
    return resolveInScope(reference, this.#instance.scope);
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
      const tagOf = this.watch(this.resolve(reference));
      return () => {
        const tag = tagOf();
        return tag ? readAttribute(tag, reference.attribute) : MISCONFIGURED;
      };
    });
    return (now) => program.run(inputs, now);
  }
}
