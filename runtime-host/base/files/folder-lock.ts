import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { InputError } from '../input-error.ts';
import { errorCode } from './system-errors.ts';

export const LOCK_FILE = 'host.lock';

/**
 * Keeps a second host out of a data folder, and returns what lets it in again. It is SQLite's lock, because that is
 * the system's own on every platform, and so ends with the process however that ends. Throws `InputError`.
 */
export function lockDataFolder(folder: string): () => void {
  const file = join(folder, LOCK_FILE);
  const lock = new Database(file);
  try {
    lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (error) {
    // The file holds nothing, so whatever has got into it can go.
    if (/^SQLITE_(NOTADB|CORRUPT)/.test(errorCode(error) ?? '') && statSync(file).size > 0) {
      lock.close();
      truncateSync(file);
      return lockDataFolder(folder);
    }
    if (!errorCode(error)?.startsWith('SQLITE_BUSY')) throw error;
    throw new InputError(`another host is running on ${folder}; stop it, or give this one its own --data`);
  }
  return () => {
    lock.exec('ROLLBACK');
    lock.close();
  };
}
