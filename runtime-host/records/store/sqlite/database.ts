import Database from 'libsql';
import { errorCode, plainCause } from '../../../base/files/system-errors.ts';
import { StoreFault } from '../store.ts';

export type SqliteConnection = Database.Database;

/** Opens the file, and brings its tables up to date. */
export function openDatabase(file: string, migrations: readonly string[]): SqliteConnection {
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
export function inTransaction(database: SqliteConnection, work: () => void): void {
  database.exec('BEGIN IMMEDIATE');
  try {
    work();
    database.exec('COMMIT');
  } catch (error) {
    if (database.inTransaction) database.exec('ROLLBACK');
    throw error;
  }
}

export function faultOf(error: unknown): StoreFault {
  if (error instanceof StoreFault) return error;
  const code = errorCode(error) ?? '';
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code) || plainCause(error) === 'unsupported file format')
    return new StoreFault('the file is damaged', 'damaged');
  if (code === 'SQLITE_FULL') return new StoreFault('the disk is full');
  return new StoreFault(code.startsWith('SQLITE_IOERR') ? 'the disk is full or failing' : plainCause(error));
}
