import { setImmediate } from 'node:timers/promises';
import type Database from 'libsql';
import type { SqlSource, SqlValue } from '../source.ts';
import type { SqliteConnection } from './database.ts';

const MOST_PREPARED = 200;

interface Query {
  readonly statement: Database.Statement;
  readonly blobs: ReadonlySet<string>;
}

/** Statements are prepared once. The library gives a blob as an `ArrayBuffer`, and takes one only as a `Buffer`. */
export class Statements implements SqlSource {
  readonly database: SqliteConnection;
  readonly #queries = new Map<string, Query>();
  readonly #changes = new Map<string, Database.Statement>();

  constructor(database: SqliteConnection) {
    this.database = database;
  }

  /** `sql` is a SELECT. */
  rows<Row>(sql: string, values: readonly SqlValue[] = []): Row[] {
    const { statement, blobs } = cached(this.#queries, sql, () => this.#prepareQuery(sql));
    const rows = statement.all([...values]) as Record<string, unknown>[];
    for (const row of rows)
      for (const [name, value] of Object.entries(row)) {
        if (!(value instanceof ArrayBuffer)) continue;
        const bytes = Buffer.from(value);
        row[name] = blobs.has(name) ? bytes : bytes.toString();
      }
    return rows as Row[];
  }

  all<Row>(sql: string, values?: readonly SqlValue[]): Promise<Row[]> {
    return Promise.resolve(this.rows(sql, values));
  }

  run(sql: string, values: readonly SqlValue[] = []): Database.RunResult {
    return cached(this.#changes, sql, () => this.database.prepare(sql)).run([...values]);
  }

  /** Repeats a deletion until it finds nothing, and lets writes in between. */
  async deleteAll(sql: string, values: readonly SqlValue[], goesOn = (): boolean => true): Promise<void> {
    while (goesOn() && this.run(sql, values).changes > 0) await setImmediate();
  }

  /** The library ends the whole process on a text that is not UTF-8, as a damaged one may be. So texts are read as bytes. */
  #prepareQuery(sql: string): Query {
    const columns = this.database.prepare(sql).columns();
    const asBytes = columns.map(
      ({ name }, at) =>
        `iif(typeof(c${at}) = 'text', CAST(c${at} AS BLOB), c${at}) AS "${name.replaceAll('"', '""')}"`,
    );
    const names = columns.map((_, at) => `c${at}`);
    return {
      statement: this.database.prepare(
        `WITH found (${names.join()}) AS (${sql}) SELECT ${asBytes.join()} FROM found`,
      ),
      blobs: new Set(columns.filter(({ type }) => type === 'BLOB').map(({ name }) => name)),
    };
  }
}

function cached<Value>(cache: Map<string, Value>, sql: string, prepare: () => Value): Value {
  // Filters make up queries without end.
  if (cache.size > MOST_PREPARED) cache.clear();
  const value = cache.get(sql) ?? prepare();
  cache.set(sql, value);
  return value;
}
