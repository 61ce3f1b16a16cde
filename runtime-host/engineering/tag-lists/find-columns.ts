import { DocumentError } from '../../../shared/document/document-error.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import type { TagListOptions } from '../../../shared/protocol/workbench.ts';
import { bare } from '../../../shared/tag-lists/cells.ts';
import {
  COLUMN_NAMES,
  type ColumnName,
  fieldOfHeading,
  letterOf,
} from '../../../shared/tag-lists/columns.ts';
import { scoreOf, type Sheet, type TableRow } from './read-tables.ts';

const LONGEST_TITLE = 50;

export interface Listing {
  readonly headings: readonly string[];
  /** The index of each field's column. */
  readonly columns: ReadonlyMap<ColumnName, number>;
  readonly rows: readonly TableRow[];
  /** What keeps the columns from being told apart. */
  readonly fault?: DocumentError;
}

/** Throws `DocumentError`. */
export function chooseTable(tables: readonly Sheet[], sheet: string | undefined): Sheet {
  const names = tables.flatMap((table) => table.sheet ?? []);
  const filled = tables.filter(({ rows }) => rows.length > 0);
  const lists = filled.filter(({ rows }) => rows.slice(0, LONGEST_TITLE).some((row) => scoreOf(row) > 1));
  const [table, other] =
    sheet !== undefined && names.length > 0
      ? tables.filter((each) => each.sheet === sheet)
      : lists.length > 0
        ? lists
        : filled;
  if (other) throw new DocumentError(`the workbook has several sheets; choose one of: ${names.join(', ')}`);
  if (!table && sheet !== undefined)
    throw new DocumentError(`there is no sheet "${sheet}"${suggestName(sheet, names)}`);
  if (!table?.rows.length) throw new DocumentError('the list is empty');
  return table;
}

/** Finds the header under any title, and the field that each column holds. */
export function findColumns(
  { rows: all }: Sheet,
  { columns: chosen = {}, header: hasHeader = true }: TagListOptions,
): Listing {
  const named = new Set(
    Object.values(chosen).flatMap((choice) => (typeof choice === 'string' ? bare(choice) : [])),
  );
  const filledIn = ({ cells }: TableRow): number => cells.filter((cell) => cell !== '').length;
  const meritOf = (row: TableRow): number => {
    const known = scoreOf(row) + row.cells.filter((cell) => named.has(bare(String(cell)))).length;
    return (
      (known > 1 || (known === 1 && all.every((each) => filledIn(each) === 1)) ? known * 1000 : 0) +
      Math.min(filledIn(row), 2)
    );
  };
  const header = hasHeader
    ? all.slice(0, LONGEST_TITLE).reduce((best, row) => (meritOf(row) > meritOf(best) ? row : best))
    : undefined;
  const widest = all.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const headings = header?.cells.map(String) ?? Array.from({ length: widest }, () => '');
  // A printed list repeats its header on each page.
  const rows = all.filter(
    ({ line, cells }) => !header || (line > header.line && cells.join() !== header.cells.join()),
  );

  const columns = new Map<ColumnName, number>();
  const faults: string[] = [];
  for (const field of COLUMN_NAMES) {
    const choice = chosen[field];
    const index = typeof choice === 'string' ? indexOfChoice(headings, choice) : choice;
    if (index === -1)
      faults.push(`there is no column "${choice ?? ''}"${suggestName(String(choice), headings)}`);
    else if (typeof index === 'number') columns.set(field, index);
  }
  const taken = new Set(columns.values());
  for (const field of COLUMN_NAMES.filter((each) => chosen[each] === undefined)) {
    const candidates = headings.flatMap((heading, index) => {
      const found = fieldOfHeading(heading);
      return found?.field === field && !taken.has(index) ? { index, heading, isExact: found.isExact } : [];
    });
    const [first, second] = candidates.some(({ isExact }) => isExact)
      ? candidates.filter(({ isExact }) => isExact)
      : candidates;
    if (first && second)
      faults.push(`both "${first.heading}" and "${second.heading}" could be the ${field}; choose its column`);
    else if (first) columns.set(field, first.index);
  }
  // "Offset" is the register's in one vendor's lists, and the scale's in another's.
  const offset = headings.findIndex((heading, index) => bare(heading) === 'offset' && !taken.has(index));
  const meant = columns.has('address') ? 'scaleOffset' : 'address';
  if (
    offset !== -1 &&
    columns.has(meant === 'address' ? 'area' : 'gain') &&
    !columns.has(meant) &&
    chosen[meant] === undefined
  )
    columns.set(meant, offset);
  if (!columns.has('path'))
    faults.push(`no column is headed "path", "tag" or "name"; choose the column that names the tags`);
  if (chosen.unit === undefined && holdsUnitIds(rows, columns))
    faults.push('the column "unit" holds only whole numbers; choose whether it is the unit or the unitId');

  const [fault] = faults;
  return {
    headings,
    columns,
    rows,
    fault: fault === undefined ? undefined : new DocumentError(fault, { line: header?.line ?? 1, column: 1 }),
  };
}

function indexOfChoice(headings: readonly string[], choice: string): number {
  const index = headings.findIndex((heading) => bare(heading) === bare(choice));
  return index === -1 ? headings.findIndex((_heading, each) => letterOf(each) === choice) : index;
}

function holdsUnitIds(rows: readonly TableRow[], columns: Listing['columns']): boolean {
  const unit = columns.get('unit');
  if (unit === undefined || columns.has('unitId') || !columns.has('address') || rows.length === 0)
    return false;
  return rows.every(({ cells }) => /^\d{1,3}$/.test(String(cells[unit])));
}
