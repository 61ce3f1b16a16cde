import type { KeyEdit } from '../../../../shared/model/key-edits.ts';
import { memberKey } from '../../../../shared/model/key-path.ts';
import type { Layout } from '../../../../shared/model/layout/layout.ts';
import { faultInName } from '../../../../shared/model/layout/members.ts';
import { joinPath, splitPath } from '../../../../shared/model/tag-path.ts';
import { asLiteral } from '../../../../shared/model/variables.ts';
import type { BrowsedNode } from '../../../../shared/drivers/opcua/browsed-node.ts';

export interface PickedNode extends BrowsedNode {
  /** The names of the nodes above it. */
  readonly trail: readonly string[];
}

export interface Picking {
  readonly picked: readonly PickedNode[];
  readonly under: string;
  readonly allowsWrites: boolean;
}

function tagName(browseName: string): string {
  const name = browseName.replace(/[^\p{L}\p{N}_ -]+/gu, '_').replace(/^[\s_]+|[\s_]+$/g, '') || 'Node';
  return faultInName(name) === undefined ? name : `${name}_`;
}

/** A tag for each node, in folders like the server's, from the last one that they all share. Throws for a path that is taken. */
export function nodeTagEdits(
  layout: Layout,
  connection: string,
  { picked, under, allowsWrites }: Picking,
): KeyEdit[] {
  const fault = splitPath(under).map(faultInName).find(Boolean);
  if (fault) throw new Error(fault);
  const first = picked[0]?.trail ?? [];
  const parting = first.findIndex((name, depth) => picked.some(({ trail }) => trail[depth] !== name));
  const skipped = Math.max(0, (parting === -1 ? first.length : parting) - 1);
  const taken = new Set<string>();
  return picked.flatMap(({ trail, name, node, dataType, description, isWritable }) => {
    const path = joinPath(under, ...[...trail.slice(skipped), name].map(tagName));
    if (taken.has(path) || layout.find(path))
      throw new Error(`there is already a tag ${path}; leave its node out, or choose another folder`);
    taken.add(path);
    const settings = {
      type: dataType,
      caption: description && asLiteral(description),
      writable: (allowsWrites && isWritable) || undefined,
      io: { connection, node: asLiteral(node) },
    };
    const at = splitPath(path).reduce(memberKey, []);
    return Object.entries(settings).flatMap(([key, value]) =>
      value === undefined ? [] : { at: [...at, key], value },
    );
  });
}
