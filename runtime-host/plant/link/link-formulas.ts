import { KindChecker, kindOfReading } from '../../../shared/grammar/check-kinds.ts';
import { compileExpression } from '../../../shared/grammar/compile-expression.ts';
import type { Expression } from '../../../shared/grammar/expression.ts';
import type { ValueKind } from '../../../shared/grammar/functions.ts';
import type { PathContext } from '../../../shared/grammar/path-reference.ts';
import { ATTRIBUTES, isDescriptive, readAttribute } from '../../../shared/model/attributes.ts';
import { placeOf } from '../../../shared/model/layout/layers.ts';
import type { Sample } from '../../../shared/model/sample.ts';
import type { Model } from '../model/model.ts';
import { contextOf, findTag, pathOf, prepareReading } from './references.ts';
import { inSetting, reporting, type Pending, type ReportFault } from '../../../shared/model/setting-error.ts';
import type { FormulaSource, Tag } from '../model/tag.ts';
import type { Compiler } from './compiler.ts';

export interface LinkedExpression {
  readonly evaluate: (now: number) => Sample;
  /** The tags whose changes can change its result. */
  readonly reads: readonly Tag[];
  readonly usesClock: boolean;
}

export function formulaOf(tag: Tag): FormulaSource {
  if (tag.source?.kind !== 'formula') throw new Error(`${tag.path} has no formula.`);
  return tag.source;
}

/** Ties an expression to its tags, and checks that it gives what its taker wants. Throws `GrammarError`. */
export function bindExpression(
  model: Model,
  expression: Expression,
  context: PathContext,
  { wanted, taker }: { wanted: ValueKind; taker: string },
): LinkedExpression {
  const { references, run, usesClock } = compileExpression(expression);
  const reads: Tag[] = [];
  const kinds: ValueKind[] = [];
  const inputs = references.map((reference) => {
    const { attribute } = reference;
    const tag = findTag(model, reference, context);
    prepareReading(model, tag, reference);
    kinds.push(kindOfReading(tag.description.dataType, attribute));
    if (!isDescriptive(attribute)) {
      reads.push(tag);
      const { read } = ATTRIBUTES[attribute];
      return () => read(tag);
    }
    // A link has a name and a caption of its own.
    const fixed = readAttribute(
      { description: model.describe(pathOf(reference, context)) ?? tag.description, state: tag.state },
      attribute,
    );
    return () => fixed;
  });
  new KindChecker((path) => kinds[references.indexOf(path)]).expect(expression, wanted, taker);
  return { evaluate: (now) => run(inputs, now), reads, usesClock };
}

/** Ties each formula to the tags that it reads, and orders formulas and lists so that inputs come first. */
export function linkFormulas(
  model: Model,
  pending: readonly Pending[],
  listReads: ReadonlyMap<Tag, readonly Tag[]>,
  compiler: Compiler,
  report: ReportFault,
): void {
  /** The calculated inputs of each calculated tag that have no level yet. */
  const awaited = new Map<Tag, Set<Tag>>();
  const ready: Tag[] = [];
  for (const {
    tag,
    settings: { formula },
    layers,
  } of pending) {
    if (tag.source?.kind !== 'formula') continue;
    const reads =
      formula === undefined
        ? listReads.get(tag)
        : reporting(layers, report, () => linkFormula(model, tag, formula, compiler));
    for (const input of reads ?? []) {
      if (!input.dependents) input.dependents = [tag];
      else if (input.dependents.at(-1) !== tag) input.dependents.push(tag);
      if (input.source?.kind === 'formula') awaited.set(tag, (awaited.get(tag) ?? new Set<Tag>()).add(input));
    }
    if (!awaited.has(tag)) ready.push(tag);
  }

  for (const tag of ready) {
    for (const dependent of tag.dependents ?? []) {
      const formula = formulaOf(dependent);
      formula.level = Math.max(formula.level, formulaOf(tag).level + 1);
      const inputs = awaited.get(dependent);
      if (inputs?.delete(tag) && inputs.size === 0) ready.push(dependent);
    }
  }
  const cycles = new Map(cyclesAmong(awaited).map((cycle) => [cycle[0], cycle]));
  for (const { tag, settings, layers } of cycles.size > 0 ? pending : []) {
    const names = cycles
      .get(tag)
      ?.concat(tag)
      .map(({ path }) => path);
    const at = placeOf(layers, settings.collect ? 'collect' : 'formula');
    if (names)
      report({ at, offset: 0, message: `formulas read each other in a cycle: ${names.join(' → ')}` });
  }
}

function linkFormula(model: Model, tag: Tag, text: string, compiler: Compiler): readonly Tag[] {
  const wants = { wanted: kindOfReading(tag.description.dataType), taker: tag.path };
  const { evaluate, usesClock, reads } = inSetting(['formula'], () =>
    bindExpression(model, compiler.expression(text), contextOf(tag), wants),
  );
  Object.assign(formulaOf(tag), { evaluate, usesClock });
  return reads;
}

/** Every formula left over waits for another, so following the waits must come round. */
function cyclesAmong(awaited: ReadonlyMap<Tag, ReadonlySet<Tag>>): Tag[][] {
  const cycles: Tag[][] = [];
  const seen = new Set<Tag>();
  for (const start of awaited.keys()) {
    const trail: Tag[] = [];
    let tag: Tag | undefined = start;
    while (tag && !seen.has(tag)) {
      seen.add(tag);
      trail.push(tag);
      [tag] = awaited.get(tag) ?? [];
    }
    if (tag && trail.includes(tag)) cycles.push(trail.slice(trail.indexOf(tag)));
  }
  return cycles;
}
