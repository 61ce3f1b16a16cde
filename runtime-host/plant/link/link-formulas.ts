import { kindOfReading } from '../../../shared/grammar/check-kinds.ts';
import { inSetting, SettingError } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { Formula } from '../model/formula.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import { bindExpression } from './bind-expression.ts';
import type { KeptFormulas } from './kept-formulas.ts';
import { attempt, type Linking } from './linking.ts';
import { contextOf } from './references.ts';

/**
 * Ties the formula of each of these tags to the tags that it reads, and orders formulas and lists so that inputs come
 * first. The model's other formulas are `kept` from the model before, or else linked only where these read them.
 */
export function* linkFormulas(linking: Linking, tags: Iterable<Tag>, kept?: KeptFormulas): Steps {
  const { model } = linking;
  const lists = new Map(model.newFormulas.splice(0).map((formula) => [formula.tag, formula]));
  /** The formulas that read others. */
  const chained: Formula[] = [];
  const link = (tag: Tag): void => {
    if (model.formulaOf.get(tag) !== undefined) return;
    const formula = lists.get(tag) ?? attempt(linking, tag, () => bindFormula(linking, tag));
    model.formulaOf.set(tag, formula ?? null);
    if (!formula) return;
    enrolFormula(model, formula);
    if (formula.calculation.reads.some(isCalculated)) chained.push(formula);
  };
  for (const tag of tags) {
    if (isCalculated(tag)) link(tag);
    yield;
  }

  /** The calculated inputs of each formula that have no level yet. */
  const awaited = new Map<Formula, Set<Formula>>();
  for (const formula of chained) {
    for (const input of formula.calculation.reads.filter(isCalculated)) {
      const settled = kept?.of(input);
      if (settled) {
        formula.level = Math.max(formula.level, settled.level + 1);
        continue;
      }
      // A check leaves most instances out, but a cycle may lead through one of them.
      link(input);
      const earlier = model.formulaOf.get(input);
      if (earlier) awaited.set(formula, (awaited.get(formula) ?? new Set<Formula>()).add(earlier));
    }
    yield;
  }
  if (awaited.size > 0) yield* assignLevels(model, awaited);

  for (const cycle of cyclesAmong(awaited)) {
    const [first] = cycle;
    if (!first) continue;
    const names = [...cycle, first].map(({ tag }) => tag.path);
    const key = first.tag.settings.collect ? 'collect' : 'formula';
    linking.report(
      first.tag,
      new SettingError(`formulas read each other in a cycle: ${names.join(' → ')}`, [key], 0),
    );
  }
}

function isCalculated({ source }: Tag): boolean {
  return source?.kind === 'formula';
}

function enrolFormula(model: Model, formula: Formula): void {
  const { reads, usesClock, outlastsEdits } = formula.calculation;
  model.newFormulas.push(formula);
  if (!outlastsEdits) model.passingFormulas.push(formula);
  if (usesClock || formula.period !== undefined) model.timedFormulas.push(formula);
  for (const input of reads)
    if (model.readers.get(input)?.at(-1) !== formula) model.readers.add(input, formula);
}

function bindFormula({ model, compiler }: Linking, tag: Tag): Formula {
  const context = contextOf(tag);
  const wants = { wanted: kindOfReading(tag.dataType), taker: context.self };
  return new Formula(
    tag,
    inSetting(['formula'], () =>
      bindExpression(model, compiler.expression(tag.settings.formula ?? ''), context, wants),
    ),
  );
}

/** Takes out of `awaited` every formula that is in no cycle, and rests on none. */
function* assignLevels(model: Model, awaited: Map<Formula, Set<Formula>>): Steps {
  const ready = model.newFormulas.filter((formula) => !awaited.has(formula));
  for (const formula of ready) {
    for (const reader of model.readers.get(formula.tag) ?? []) {
      reader.level = Math.max(reader.level, formula.level + 1);
      const inputs = awaited.get(reader);
      if (!inputs?.delete(formula) || inputs.size > 0) continue;
      awaited.delete(reader);
      ready.push(reader);
    }
    yield;
  }
}

/** Every formula left over waits for another, so following the waits must come round. */
function cyclesAmong(awaited: ReadonlyMap<Formula, ReadonlySet<Formula>>): Formula[][] {
  const cycles: Formula[][] = [];
  const seen = new Set<Formula>();
  for (const start of awaited.keys()) {
    const trail: Formula[] = [];
    let formula: Formula | undefined = start;
    while (formula && !seen.has(formula)) {
      seen.add(formula);
      trail.push(formula);
      [formula] = awaited.get(formula) ?? [];
    }
    if (formula && trail.includes(formula)) cycles.push(trail.slice(trail.indexOf(formula)));
  }
  return cycles;
}
