import { isRunning, type Layout } from '../../../shared/model/layout/layout.ts';
import type { ModbusArea } from '../../../shared/model/project-schema.ts';
import { BUILT_IN_ROLES } from '../../../shared/model/roles.ts';
import { looksLikeReference } from '../../../shared/tag-lists/cells.ts';
import { findOverlaps } from '../../../shared/tag-lists/overlaps.ts';
import type { Listing } from './find-columns.ts';
import type { TableRow } from './read-tables.ts';
import type { RowChange } from './row-edits.ts';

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
  return ({ row: { path, area, address, writable }, fields }) => {
    const other = overlaps.get(String(path));
    if (fields.includes('address') && looksLikeReference(area as ModbusArea, Number(address)))
      return `beside an area, ${String(address)} counts from 0; if it is a reference, leave the column of the areas out`;
    if (typeof writable === 'string' && !roles.has(writable))
      return `"${writable}" is taken for the role that may write it; write R or RW if it is none`;
    return other !== undefined && fields.some((field) => ['address', 'as', 'type'].includes(field))
      ? `it overlaps ${other}`
      : undefined;
  };
}
