import { memberKey, type KeyPath } from '../key-path.ts';
import { joinPath, lastName, parentPath } from '../tag-path.ts';
import { TYPES_FOLDER, type Layout, type LayoutNode } from './layout.ts';

/** One name as the model declares it: once for a type's member, however many instances have it. */
export interface Declaration {
  /** Where it is first written. */
  readonly at: KeyPath;
  readonly name: string;
  /** Every tag that has its name from it. For an array, those are its elements. */
  readonly tags: readonly LayoutNode[];
  /** Every key that has the name, with the number that follows it where the key overrides one element. */
  readonly keys: readonly { readonly at: KeyPath; readonly number?: number }[];
}

/** The array of this name, if a holder has one. Its own path is that of no tag. */
function firstElementOf(layout: Layout, path: string): LayoutNode | undefined {
  const holder = layout.find(parentPath(path));
  return holder && [...layout.members(holder).values()].find(({ array }) => array === lastName(path));
}

/** `undefined` for a path that names neither a tag nor an array. */
export function declarationOf(layout: Layout, path: string): Declaration | undefined {
  const firstKeyOf = ({ layers, name, array = name }: LayoutNode): KeyPath | undefined =>
    layers.find(({ at }) => at.at(-1) === array)?.at;
  const node = layout.find(path) ?? firstElementOf(layout, path);
  const at = node && firstKeyOf(node);
  if (!at) return undefined;
  const name = node.array ?? node.name;
  const tags: LayoutNode[] = [];
  const keys = new Map<string, Declaration['keys'][number]>();
  for (const each of layout.everything()) {
    if ((each.array ?? each.name) !== name || firstKeyOf(each)?.join('\n') !== at.join('\n')) continue;
    tags.push(each);
    for (const layer of each.layers)
      keys.set(layer.at.join('\n'), {
        at: layer.at,
        number: layer.at.at(-1) === name ? undefined : each.number,
      });
  }
  return { at, name, tags, keys: [...keys.values()] };
}

/** The path, in a layout, of the tag or type that a key belongs to, and the rest of the key. */
export function ownerOfKey(at: KeyPath): { readonly path: string; readonly setting: KeyPath } {
  let [path, own]: [string, KeyPath] =
    at[0] === 'types' ? [joinPath(TYPES_FOLDER, String(at[1])), at.slice(0, 2)] : ['', []];
  while (at.length > own.length + 1 && at[own.length] === (own.length === 0 ? 'tags' : 'members')) {
    const name = String(at[own.length + 1]);
    [path, own] = [joinPath(path, name), memberKey(own, name)];
  }
  return { path, setting: at.slice(own.length) };
}
