import type { UndoStep } from './steps.ts';

const VERSION = 1;

interface Stored {
  /** Of the source that the steps were made on. */
  readonly revision: string;
  readonly steps: readonly UndoStep[];
}

const keyOf = (project: string): string => `mnemo-model-draft:${project}`;

/** The edits of a project's model that are not applied yet: this tab's own, or else the last that the browser kept. */
export function readSteps(project: string): Stored | undefined {
  try {
    const text = sessionStorage.getItem(keyOf(project)) ?? localStorage.getItem(keyOf(project));
    const stored = JSON.parse(text ?? 'null') as (Stored & { version: number }) | null;
    return stored?.version === VERSION ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** Throws where the browser has no room, or allows no storage. */
export function storeSteps(project: string, stored: Stored): void {
  const key = keyOf(project);
  // What another tab has kept there is not ours to remove.
  if (localStorage.getItem(key) === sessionStorage.getItem(key)) localStorage.removeItem(key);
  sessionStorage.removeItem(key);
  if (stored.steps.length === 0) return;
  for (const storage of [sessionStorage, localStorage])
    storage.setItem(key, JSON.stringify({ version: VERSION, ...stored }));
}
