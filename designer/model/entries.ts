import {
  Box,
  Braces,
  Cable,
  FolderClosed,
  Hash,
  Link,
  List,
  ListOrdered,
  Settings,
  Shapes,
  Sigma,
  ToggleLeft,
  Type,
} from 'lucide-static';
import type { KeyPath } from '../../shared/model/key-path.ts';
import { ownerOfKey } from '../../shared/model/layout/declarations.ts';
import { TYPES_FOLDER, type Layout, type LayoutNode } from '../../shared/model/layout/layout.ts';
import { namedMembers } from '../../shared/model/layout/members.ts';
import { joinPath, ROOT_PATH, splitPath } from '../../shared/model/tag-path.ts';
import type { Subject } from '../../shared/protocol/workbench.ts';

/** One thing in the model editor's tree. A `node` is a tag, a type or a member, and its name is its path in the layout. */
export interface Entry {
  readonly kind: 'project' | 'connections' | 'enums' | 'node';
  readonly name: string;
}

export const ENTRY_ICONS = { project: Settings, connections: Cable, enums: ListOrdered, type: Shapes };

const children = new WeakMap<LayoutNode, ReadonlyMap<string, LayoutNode>>();

/** The array as it is declared, not one of its elements. */
export function isArray({ settings, number }: LayoutNode): boolean {
  return settings.count !== undefined && number === undefined;
}

export function isType({ path, parent }: LayoutNode): boolean {
  return !parent && path !== ROOT_PATH;
}

/** A node's members with each array in front of its elements, by name. */
export function childrenOf(layout: Layout, node: LayoutNode): ReadonlyMap<string, LayoutNode> {
  const known = children.get(node);
  if (known) return known;
  const found = new Map<string, LayoutNode>();
  const named = namedMembers(node.expansion.layers);
  const addDeclared = (name: string): unknown =>
    found.has(name) || found.set(name, layout.memberNode(node, { name, layers: named?.get(name) ?? [] }));
  for (const member of layout.members(node).values()) {
    if (member.array !== undefined) addDeclared(member.array);
    found.set(member.name, member);
  }
  // An empty array, or a member with a mistake in it, must still be there to be mended.
  for (const name of named?.keys() ?? []) addDeclared(name);
  children.set(node, found);
  return found;
}

export function nodeAt(layout: Layout, path: string): LayoutNode | undefined {
  const names = splitPath(path);
  const start = names[0] === TYPES_FOLDER ? layout.find(names.splice(0, 2).join('.')) : layout.root;
  return names.reduce((node, name) => node && childrenOf(layout, node).get(name), start);
}

export function entryOfKey(at: KeyPath): Entry {
  const [section, name = ''] = at;
  if (section === 'tags' || section === 'types') return { kind: 'node', name: ownerOfKey(at).path };
  return section === 'connections' || section === 'enums'
    ? { kind: section, name: String(name) }
    : { kind: 'project', name: '' };
}

/** How the host names a node. The members of an array are known there only through its elements. */
export function subjectOf(node: LayoutNode): Subject {
  const pathOf = (each: LayoutNode): string =>
    each.parent
      ? joinPath(pathOf(each.parent), each !== node && isArray(each) ? `${each.name}1` : each.name)
      : each.path;
  return isType(node) ? { kind: 'type', name: node.name } : { kind: 'tag', name: pathOf(node) };
}

/** A path as people read it, without the folder that types are laid out in. */
export function shownPath(path: string): string {
  return path.replace(`${TYPES_FOLDER}.`, '');
}

export function iconOfType(dataType: string | undefined): string {
  return dataType === undefined
    ? Box
    : dataType === 'bool'
      ? ToggleLeft
      : dataType === 'string'
        ? Type
        : Hash;
}

export function iconOf(node: LayoutNode): string {
  const { settings, dataType } = node;
  if (isType(node)) return Shapes;
  if (isArray(node)) return Braces;
  if (settings.link !== undefined) return Link;
  if (settings.collect) return List;
  if (settings.formula !== undefined) return Sigma;
  return settings.type === undefined ? FolderClosed : iconOfType(dataType);
}
