import { realpath } from 'node:fs/promises';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { unlessMissing } from './system-errors.ts';

const UNSAFE_PART = /^[.\s]|[.\s]$|[\\:*?"<>|\p{Cc}]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;

/** Whether a slash-separated name stays inside its folder, hides nothing and is valid on every system. */
export function isSafeName(name: string): boolean {
  return name.length <= 200 && name.split('/').every((part) => part !== '' && !UNSAFE_PART.test(part));
}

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
