import { hrefTarget, type ClonesByOriginal } from '../document/references.ts';
import type { XmlElement } from '../document/tree.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import type { Markup } from './markup.ts';
import { markupElementsOf, readShapeMarkup } from './shape-markup.ts';
import { addMarkup, replaceMarkup } from './write-markup.ts';

const UNCHANGED_SCOPE: Markup<'scope'> = {
  kind: 'scope',
  path: { anchor: { kind: 'self', levelsUp: 0 }, names: [], attribute: 'value' },
};

/** The one path that leads where `outer` and then `inner` do. */
export function joinReferences(outer: PathReference, inner: PathReference): PathReference {
  if (inner.anchor.kind === 'root' || inner.anchor.kind === 'variable') return inner;
  const levelsUp = inner.anchor.kind === 'self' ? inner.anchor.levelsUp : 0;
  const names = [...outer.names.slice(0, Math.max(0, outer.names.length - levelsUp)), ...inner.names];
  const further = levelsUp - outer.names.length;
  const outerUp = outer.anchor.kind === 'self' ? outer.anchor.levelsUp : 0;
  return {
    ...inner,
    names,
    anchor: further > 0 ? { kind: 'self', levelsUp: outerUp + further } : outer.anchor,
  };
}

export function scopeEntryOf(
  shape: XmlElement,
): { element: XmlElement; markup: Markup<'scope'> } | undefined {
  for (const { element, markup } of readShapeMarkup(shape))
    if (markup?.kind === 'scope') return { element, markup };
  return undefined;
}

/** The scope that a clone without one of its own takes from its original. */
function inheritedScope(shape: XmlElement, seen = new Set<XmlElement>()): Markup<'scope'> | undefined {
  const original = shape.is('use') && !seen.has(shape) ? hrefTarget(shape) : undefined;
  return original && (scopeEntryOf(original)?.markup ?? inheritedScope(original, seen.add(shape)));
}

export function dependsOnScope(shape: XmlElement): boolean {
  return shape.some((element) => element.is('use') || markupElementsOf(element).length > 0);
}

/** No path leads from a slot to what is around it, so a scope that climbs out of one needs its group. */
export function canCarryScope({ path: outer }: Markup<'scope'>, shape: XmlElement): boolean {
  const { anchor } = (scopeEntryOf(shape)?.markup ?? inheritedScope(shape) ?? UNCHANGED_SCOPE).path;
  return outer.anchor.kind !== 'variable' || anchor.kind !== 'self' || anchor.levelsUp <= outer.names.length;
}

/** Gives a shape the scope of a group that it is leaving, so that its bindings keep their meaning. */
export function carryScope(outer: Markup<'scope'>, shape: XmlElement, clones?: ClonesByOriginal): void {
  if (!outer.missing && !dependsOnScope(shape)) return;
  const own = scopeEntryOf(shape);
  const inner = own?.markup ?? inheritedScope(shape);
  // Its own clones would take the new scope along, so they are given the one that they had.
  for (const clone of clones?.get(shape) ?? [])
    if (!scopeEntryOf(clone)) addMarkup(clone, inner ?? UNCHANGED_SCOPE);
  const scope = inner
    ? { ...outer, path: joinReferences(outer.path, inner.path), missing: inner.missing ?? outer.missing }
    : outer;
  if (own) replaceMarkup(own.element, scope);
  else addMarkup(shape, scope);
}
