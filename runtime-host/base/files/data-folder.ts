import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';

export function dataFolderOf(projectFolder: string, chosen?: string): string {
  return resolve(chosen ?? join(projectFolder, '.mnemo'));
}

/** It holds password hashes, so it is private and keeps itself out of git. */
export async function createDataFolder(folder: string): Promise<void> {
  const created = await mkdir(folder, { recursive: true, mode: 0o700 });
  if (created !== undefined) await writeFile(join(folder, '.gitignore'), '*\n');
}
