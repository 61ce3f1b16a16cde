import type { Input } from '../../shared/grammar/compile-expression.ts';
import { resolvePath } from '../../shared/grammar/path-reference.ts';
import { printPath } from '../../shared/grammar/print-expression.ts';
import { isDescriptive, readAttribute } from '../../shared/model/attributes.ts';
import { faultInReading } from '../../shared/model/catalogue.ts';
import { parentPath } from '../../shared/model/tag-path.ts';
import type { KeyFault, KeyPath } from '../project/yaml-source.ts';
import type { Model } from './model.ts';
import type { FormulaSource, Tag } from './tag.ts';

/** Ties each formula to the tags that it reads, and orders them so that inputs come first. */
export function linkFormulas(
  model: Model,
  places: ReadonlyMap<Tag, KeyPath>,
  report: (fault: KeyFault) => void,
): void {
  const awaited = new Map<Tag, Set<Tag>>();
  for (const [tag, at] of places) {
    const formulas = new Set<Tag>();
    const fault = linkInputs(model, tag, formulas);
    if (fault) report({ at, offset: 0, message: `in the formula of ${tag.path}: ${fault}` });
    awaited.set(tag, formulas);
  }

  const ready = [...awaited].filter(([, inputs]) => inputs.size === 0).map(([tag]) => tag);
  for (const tag of ready) {
    awaited.delete(tag);
    for (const dependent of tag.dependents ?? []) {
      const formula = formulaOf(dependent);
      formula.level = Math.max(formula.level, formulaOf(tag).level + 1);
      const inputs = awaited.get(dependent);
      if (inputs?.delete(tag) && inputs.size === 0) ready.push(dependent);
    }
  }
  for (const cycle of cyclesAmong(awaited)) {
    const names = [...cycle, ...cycle.slice(0, 1)].map((tag) => tag.path).join(' → ');
    report({
      at: (cycle[0] && places.get(cycle[0])) ?? [],
      offset: 0,
      message: `formulas read each other in a cycle: ${names}`,
    });
  }
}

export function formulaOf(tag: Tag): FormulaSource {
  if (tag.source?.kind !== 'formula') throw new Error(`${tag.path} has no formula.`);
  return tag.source;
}

/** Adds the formulas that `tag` reads to `formulas`. Returns the first mistake, if there is one. */
function linkInputs(model: Model, tag: Tag, formulas: Set<Tag>): string | undefined {
  const formula = formulaOf(tag);
  const context = { current: parentPath(tag.path), self: tag.path };
  const inputs: Input[] = [];
  for (const reference of formula.program.references) {
    if (reference.anchor.kind === 'variable')
      return `${printPath(reference)} is a slot or a local, which only screens have`;
    const path = resolvePath(reference, context);
    if (path === undefined) return `${printPath(reference)} climbs past the root`;
    const { attribute } = reference;
    const input = model.tags.get(path);
    const fault = faultInReading(model, path, attribute, reference.names.join('.'));
    if (!input || fault) return fault;
    inputs.push(() => readAttribute(input, attribute));
    if (isDescriptive(attribute)) continue;
    if (input.dependents?.at(-1) !== tag) (input.dependents ??= []).push(tag);
    if (input.source?.kind === 'formula') formulas.add(input);
  }
  formula.inputs = inputs;
  return undefined;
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
