import { type Attribute, ATTRIBUTES } from './attributes.ts';
import { nearestName, suggestName } from './nearest-name.ts';
import { joinPath, ROOT_PATH, splitPath } from './tag-path.ts';
import type { TagDescription } from './tag.ts';

/** The model as a checker sees it: names and descriptions, with no values. */
export interface Catalogue {
  describe(path: string): TagDescription | undefined;
  memberNames(path: string): readonly string[];
  /** The names of the project's own types, and of those that it includes. */
  readonly typeNames: readonly string[];
  /** The first tag of a type that is no link. */ firstOfType(type: string): TagDescription | undefined;
  isMasked?(path: string): boolean;
}

/** Names the part of a path that does not exist, and the nearest name that does. */
export function explainUnknownPath(catalogue: Catalogue, path: string, written = path): string {
  if (written !== '' && catalogue.describe(written))
    return `unknown tag "${path}"; did you mean "@root.${written}"?`;
  const names = splitPath(path);
  let known = ROOT_PATH;
  for (const [index, name] of names.entries()) {
    if (catalogue.describe(joinPath(known, name))) {
      known = joinPath(known, name);
      continue;
    }
    if (catalogue.isMasked?.(joinPath(known, name)))
      return `unknown tag "${path}": ${joinPath(known, name)} is masked`;
    const members = catalogue.memberNames(known);
    const isLast = index === names.length - 1 && index > 0;
    const nearest = nearestName(name, isLast ? [...members, ...Object.keys(ATTRIBUTES)] : members);
    if (nearest !== undefined) {
      const guess = names
        .slice(index + 1)
        .reduce(
          (holder, next) => joinPath(holder, nearestMember(catalogue, holder, next)),
          joinPath(known, nearest),
        );
      return `unknown tag "${path}"; did you mean "${guess}"?`;
    }

    return `unknown tag "${path}": ${known || 'the project'} has no "${name}"${suggestName(name, members)}`;
  }
  return `unknown tag "${path}"`;
}

function nearestMember(catalogue: Catalogue, holder: string, name: string): string {
  const members = catalogue.memberNames(holder);
  return members.includes(name) ? name : (nearestName(name, members) ?? name);
}

/** Why an attribute of a path cannot be read, or `undefined` when it can. */
export function faultInReading(
  catalogue: Catalogue,
  path: string,
  attribute: Attribute,
  written?: string,
): string | undefined {
  const tag = catalogue.describe(path);
  if (!tag) return explainUnknownPath(catalogue, path, written);
  if (ATTRIBUTES[attribute].needsValue && !tag.dataType) {
    return `${path || 'the root'} has no value of its own${suggestName('', catalogue.memberNames(path))}`;
  }
  if ((attribute === 'minScale' || attribute === 'maxScale') && tag[attribute] === undefined) {
    return `${path} has no ${attribute}; set it on the tag, or give the binding its own "min" and "max"`;
  }
  return undefined;
}
