import { isCollection, valueAt, type KeyPath } from './key-path.ts';

/** One change to a YAML file's data. With neither `value` nor `renameTo`, the key is removed. */
export interface KeyEdit {
  readonly at: KeyPath;
  readonly value?: unknown;
  readonly renameTo?: string;
}

type Collection = Record<PropertyKey, unknown>;

/** The data after the edits, in their order. It shares with `data` all that they do not touch. */
export function applyEdits<Data>(data: Data, edits: readonly KeyEdit[]): Data {
  const copies = new Set<unknown>();
  const writable = (value: unknown): Collection => {
    if (copies.has(value)) return value as Collection;
    const copy = Array.isArray(value)
      ? Array.from<unknown>(value)
      : { ...(isCollection(value) ? value : {}) };
    copies.add(copy);
    return copy as Collection;
  };

  const root = writable(data);
  for (const { at, value, renameTo } of edits) {
    const key = at.at(-1);
    if (key === undefined || at.includes('__proto__') || renameTo === '__proto__') continue;
    if (value === undefined && valueAt(root, at) === undefined) continue;
    const holder = at
      .slice(0, -1)
      .reduce<Collection>((outer, step) => (outer[step] = writable(valueAt(outer, [step]))), root);
    if (renameTo !== undefined) renameKey(holder, String(key), renameTo);
    else if (value !== undefined) holder[key] = value;
    else if (Array.isArray(holder)) holder.splice(Number(key), 1);
    else Reflect.deleteProperty(holder, key);
  }
  return root as Data;
}

/** The key keeps its place among the others. */
function renameKey(holder: Collection, from: string, to: string): void {
  for (const [key, value] of Object.entries(holder)) {
    Reflect.deleteProperty(holder, key);
    holder[key === from ? to : key] = value;
  }
}

/** The edits that turn one value into another, key by key. A list is replaced whole. */
export function editsBetween(before: unknown, after: unknown, at: KeyPath): KeyEdit[] {
  if (!isCollection(before) || !isCollection(after) || Array.isArray(before) || Array.isArray(after))
    return JSON.stringify(before) === JSON.stringify(after) ? [] : [{ at, value: after }];
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    editsBetween(valueAt(before, [key]), valueAt(after, [key]), [...at, key]),
  );
}
