import type { TagDescription } from './tag.ts';
import { joinPath, ROOT_PATH, splitPath } from './tag-path.ts';

/** The path of the tag that a path leads to through any links. Each link names its target's own path. */
export function followLinks(
  path: string,
  describeOwn: (path: string) => TagDescription | undefined,
): string | undefined {
  const own = describeOwn(path);
  if (own) return own.link ?? path;
  let reached = ROOT_PATH;
  for (const name of splitPath(path)) {
    const step = name === '' ? undefined : describeOwn(joinPath(reached, name));
    if (!step) return undefined;
    reached = step.link ?? step.path;
  }
  return reached;
}
