import { isAttribute, type Attribute } from '../model/attributes.ts';
import { joinPath, ROOT_PATH, splitPath } from '../model/tag-path.ts';
import { GrammarError } from './grammar-error.ts';

/** Where a path starts. */
export type Anchor =
  | { readonly kind: 'current' }
  | { readonly kind: 'root' }
  | { readonly kind: 'self'; readonly levelsUp: number }
  | { readonly kind: 'variable'; readonly name: string };

/** A path as it is written, before it is resolved against a scope. */
export interface PathReference {
  readonly anchor: Anchor;
  readonly names: readonly string[];
  readonly attribute: Attribute;
}

export interface PathContext {
  /** The object in which plain names are looked up. */
  readonly current: string;
  /** What `me` stands for. */
  readonly self: string;
}

function readAnchor(first: string): Anchor | undefined {
  if (first === 'me') return { kind: 'self', levelsUp: 0 };
  if (first === '@root') return { kind: 'root' };
  if (/^@\d+$/.test(first)) return { kind: 'self', levelsUp: Number(first.slice(1)) };
  if (/^\$./.test(first)) return { kind: 'variable', name: first.slice(1) };
  return undefined;
}

/** Builds a reference from a path's dot-separated parts. `offset` places any error. */
export function referenceFromParts(parts: readonly string[], offset: number): PathReference {
  const anchor = readAnchor(parts[0] ?? '');
  const names = parts.slice(anchor ? 1 : 0);
  const last = names.at(-1);
  let attribute: Attribute = 'value';
  if (last !== undefined && isAttribute(last)) {
    attribute = last;
    names.pop();
  }
  if (names.includes('')) throw new GrammarError('expected a name on each side of every dot', offset);
  const early = names.find(isAttribute);
  if (early) throw new GrammarError(`expected the path to end at the attribute "${early}"`, offset);
  return { anchor: anchor ?? { kind: 'current' }, names, attribute };
}

/** The inverse of `referenceFromParts`, without the attribute. */
export function partsBeforeAttribute({ anchor, names }: PathReference): string[] {
  switch (anchor.kind) {
    case 'current':
      return [...names];
    case 'root':
      return ['@root', ...names];
    case 'self':
      return [anchor.levelsUp === 0 ? 'me' : `@${anchor.levelsUp}`, ...names];
    case 'variable':
      return [`$${anchor.name}`, ...names];
  }
}

/** The absolute path, or `undefined` for one that climbs past the root or starts at a variable. */
export function resolvePath({ anchor, names }: PathReference, context: PathContext): string | undefined {
  switch (anchor.kind) {
    case 'current':
      return joinPath(context.current, ...names);
    case 'root':
      return joinPath(ROOT_PATH, ...names);
    case 'self': {
      const own = splitPath(context.self);
      if (anchor.levelsUp > own.length) return undefined;
      return joinPath(ROOT_PATH, ...own.slice(0, own.length - anchor.levelsUp), ...names);
    }
    case 'variable':
      return undefined;
  }
}
