import { kindOfReading } from '../../../shared/grammar/check-kinds.ts';
import { inSetting, SettingError } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { Formula } from '../model/formula.ts';
import { createGenerator } from '../model/generators.ts';
import type { Model } from '../model/model.ts';
import { TagMap } from '../model/tag-map.ts';
import type { Tag } from '../model/tag.ts';
import { bindExpression } from './bind-expression.ts';
import { attempt, type Linking } from './linking.ts';
import { contextOf } from './references.ts';

/** Ties each formula to the tags that it reads, and orders formulas and lists so that inputs come first. */
export function* linkFormulas(linking: Linking, tags: readonly Tag[]): Steps {
  const { model } = linking;
  /** `null` where a formula has a mistake. */
  const byTag = new TagMap<Formula | null>();
  const lists = new Map(model.formulas.splice(0).map((formula) => [formula.tag, formula]));
  const link = (tag: Tag): void => {
    if (byTag.get(tag) !== undefined) return;
    const formula = lists.get(tag) ?? attempt(linking, tag, () => bindFormula(linking, tag)) ?? null;
    byTag.set(tag, formula);
    if (formula) model.formulas.push(formula);
  };
  for (const tag of tags) {
    const { generate } = tag.settings;
    if (tag.source?.kind === 'formula') link(tag);
    else if (generate) model.generators.push({ tag, generate: createGenerator(generate) });
    yield;
  }

  /** The calculated inputs of each formula that have no level yet. */
  const awaited = new Map<Formula, Set<Formula>>();
  const ready: Formula[] = [];
  for (const formula of model.formulas) {
    for (const input of formula.calculation.reads) {
      if (model.readers.get(input)?.at(-1) !== formula) model.readers.add(input, formula);
      if (input.source?.kind !== 'formula') continue;
      // A check leaves most instances out, but a cycle may lead through one of them.
      link(input);
      const earlier = byTag.get(input);
      if (earlier) awaited.set(formula, (awaited.get(formula) ?? new Set<Formula>()).add(earlier));
    }
    if (!awaited.has(formula)) ready.push(formula);
    yield;
  }
  if (awaited.size > 0) yield* assignLevels(model, ready, awaited);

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
function* assignLevels(model: Model, ready: Formula[], awaited: Map<Formula, Set<Formula>>): Steps {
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
