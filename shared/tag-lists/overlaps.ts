import { isInType, isRunning, type Layout, type LayoutNode } from '../model/layout/layout.ts';
import { widthOf } from '../drivers/modbus/registers.ts';
import { areaOf, rowOf } from './rows.ts';

/** For each tag that shares a bit or a register with another, the path of one such. */
export function findOverlaps(layout: Layout, holder: LayoutNode): Map<string, string> {
  const taken = new Map<string, { readonly path: string; readonly bit: unknown }[]>();
  const overlaps = new Map<string, string>();
  const nodes = isInType(holder) ? layout.descendants(holder) : layout.descendants(layout.root, isRunning);
  for (const node of nodes) {
    const {
      path,
      dataType,
      settings: { io },
    } = node;
    const area = areaOf(io);
    if (!dataType || !io || !area) continue;
    const { connection = '', unitId = 1, address, bit } = rowOf(node);
    for (let offset = 0; offset < Math.min(123, widthOf(dataType, area, io)); offset++) {
      const key = [connection, unitId, area, Number(address) + offset].join(' ');
      const users = taken.get(key) ?? [];
      const other = users.find((each) => each.bit === undefined || bit === undefined || each.bit === bit);
      if (other) overlaps.set(path, other.path).set(other.path, overlaps.get(other.path) ?? path);
      users.push({ path, bit });
      taken.set(key, users);
    }
  }
  return overlaps;
}
