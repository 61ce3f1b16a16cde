import { applyEdits, type KeyEdit } from '../../shared/model/key-edits.ts';
import { isCollection, valueAt, type KeyPath } from '../../shared/model/key-path.ts';

/** One step of undo. */
export interface Step {
  readonly label: string;
  readonly edits: readonly KeyEdit[];
  /** For each edit, how many steps of its key were there when it was made, and the single value that it replaced. */
  readonly found: readonly (readonly [depth: number, value?: unknown])[];
}

/** Where someone else's change meets a step. */
export interface Clash {
  readonly step: Step;
  readonly at: KeyPath;
  /** `undefined` if what the step changes is no longer there. */
  readonly theirs: string | undefined;
}

export function stepOn(definition: unknown, label: string, edits: readonly KeyEdit[]): Step {
  const found = edits.map(({ at }) => {
    const missing = at.findIndex((_key, index) => valueAt(definition, at.slice(0, index + 1)) === undefined);
    const value = valueAt(definition, at);
    return missing !== -1
      ? ([missing] as const)
      : isCollection(value)
        ? ([at.length] as const)
        : ([at.length, value] as const);
  });
  return { label, edits, found };
}

/** Plays the steps on a source that has changed since they were made. */
export function findClashes(source: unknown, steps: readonly Step[]): Clash[] {
  let definition = source;
  return steps.flatMap((step) => {
    const clashes = step.edits.flatMap(({ at, value: mine }, index): Clash[] => {
      const [depth = 0, was] = step.found[index] ?? [];
      const [holder, now] = [at.slice(0, Math.min(depth, at.length - 1)), valueAt(definition, at)];
      if (mine !== undefined && valueAt(definition, holder) === undefined)
        return [{ step, at: holder, theirs: undefined }];
      return now === undefined || now === was || now === mine || isCollection(now)
        ? []
        : [{ step, at, theirs: JSON.stringify(now) }];
    });
    if (clashes.every(({ theirs }) => theirs !== undefined)) definition = applyEdits(definition, step.edits);
    return clashes;
  });
}
