import type { Steps } from '../../../shared/model/steps.ts';
import type { Formula } from '../model/formula.ts';
import type { Model } from '../model/model.ts';
import { TagSet } from '../model/tag-set.ts';
import type { Tag } from '../model/tag.ts';

/** How the tags of an edited model differ from those of the model before. The tags that both have keep their order. */
export interface Succession {
  readonly earlier: Model;
  /** The earlier tags that have been dropped or replaced. */
  readonly retired: readonly Tag[];
  /** The new tags that are calculated. */
  readonly calculated: readonly Tag[];
}

/**
 * The formulas that an edit leaves as they are, with their results. Only the others are linked again, so the cost
 * of an edit follows what it touches. The earlier model goes on running, and nothing of it is changed.
 */
export class KeptFormulas {
  readonly #model: Model;
  readonly #succession: Succession;
  /** The earlier formulas that are not kept. */
  readonly #stale = new Set<Formula>();

  constructor(model: Model, succession: Succession) {
    this.#model = model;
    this.#succession = succession;
  }

  /** The tags whose formulas must be linked, in the order of the tree. It must be asked first. */
  *tagsToLink(): Steps<Tag[]> {
    const { earlier, retired, calculated } = this.#succession;
    const stale = this.#stale;
    const gone = new TagSet();
    let count = 0;
    for (const formula of earlier.passingFormulas) {
      stale.add(formula);
      if (count++ % 64 === 0) yield;
    }
    for (const tag of retired) {
      gone.add(tag);
      const own = earlier.formulaOf.get(tag);
      if (own) stale.add(own);
      this.#dropReadersOf(tag);
      if (count++ % 64 === 0) yield;
    }
    const tags = [...calculated];
    for (const { tag } of stale) {
      // The level of a formula rests on the levels of those that it reads.
      this.#dropReadersOf(tag);
      if (!gone.has(tag)) tags.push(tag);
      if (count++ % 64 === 0) yield;
    }
    return yield* this.#model.tags.inOrder(tags, (tag) => tag);
  }

  /** The formula that a tag of the edited model keeps. */
  of(tag: Tag): Formula | undefined {
    const formula = this.#succession.earlier.formulaOf.get(tag);
    return formula && !this.#stale.has(formula) ? formula : undefined;
  }

  /** Adds the kept formulas to the model, once the others have been linked in it. */
  *join(): Steps {
    const model = this.#model;
    const { earlier } = this.#succession;
    const formulaOf = earlier.formulaOf.copy();
    const readers = earlier.readers.copy();
    const joined = new TagSet();
    for (const formula of [...this.#stale, ...model.newFormulas]) {
      formulaOf.set(formula.tag, model.formulaOf.get(formula.tag));
      for (const input of formula.calculation.reads) {
        if (joined.has(input)) continue;
        joined.add(input);
        const all = yield* this.#joined(earlier.readers.get(input), model.readers.get(input));
        readers.set(input, all.length > 0 ? all : undefined);
      }
      yield;
    }
    model.formulaOf = formulaOf;
    model.readers = readers;
    model.timedFormulas = yield* this.#joined(earlier.timedFormulas, model.timedFormulas);
  }

  #dropReadersOf(tag: Tag): void {
    for (const reader of this.#succession.earlier.readers.get(tag) ?? []) this.#stale.add(reader);
  }

  /** The order of formulas decides the order of what they set off, so it must be that of a fresh start. */
  *#joined(earlier: readonly Formula[] = [], linked: Formula[] = []): Steps<Formula[]> {
    const kept = earlier.filter((formula) => !this.#stale.has(formula));
    if (kept.length === 0) return linked;
    return linked.length === 0
      ? kept
      : yield* this.#model.tags.inOrder([...kept, ...linked], ({ tag }) => tag);
  }
}
