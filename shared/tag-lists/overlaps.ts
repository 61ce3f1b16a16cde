import type { Extent } from '../drivers/protocol.ts';
import { placeIn, protocolOfPlace } from '../drivers/protocols.ts';
import { isInType, isRunning, type Layout, type LayoutNode, locate } from '../model/layout/layout.ts';

/** The cells of its device that a tag takes up, if its protocol has such cells. */
export function extentOf(node: LayoutNode): Extent | undefined {
  const {
    dataType,
    settings: { io },
  } = node;
  return dataType && io && protocolOfPlace(placeIn(io))?.extentOf?.(dataType, io, locate(node));
}

/** For each tag that shares a bit or a cell of its device with another, the path of one such. */
export function findOverlaps(layout: Layout, holder: LayoutNode): Map<string, string> {
  const taken = new Map<string, { readonly path: string; readonly bit: unknown }[]>();
  const overlaps = new Map<string, string>();
  const nodes = isInType(holder) ? layout.descendants(holder) : layout.descendants(layout.root, isRunning);
  for (const node of nodes) {
    const extent = extentOf(node);
    if (!extent) continue;
    const { path } = node;
    const { space, start, count, bit } = extent;
    const { connection = '' } = locate(node);
    for (let offset = 0; offset < count; offset++) {
      const key = [connection, space, start + offset].join(' ');
      const users = taken.get(key) ?? [];
      const other = users.find((each) => each.bit === undefined || bit === undefined || each.bit === bit);
      if (other) overlaps.set(path, other.path).set(other.path, overlaps.get(other.path) ?? path);
      users.push({ path, bit });
      taken.set(key, users);
    }
  }
  return overlaps;
}
