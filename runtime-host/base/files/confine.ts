import { realpath } from 'node:fs/promises';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { unlessMissing } from './system-errors.ts';

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Like `isInside`, with symbolic links followed. The file need not exist yet. */
export async function isReallyInside(folder: string, path: string): Promise<boolean> {
  const real = await unlessMissing(realpath(path));
  if (real !== undefined) return isInside(await realpath(folder), real);
  return dirname(path) !== path && isReallyInside(folder, dirname(path));
}
