import type { SqlValue } from '../source.ts';
import { definitionsIn } from './inspect.ts';
import type { Statements } from './statements.ts';

const MOST_ROWS = 500;

export type SqlRow = Record<string, SqlValue>;

/** Reads the rows that a damaged database still has. */
export class ReadableRows {
  readonly #file: Statements;
  /** The library ends the whole process on a column whose name is damaged, so no other table may be read. */
  readonly #soundTables: ReadonlySet<string>;

  /** `sound` is a database with the tables as they should be. Throws if not even the list of tables can be read. */
  constructor(file: Statements, sound: Statements) {
    // Without this, SQLite reads nothing of a file that is shorter than its header says.
    file.database.exec('PRAGMA writable_schema = ON');
    const present = definitionsIn(file);
    this.#file = file;
    this.#soundTables = new Set(
      [...definitionsIn(sound)].flatMap(([name, sql]) => (present.get(name) === sql ? name : [])),
    );
  }

  /** `undefined` where the query runs into damage. `rest` follows the table's name. */
  select(columns: string, table: string, rest = '', values: readonly SqlValue[] = []): SqlRow[] | undefined {
    if (!this.#soundTables.has(table)) return undefined;
    try {
      return this.#file.rows<SqlRow>(`SELECT ${columns} FROM ${table} ${rest}`, values);
    } catch {
      return undefined;
    }
  }

  /**
   * Gives a table's rows in the order of their numbers. Returns the number at which each stretch of lost rows
   * begins. A row that `take` refuses is lost too.
   */
  readNumbered(table: string, take: (row: SqlRow) => boolean): number[] {
    const read = (from: number, most: number): SqlRow[] | undefined =>
      this.select('rowid AS _number, *', table, 'WHERE rowid >= ? ORDER BY rowid LIMIT ?', [from, most]);
    const losses: number[] = [];
    let from: number | undefined = 0;
    let most = MOST_ROWS;
    let wasTaken = true;
    while (from !== undefined && from < Number.MAX_SAFE_INTEGER) {
      const rows = read(from, most);
      if (rows?.length === 0) break;
      if (rows) {
        for (const { _number: number, ...row } of rows) {
          const isTaken = take(row);
          if (!isTaken && wasTaken) losses.push(from);
          wasTaken = isTaken;
          from = Math.max(from, Number(number)) + 1;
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

  /** As `readNumbered`, for a table with a text `key`: it is read from both ends. Returns whether it was whole. */
  readKeyed(table: string, take: (row: SqlRow) => void): boolean {
    const readFrom = (start: string, comparison: string, order: string): boolean => {
      const seen = new Set<SqlValue>();
      for (let key: SqlValue = start; !seen.has(key);) {
        seen.add(key);
        const rows = this.select('*', table, `WHERE key ${comparison} ? ORDER BY key ${order} LIMIT 1`, [
          key,
        ]);
        const [row] = rows ?? [];
        if (!row) return rows !== undefined;
        take(row);
        key = row.key ?? null;
      }
      // Damaged keys are out of order, and may lead round in a circle.
      return false;
    };
    if (readFrom('', '>', 'ASC')) return true;
    readFrom('\u{10FFFF}', '<', 'DESC');
    return false;
  }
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
