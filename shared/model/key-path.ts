import type { Severity } from './problem.ts';

/** The keys that lead to one place in a YAML file. */
export type KeyPath = readonly PropertyKey[];

/** A mistake in the project's definition, tied to a key. */
export interface KeyFault {
  readonly at: KeyPath;
  readonly message: string;
  /** Characters into the key's value. Left out, the fault is placed at the key itself. */
  readonly offset?: number;
  readonly severity?: Severity;
}

export function startsWith(at: KeyPath, start: KeyPath): boolean {
  return start.length <= at.length && start.every((step, index) => String(step) === String(at[index]));
}

export function isSameKey(at: KeyPath, other: KeyPath): boolean {
  return at.length === other.length && startsWith(at, other);
}

export function isCollection(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

export function valueAt(data: unknown, at: KeyPath): unknown {
  return at.reduce(
    (holder, key) => (isCollection(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined),
    data,
  );
}

/** Where a member of the tag or type at `holder` is written. The root's place is empty. */
export function memberKey(holder: KeyPath, name: string): KeyPath {
  return holder.length === 0 ? ['tags', name] : [...holder, 'members', name];
}
