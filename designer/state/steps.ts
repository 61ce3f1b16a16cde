import { applyEdits, type KeyEdit } from '../../shared/model/key-edits.ts';
import { isCollection, valueAt, type KeyPath } from '../../shared/model/key-path.ts';

/** One step of undo. */
export interface UndoStep {
  readonly label: string;
  readonly edits: readonly KeyEdit[];
  /** For each edit, how many steps of its key were there when it was made, and the mark of the value that it replaced. */
  readonly found: readonly (readonly [depth: number, value?: unknown])[];
}

/** Where someone else's change meets a step. */
export interface Clash {
  readonly step: UndoStep;
  readonly at: KeyPath;
  /** `undefined` if what the step changes is no longer there. */
  readonly theirs: string | undefined;
}

const LONGEST_SHOWN = 60;

/** A single value itself, and a hash of a list or a map, which may be too large to store with a draft. */
function markOf(value: unknown): unknown {
  if (!isCollection(value)) return value;
  let hash = 0;
  for (const letter of JSON.stringify(value)) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  return `#${hash}`;
}

export function stepOn(definition: unknown, label: string, edits: readonly KeyEdit[]): UndoStep {
  const found = edits.map(({ at }) => {
    const missing = at.findIndex((_key, index) => valueAt(definition, at.slice(0, index + 1)) === undefined);
    return missing === -1 ? ([at.length, markOf(valueAt(definition, at))] as const) : ([missing] as const);
  });
  return { label, edits, found };
}

/** Plays the steps on a source that has changed since they were made. */
export function findClashes(source: unknown, steps: readonly UndoStep[]): Clash[] {
  let definition = source;
  return steps.flatMap((step) => {
    const clashes = step.edits.flatMap(({ at, value: mine }, index): Clash[] => {
      const [depth = 0, was] = step.found[index] ?? [];
      const holder = at.slice(0, Math.min(depth, at.length - 1));
      const now = valueAt(definition, at);
      if (mine !== undefined && valueAt(definition, holder) === undefined)
        return [{ step, at: holder, theirs: undefined }];
      if ([undefined, was, markOf(mine)].includes(markOf(now))) return [];
      const theirs = JSON.stringify(now);
      return [
        { step, at, theirs: theirs.length > LONGEST_SHOWN ? `${theirs.slice(0, LONGEST_SHOWN)}…` : theirs },
      ];
    });
    if (clashes.every(({ theirs }) => theirs !== undefined)) definition = applyEdits(definition, step.edits);
    return clashes;
  });
}
