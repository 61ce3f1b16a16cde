import type { Instance } from '../../../../shared/bindings/instances.ts';
import type { XmlElement } from '../../../../shared/document/tree.ts';
import type { PathReference } from '../../../../shared/grammar/path-reference.ts';
import { isAttribute } from '../../../../shared/model/attributes.ts';
import type { KeyPath } from '../../../../shared/model/key-path.ts';
import { joinPath, splitPath } from '../../../../shared/model/tag-path.ts';
import type { YamlFile } from '../../../project/yaml/yaml-file.ts';

export interface YamlSite {
  readonly kind: 'yaml';
  /** Absent for a built-in type. */
  readonly file: YamlFile | undefined;
  readonly at: KeyPath;
  /** `names` is a path with no quotes, however odd its names, and `key` is the same as a key. */
  readonly form: 'code' | 'names' | 'key';
  /** The path of the tag whose setting it is. */
  readonly owner?: string;
}

export interface MarkupSite {
  readonly kind: 'markup';
  readonly element: XmlElement;
  readonly attribute: string;
}

/** A place where paths are written. */
export type Site = YamlSite | MarkupSite;

/** One written path with one of its meanings. A path in a type or a symbol has one for each instance. */
export interface Mention {
  readonly site: Site;
  readonly reference: PathReference;
  /** The absolute path that each of its names reaches. `undefined` for a name that is not that of the tag. */
  readonly steps: readonly (string | undefined)[];
  /** The absolute path that it leads to. */
  readonly path: string;
  /** The clone, or the call, through which it gets its object. A map there changes it for that object alone. */
  readonly origin?: Instance;
}

/** `skipped` names stand for `base` itself. */
export function mentionFrom(site: Site, reference: PathReference, base: string, skipped = 0): Mention {
  const names = reference.names.slice(skipped);
  const steps = reference.names.map((_name, index) =>
    index < skipped ? undefined : joinPath(base, ...names.slice(0, index + 1 - skipped)),
  );
  return { site, reference, steps, path: joinPath(base, ...names) };
}

export function referenceOfNames(names: readonly string[]): PathReference {
  return { anchor: { kind: 'current' }, names, attribute: 'value' };
}

/** For a path that is written with no quotes, however odd its names. */
export function referenceOfPlainPath(path: string): PathReference {
  const names = splitPath(path);
  const last = names.at(-1) ?? '';
  return isAttribute(last)
    ? { ...referenceOfNames(names.slice(0, -1)), attribute: last }
    : referenceOfNames(names);
}
