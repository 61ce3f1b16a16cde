import { insertElements, nextElement, removeElements, setAttributeIn } from '../../shared/document/edits.ts';
import { GRAPHICS, isOneOf } from '../../shared/document/elements.ts';
import { copyElement, ensureDefs } from '../../shared/document/fragments.ts';
import { INKSCAPE } from '../../shared/document/namespaces.ts';
import { clonesByOriginal, type ClonesByOriginal, referencedIds } from '../../shared/document/references.ts';
import { transformToPage } from '../../shared/document/transform.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { surveyClones } from '../../shared/document/clone-graph.ts';
import { invert, multiply } from '../../shared/geometry/matrix.ts';
import { EditRefused } from './edit-refused.ts';
import { addElement, documentOf, giveFreshIds } from './ids.ts';
import { holdClones } from './place.ts';
import { keepScope, scopeInside } from './scopes.ts';
import { inheritedStyles, keepInherited } from '../../shared/document/inherited-styles.ts';
import { printTransform, setTransform, transformOf } from './transforms.ts';

export function membersOf(container: XmlElement): XmlElement[] {
  return container.elements.filter((child) => isOneOf(child, GRAPHICS));
}

export function isContainer(element: XmlElement): boolean {
  return ['g', 'a', 'switch', 'svg', 'symbol'].some((name) => element.is(name));
}

/** From the bottom of the drawing to the top, without those that lie inside others. */
export function inDrawingOrder(elements: readonly XmlElement[]): XmlElement[] {
  const wanted = new Set(elements);
  const all =
    elements.length > 1
      ? (elements[0]?.document?.root.subtree() ?? []).filter((element) => wanted.has(element))
      : [...elements];
  return all.filter((element) => !element.ancestors().some((ancestor) => wanted.has(ancestor)));
}

/** Makes an element keep its place, its look and its tags when it goes from one container to another, in any document. */
export function carryOver(
  element: XmlElement,
  from: XmlElement,
  to: XmlElement,
  clones?: ClonesByOriginal,
): void {
  const shift = multiply(invert(transformToPage(to)), transformToPage(from));
  if (printTransform(shift) !== undefined) {
    setTransform(element, multiply(shift, transformOf(element)));
    holdClones(element, shift, clones);
  }
  keepInherited(element, inheritedStyles(from), inheritedStyles(to));
  keepScope(element, scopeInside(from), scopeInside(to), clones);
}

/** Moves elements into a container, before `next` or on top. */
export function moveInto(parent: XmlElement, elements: readonly XmlElement[], next?: XmlElement): void {
  if (elements.some((element) => element.contains(parent)))
    throw new EditRefused('A group cannot go inside itself.');
  const document = documentOf(parent);
  const strangers = elements.filter((element) => element.parent !== parent);
  const [clones, cycles] =
    strangers.length > 0
      ? [clonesByOriginal(document.root), surveyClones(document).cycles.size]
      : [undefined, Infinity];
  for (const element of strangers) carryOver(element, element.parent ?? parent, parent, clones);
  let before = next;
  while (before && elements.includes(before)) before = nextElement(before);
  insertElements(parent, elements, before);
  if (strangers.length > 0 && surveyClones(document).cycles.size > cycles)
    throw new EditRefused('A clone cannot go inside its own original.');
}

/** The group takes the place of the topmost. */
export function group(elements: readonly XmlElement[]): XmlElement | undefined {
  const members = inDrawingOrder(elements);
  const top = members.at(-1);
  if (!top?.parent) return undefined;
  const container = addElement(top.parent, 'g', { id: 'group1' }, { next: nextElement(top) });
  moveInto(container, members);
  return container;
}

/** It goes on top. */
export function addLayer(root: XmlElement, label: string): XmlElement {
  const layer = addElement(root, 'g', { id: 'layer1' });
  setAttributeIn(layer, INKSCAPE, 'groupmode', 'layer');
  setAttributeIn(layer, INKSCAPE, 'label', label);
  return layer;
}

export type StackingMove = 'front' | 'forward' | 'backward' | 'back';

export function reorder(elements: readonly XmlElement[], order: StackingMove): void {
  const chosen = new Set(elements);
  for (const parent of new Set(elements.flatMap((element) => element.parent ?? []))) {
    const members = membersOf(parent);
    const moving = members.filter((member) => chosen.has(member));
    const isOther = (member: XmlElement): boolean => !chosen.has(member);
    const above = members.slice(members.findLastIndex((member) => chosen.has(member))).filter(isOther);
    const below = members.slice(
      0,
      members.findIndex((member) => chosen.has(member)),
    );
    const next = {
      front: undefined,
      forward: above[1],
      backward: below.at(-1) ?? members.find(isOther),
      back: members.find(isOther),
    }[order];
    if (members.some(isOther)) insertElements(parent, moving, next);
  }
}

/** Each copy goes just above its original. */
export function duplicate(elements: readonly XmlElement[]): XmlElement[] {
  const pairs = inDrawingOrder(elements).flatMap((element) =>
    element.parent ? [{ element, parent: element.parent, copy: copyElement(element, element.parent) }] : [],
  );
  const copies = pairs.map(({ copy }) => copy);
  if (pairs[0]) giveFreshIds(copies, documentOf(pairs[0].parent));
  for (const parent of new Set(pairs.map((pair) => pair.parent))) {
    const own = pairs.filter((pair) => pair.parent === parent);
    insertElements(
      parent,
      own.map(({ copy }) => copy),
      nextElement(own.at(-1)?.element ?? parent),
    );
  }
  return copies;
}

/** What others still need, such as the original of a clone, leaves the page but stays in the file. */
export function remove(elements: readonly XmlElement[]): void {
  if (!elements[0]) return;
  const { root } = documentOf(elements[0]);
  const doomed = new Set(elements.flatMap((element) => element.subtree()));
  const needed = new Set(
    root
      .subtree()
      .filter((element) => !doomed.has(element))
      .flatMap(referencedIds),
  );
  const kept = inDrawingOrder([...doomed].filter(({ id }) => id !== undefined && needed.has(id)));
  if (kept.length > 0) insertElements(ensureDefs(root), kept);
  removeElements(elements.filter((element) => !kept.includes(element)));
}
