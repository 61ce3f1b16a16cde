import Database from 'libsql';
import { setImmediate } from 'node:timers/promises';
import { errorCode, plainCause } from '../../files/system-errors.ts';
import type { Source, SqlValue } from '../source.ts';
import { StoreFault } from '../store.ts';

const MOST_PREPARED = 200;

export type Connection = Database.Database;

/** Opens the file, and brings its tables up to date. */
export function openDatabase(file: string, migrations: readonly string[]): Connection {
  const database = new Database(file);
  // `mnemo user add` writes beside a running host.
  database.exec('PRAGMA busy_timeout = 5000');
  const version = (): number => Number((database.prepare('PRAGMA user_version').raw().get() as unknown[])[0]);
  if (version() > migrations.length)
    throw new StoreFault('a newer Mnemo wrote this file; upgrade to read it', 'newer');
  database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY');
  if (version() < migrations.length) {
    inTransaction(database, () => {
      for (const migration of migrations.slice(version())) database.exec(migration);
      database.exec(`PRAGMA user_version = ${migrations.length}`);
    });
  }
  return database;
}

/** The library's own rolls back even where SQLite already has, as on a full disk, and so hides the cause. */
export function inTransaction(database: Connection, work: () => void): void {
  database.exec('BEGIN IMMEDIATE');
  try {
    work();
    database.exec('COMMIT');
  } catch (error) {
    if (database.inTransaction) database.exec('ROLLBACK');
    throw error;
  }
}

/** Statements are prepared once. The library gives a blob as an `ArrayBuffer`, and takes one only as a `Buffer`. */
export class Statements implements Source {
  readonly database: Connection;
  readonly #prepared = new Map<string, Database.Statement>();

  constructor(database: Connection) {
    this.database = database;
  }

  rows<Row>(sql: string, values: readonly SqlValue[] = []): Row[] {
    const rows = this.#prepare(sql).all([...values]) as object[];
    for (const row of rows)
      for (const [key, value] of Object.entries(row))
        if (value instanceof ArrayBuffer) Reflect.set(row, key, Buffer.from(value));
    return rows as Row[];
  }

  all<Row>(sql: string, values?: readonly SqlValue[]): Promise<Row[]> {
    return Promise.resolve(this.rows(sql, values));
  }

  run(sql: string, values: readonly SqlValue[] = []): Database.RunResult {
    return this.#prepare(sql).run([...values]);
  }

  /** Repeats a deletion until it finds nothing, and lets writes in between. */
  async deleteAll(sql: string, values: readonly SqlValue[], goesOn = (): boolean => true): Promise<void> {
    while (goesOn() && this.run(sql, values).changes > 0) await setImmediate();
  }

  #prepare(sql: string): Database.Statement {
    // Filters make up queries without end.
    if (this.#prepared.size > MOST_PREPARED) this.#prepared.clear();
    const statement = this.#prepared.get(sql) ?? this.database.prepare(sql);
    this.#prepared.set(sql, statement);
    return statement;
  }
}

export function faultOf(error: unknown): StoreFault {
  if (error instanceof StoreFault) return error;
  const code = errorCode(error) ?? '';
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return new StoreFault('the file is damaged', 'damaged');
  if (code === 'SQLITE_FULL') return new StoreFault('the disk is full');
  return new StoreFault(code.startsWith('SQLITE_IOERR') ? 'the disk is full or failing' : plainCause(error));
}
