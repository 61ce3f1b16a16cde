import type { SqlValue } from '../source.ts';
import type { Statements } from './database.ts';

const MOST_ROWS = 500;

export type Row = Record<string, SqlValue>;

/** `undefined` where the query runs into damage. */
export function tryRows(file: Statements, sql: string, values: readonly SqlValue[] = []): Row[] | undefined {
  try {
    return file.rows<Row>(sql, values);
  } catch {
    return undefined;
  }
}

/**
 * Gives the rows that a damaged table still has, in the order of their numbers. Returns the number at which each
 * stretch of lost rows begins.
 */
export function readNumbered(file: Statements, table: string, take: (row: Row) => void): number[] {
  const read = (from: number, most: number): Row[] | undefined =>
    tryRows(file, `SELECT rowid AS _number, * FROM ${table} WHERE rowid >= ? ORDER BY rowid LIMIT ?`, [
      from,
      most,
    ]);
  const losses: number[] = [];
  let from: number | undefined = 0;
  let most = MOST_ROWS;
  while (from !== undefined) {
    const rows = read(from, most);
    if (rows?.length === 0) break;
    if (rows) {
      for (const { _number: number, ...row } of rows) {
        from = Math.max(from, Number(number)) + 1;
        take(row);
      }
      most = Math.min(MOST_ROWS, 2 * most);
    } else if (most > 1) most = 1;
    else {
      losses.push(from);
      from = nextReadable(from, (number) => read(number, 1) !== undefined);
    }
  }
  return losses;
}

/** Leaps ever further until it is past the damage, and then searches back for where that ends. */
function nextReadable(start: number, isReadable: (number: number) => boolean): number | undefined {
  let bad = start;
  let good = start + 1;
  while (!isReadable(good)) {
    bad = good;
    good += good - start;
    if (good > Number.MAX_SAFE_INTEGER) return undefined;
  }
  while (good - bad > 1) {
    const middle = bad + Math.floor((good - bad) / 2);
    if (isReadable(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** As `readNumbered`, for a table with a text `key`: it is read from both ends. Returns whether it was whole. */
export function readKeyed(file: Statements, table: string, take: (row: Row) => void): boolean {
  const readFrom = (start: string, comparison: string, order: string): boolean => {
    for (let key: SqlValue = start; ;) {
      const rows = tryRows(
        file,
        `SELECT * FROM ${table} WHERE key ${comparison} ? ORDER BY key ${order} LIMIT 1`,
        [key],
      );
      const [row] = rows ?? [];
      if (!row) return rows !== undefined;
      take(row);
      key = row.key ?? null;
    }
  };
  return readFrom('', '>', 'ASC') || readFrom('\u{10FFFF}', '<', 'DESC');
}
