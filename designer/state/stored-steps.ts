import type { KeyEdit } from '../../shared/model/key-edits.ts';

const VERSION = 1;

/** One step of undo. */
export interface Step {
  readonly label: string;
  readonly edits: readonly KeyEdit[];
}

interface Stored {
  /** Of the source that the steps were made on. */
  readonly revision: string;
  readonly steps: readonly Step[];
}

const keyOf = (project: string): string => `mnemo-model-draft:${project}`;

/** The edits of a project's model that this browser has not applied yet. */
export function readSteps(project: string): Stored | undefined {
  try {
    const stored = JSON.parse(localStorage.getItem(keyOf(project)) ?? 'null') as
      (Stored & { version: number }) | null;
    return stored?.version === VERSION ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** Throws where the browser has no room, or allows no storage. */
export function storeSteps(project: string, stored: Stored): void {
  localStorage.removeItem(keyOf(project));
  if (stored.steps.length > 0)
    localStorage.setItem(keyOf(project), JSON.stringify({ version: VERSION, ...stored }));
}
