import { ALL_PROTOCOLS } from '../../../shared/drivers/protocols.ts';
import { isRunning, type Layout } from '../../../shared/model/layout/layout.ts';
import { BUILT_IN_ROLES } from '../../../shared/model/roles.ts';
import { findOverlaps } from '../../../shared/tag-lists/overlaps.ts';
import { protocolOfRow } from '../../../shared/tag-lists/rows.ts';
import type { Listing } from './find-columns.ts';
import type { TableRow } from './read-tables.ts';
import type { RowChange } from './row-edits.ts';

/** The columns whose change can make a tag overlap another. */
const OF_EXTENT = ['type', ...ALL_PROTOCOLS.flatMap(({ list }) => list.extentColumns ?? [])];

const SPARE = /^(spare|reserved?|not used|unused|резерв)$/i;

/** A heading between the rows, or a register that the list marks as unused and gives no name. */
export function isNoTag({ cells }: TableRow, { columns }: Listing): boolean {
  const filled = cells.map(String).filter((cell) => cell !== '');
  const name = String(cells[columns.get('path') ?? -1] ?? '');
  if (name === '')
    return filled.some((cell) => SPARE.test(cell)) || (filled.length === 1 && !/\d/.test(filled.join()));
  return filled.length === 1 && columns.size > 1 && name.includes(' ');
}

/** Says what is legal in a row, but more often a mistake. */
export function doubtsBetween(before: Layout, after: Layout): (change: RowChange) => string | undefined {
  const overlaps = findOverlaps(after, after.root);
  const roles = new Set<unknown>([
    ...BUILT_IN_ROLES,
    ...Array.from(before.descendants(before.root, isRunning), ({ settings }) => settings.writable),
  ]);
  return ({ row, fields }) => {
    const { path, writable } = row;
    const other = overlaps.get(String(path));
    const doubt = protocolOfRow(row)?.list.doubt?.(row, fields);
    if (doubt !== undefined) return doubt;
    if (typeof writable === 'string' && !roles.has(writable))
      return `"${writable}" is taken for the role that may write it; write R or RW if it is none`;
    return other !== undefined && fields.some((field) => OF_EXTENT.includes(field))
      ? `it overlaps ${other}`
      : undefined;
  };
}
