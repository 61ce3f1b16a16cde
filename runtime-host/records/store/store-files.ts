import { join } from 'node:path';

export const STORE_FILES = { journal: 'store.db', archive: 'archive.db' } as const;
/** The endings of the files that SQLite keeps beside a database. */
export const COMPANIONS = ['-wal', '-shm'];

export type StorePart = keyof typeof STORE_FILES;

export function fileOfPart(dataFolder: string, part: StorePart): string {
  return join(dataFolder, STORE_FILES[part]);
}
