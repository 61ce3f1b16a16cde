import { holdsText } from '../../document/elements.ts';
import type { XmlElement } from '../../document/tree.ts';
import { markupElementsOf } from '../shape-markup.ts';
import { addMarkupCopy, removeMarkup } from '../write-markup.ts';
import { rolesOf, signatureOf } from './compare-markup.ts';

export interface Placement {
  readonly added: XmlElement[];
  /** What the shape cannot take, or has something else in place of. */
  readonly left: XmlElement[];
}

/** The part of some markup that a shape does not have. */
export function missingFrom(shape: XmlElement, markup: readonly XmlElement[]): XmlElement[] {
  const present = new Set(markupElementsOf(shape).map(signatureOf));
  return markup.filter((element) => !present.has(signatureOf(element)));
}

/** Puts markup on a shape. Where the shape has other markup in the same role, `overrules` says which stays. */
export function placeMarkup(
  shape: XmlElement,
  markup: readonly XmlElement[],
  overrules: (role: string) => boolean,
): Placement {
  const placement: Placement = { added: [], left: [] };
  const wanted = new Set(markup.map(signatureOf));
  const others = markupElementsOf(shape).filter((element) => !wanted.has(signatureOf(element)));

  for (const element of missingFrom(shape, markup)) {
    const roles = rolesOf(element);
    const rivals = others.filter(
      (other) => other.parent && rolesOf(other).some((role) => roles.includes(role)),
    );
    if ((roles.includes('text') && !holdsText(shape)) || (rivals.length > 0 && !roles.every(overrules))) {
      placement.left.push(element);
      continue;
    }
    addMarkupCopy(shape, element);
    for (const rival of rivals) removeMarkup(rival);
    placement.added.push(element);
  }
  return placement;
}
