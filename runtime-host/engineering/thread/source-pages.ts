import type { KeyEdit } from '../../../shared/model/key-edits.ts';
import { isCollection, type KeyPath } from '../../../shared/model/key-path.ts';
import type { WrittenDefinition } from '../../../shared/protocol/workbench.ts';

const PAGE_SIZE = 2000;

/** The edits that turn one written definition into another, in pages. Without `before`, they start from nothing. */
export function* diffDefinitions(
  before: WrittenDefinition | undefined,
  after: WrittenDefinition,
): Generator<KeyEdit[]> {
  let page: KeyEdit[] = [];
  for (const edit of editsOfMap(before ?? {}, after, [])) {
    if (page.push(edit) < PAGE_SIZE) continue;
    yield page;
    page = [];
  }
  if (page.length > 0) yield page;
}

type YamlMap = Readonly<Record<string, unknown>>;

function isMap(value: unknown): value is YamlMap {
  return isCollection(value) && !Array.isArray(value);
}

function* editsOfMap(before: YamlMap, after: YamlMap, at: KeyPath): Generator<KeyEdit> {
  const keys = Object.keys(after);
  const oldKeys = Object.keys(before);
  const kept = oldKeys.filter((key) => Object.hasOwn(after, key));
  // An edit can only add a key at the end, and the order is what the model editor shows.
  const keepsOrder = at.length === 0 || kept.every((key, index) => keys[index] === key);
  if (!keepsOrder) yield { at, value: {} };
  else for (const key of oldKeys) if (!Object.hasOwn(after, key)) yield { at: [...at, key] };
  for (const key of keys) {
    const old = keepsOrder && Object.hasOwn(before, key) ? before[key] : undefined;
    const value = after[key];
    // Only a section, and what has members, can be too large for one edit.
    if (isMap(value) && (at.length === 0 || key === 'members' || 'members' in value)) {
      if (!isMap(old)) yield { at: [...at, key], value: {} };
      yield* editsOfMap(isMap(old) ? old : {}, value, [...at, key]);
    } else if (old !== value && JSON.stringify(old) !== JSON.stringify(value))
      yield { at: [...at, key], value };
  }
}
