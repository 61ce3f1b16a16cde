import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import Database from 'libsql';
import { faultOf, Statements } from './database.ts';

/** Opens a file so that not a byte of it changes. */
export function openToRead(path: string): Statements {
  const database = new Database(`${pathToFileURL(path).href}?mode=ro`);
  database.exec('PRAGMA busy_timeout = 5000');
  return new Statements(database);
}

/** SQLite takes an empty file for a new database, so this must be asked before the file is opened. */
export function isEmptyFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.size === 0;
}

/** Reads every page of a database. It can do so beside a host that writes to it. */
export function isDamaged(path: string): boolean {
  if (isEmptyFile(path)) return true;
  const file = openToRead(path);
  try {
    return file.rows<{ quick_check: string }>('PRAGMA quick_check(1)')[0]?.quick_check !== 'ok';
  } catch (error) {
    if (faultOf(error).lasting === 'damaged') return true;
    throw error;
  } finally {
    file.database.close();
  }
}
