import { isLeftOut } from '../../shared/model/layout/layers.ts';
import { TYPES_FOLDER, type LayoutNode } from '../../shared/model/layout/layout.ts';
import { joinPath, parentPath } from '../../shared/model/tag-path.ts';
import type { ModelDraft } from '../state/model-draft.ts';
import {
  childrenOf,
  ENTRY_ICONS,
  iconOf,
  isArray,
  isType,
  nodeAt,
  shownPath,
  type Entry,
} from './entries.ts';
import { isInherited } from './model-edits.ts';

export type Heading = 'connections' | 'enums' | 'types' | 'builtIn' | 'tags';

export interface TreeRow {
  /** Tells it from all other rows. */
  readonly key: string;
  readonly depth: number;
  readonly label: string;
  readonly icon?: string;
  readonly detail?: string;
  readonly entry?: Entry;
  readonly heading?: Heading;
  readonly look?: 'inherited' | 'faint';
  /** Absent on a row with nothing below it. */
  readonly below?: () => TreeRow[];
}

export function keyOfEntry({ kind, name }: Entry): string {
  return `${kind}:${name}`;
}

export function topRows({ definition, layout, source }: ModelDraft): TreeRow[] {
  const builtIn = source?.builtIn ?? { types: [], enums: [] };
  const plainRow = (kind: 'connections' | 'enums', name: string): TreeRow => ({
    key: keyOfEntry({ kind, name }),
    depth: 1,
    label: name,
    icon: ENTRY_ICONS[kind],
    entry: { kind, name },
  });
  const nodeRow = (node: LayoutNode, depth: number): TreeRow => {
    const entry: Entry = { kind: 'node', name: node.path };
    const { count, type, masked } = node.settings;
    const members = (): LayoutNode[] => [
      ...[...childrenOf(layout, node).values()].filter(({ array }) => array === undefined),
      ...(isArray(node) && node.parent
        ? [...layout.members(node.parent).values()].filter(({ array }) => array === node.name)
        : []),
    ];
    const hasBelow =
      isArray(node) ||
      node.settings.setpoint === true ||
      node.expansion.layers.some((layer) => Object.keys(layer.definition.members ?? {}).length > 0);
    return {
      key: keyOfEntry(entry),
      depth,
      label: node.name,
      icon: iconOf(node),
      detail: isType(node)
        ? node.expansion.types?.[1]
        : `${type ?? ''}${isArray(node) ? ` × ${count ?? 0}` : ''}`,
      entry,
      look: masked || isLeftOut(node.layers) ? 'faint' : isInherited(node) ? 'inherited' : undefined,
      below: hasBelow ? () => members().map((member) => nodeRow(member, depth + 1)) : undefined,
    };
  };
  const heading = (name: Heading, label: string, below: () => TreeRow[]): TreeRow => ({
    key: name,
    depth: 0,
    label,
    heading: name,
    below,
  });
  const enumRows = (isBuiltIn: boolean): TreeRow[] =>
    Object.keys(definition.enums)
      .filter((name) => builtIn.enums.includes(name) === isBuiltIn)
      .map((name) => plainRow('enums', name));
  const typeRows = (isBuiltIn: boolean): TreeRow[] =>
    layout.typeNames
      .filter((name) => builtIn.types.includes(name) === isBuiltIn)
      .map((name) => nodeRow(layout.type(name), 1));
  const project: Entry = { kind: 'project', name: '' };
  return [
    { key: keyOfEntry(project), depth: 0, label: 'Project', icon: ENTRY_ICONS.project, entry: project },
    heading('connections', 'Connections', () =>
      Object.keys(definition.connections).map((name) => plainRow('connections', name)),
    ),
    heading('enums', 'Enumerations', () => enumRows(false)),
    heading('types', 'Types', () => typeRows(false)),
    ...(builtIn.types.length > 0
      ? [heading('builtIn', 'Built in', () => [...typeRows(true), ...enumRows(true)])]
      : []),
    { ...nodeRow(layout.root, 0), label: 'Tags', icon: undefined, detail: undefined, heading: 'tags' },
  ];
}

/** The keys of the rows that must be open for an entry to show. */
export function keysAbove({ layout, source }: ModelDraft, { kind, name }: Entry): string[] {
  if (kind !== 'node') return [kind === 'enums' && source?.builtIn.enums.includes(name) ? 'builtIn' : kind];
  const keys: string[] = [];
  for (let node = nodeAt(layout, name); node; node = node.parent) {
    if (node.array !== undefined)
      keys.push(keyOfEntry({ kind, name: joinPath(parentPath(node.path), node.array) }));
    if (node.parent) keys.push(keyOfEntry({ kind, name: node.parent.path }));
    else if (node.path.startsWith(TYPES_FOLDER))
      keys.push(source?.builtIn.types.includes(node.name) ? 'builtIn' : 'types');
  }
  return keys;
}

/** Every row whose path has all the words, flat. */
export function matchingRows(
  rows: readonly TreeRow[],
  words: readonly string[],
  found: TreeRow[] = [],
): TreeRow[] {
  for (const row of rows) {
    const label = shownPath(row.entry?.name ?? '');
    if (label !== '' && words.every((word) => label.toLowerCase().includes(word)))
      found.push({ ...row, label, depth: 0, below: undefined });
    matchingRows(row.below?.() ?? [], words, found);
  }
  return found;
}
