import { canonicalForm } from '../../document/canonical-form.ts';
import { MNEMO } from '../../document/namespaces.ts';
import type { XmlElement } from '../../document/tree.ts';
import { namesCommand, usualEventOf } from '../markup.ts';
import { isProperty } from '../properties.ts';
import { markupElementsOf } from '../shape-markup.ts';
import { isOurDesc } from '../write-markup.ts';

/** Equal for markup that says the same, however an editor has respelled it. */
export function signatureOf(markup: XmlElement): string {
  return canonicalForm(markup, { keepsId: () => false });
}

export function shapeSignature(shape: XmlElement | undefined): string {
  return shape ? markupElementsOf(shape).map(signatureOf).sort().join() : '';
}

/** The drawing without its markup. */
export function artworkSignature(root: XmlElement): string {
  return canonicalForm(root, { skips: (element) => element.namespace === MNEMO || isOurDesc(element) });
}

/** What a markup element takes up on its shape: properties, an event, or the scope. It works on unreadable markup too. */
export function rolesOf({ localName, attributes, elements }: XmlElement): string[] {
  if (localName === 'button') return [localName];
  if (localName === 'map') return [`map of ${attributes.member ?? ''}`];
  if (['port', 'param', 'with'].includes(localName)) return [`${localName} ${attributes.name ?? ''}`];
  if (namesCommand(localName)) return [attributes.on ?? usualEventOf(localName)];
  if (localName !== 'enum') return [attributes.prop ?? localName];
  return [...new Set(elements.flatMap((row) => Object.keys(row.attributes).filter(isProperty)))];
}

export function describeMarkup(markup: readonly XmlElement[]): string {
  return [...new Set(markup.flatMap(rolesOf))].join(', ');
}
