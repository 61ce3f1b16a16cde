import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import Database from 'libsql';
import { faultOf } from './database.ts';
import { Statements } from './statements.ts';
import type { StorePart } from '../store-files.ts';
import { MIGRATIONS } from './migrations.ts';

/** A greater number is damage, and no sign of a newer Mnemo. */
const HIGHEST_VERSION = 1000;

/** One such row would keep the whole archive from opening. */
export const UNREADABLE_TAG =
  "NOT (json_valid(settings_json) AND json_valid(coalesce(state_json, '0')) AND json_valid(coalesce(description_json, '0')))";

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

/** SQLite's own check passes a table whose definition has been changed into another valid one. */
function hasTablesOf(migrations: readonly string[], file: Statements): boolean {
  const sound = new Statements(new Database(':memory:'));
  for (const migration of migrations) sound.database.exec(migration);
  const present = definitionsIn(file);
  return [...definitionsIn(sound)].every(([name, sql]) => present.get(name) === sql);
}

/** The SQL of each table and index, by its name. */
export function definitionsIn(file: Statements): Map<string, string | null> {
  const rows = file.rows<{ name: string; sql: string | null }>('SELECT name, sql FROM sqlite_schema');
  return new Map(rows.map(({ name, sql }) => [name, sql]));
}

/** Reads every page of a database. It can do so beside a host that writes to it. */
export function isDamaged(part: StorePart, path: string): boolean {
  if (isEmptyFile(path)) return true;
  const file = openToRead(path);
  try {
    const [{ version } = { version: 0 }] = file.rows<{ version: number }>(
      'SELECT user_version AS version FROM pragma_user_version',
    );
    if (version < 0 || version > HIGHEST_VERSION || (version === 0 && definitionsIn(file).size > 0))
      return true;
    // A newer file is refused when it is opened.
    if (version > MIGRATIONS[part].length) return false;
    return (
      !hasTablesOf(MIGRATIONS[part].slice(0, version), file) ||
      file.rows("SELECT 1 FROM pragma_quick_check(1) WHERE quick_check != 'ok'").length > 0 ||
      (part === 'archive' &&
        version > 0 &&
        file.rows(`SELECT 1 FROM tags WHERE ${UNREADABLE_TAG}`).length > 0)
    );
  } catch (error) {
    if (faultOf(error).lasting === 'damaged') return true;
    throw error;
  } finally {
    file.database.close();
  }
}
