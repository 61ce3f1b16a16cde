import { join } from 'node:path';

export const STORE_FILES = { journal: 'store.db', archive: 'archive.db' } as const;
export type StorePart = keyof typeof STORE_FILES;

export function fileOfPart(dataFolder: string, part: StorePart): string {
  return join(dataFolder, STORE_FILES[part]);
}
