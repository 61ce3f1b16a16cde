import { parentPath, ROOT_PATH } from './tag-path.ts';

/** The new path of each tag that has been renamed. Its members go with it. */
export type Moves = ReadonlyMap<string, string>;

export function movedPath(path: string, moves: Moves): string {
  for (let holder = moves.size > 0 ? path : ROOT_PATH; holder !== ROOT_PATH; holder = parentPath(holder)) {
    const to = moves.get(holder);
    if (to !== undefined) return to + path.slice(holder.length);
  }
  return path;
}
