import { INKSCAPE } from './namespaces.ts';
import type { XmlElement } from './tree.ts';

/** The name that a designer gave an element. Some products keep JSON in the label, which is no name. */
export function labelOf(element: XmlElement): string | undefined {
  const label = (element.attributeIn(INKSCAPE, 'label') ?? element.attributes['data-name'])?.trim();
  return label && !holdsData(label) ? label : undefined;
}

export function holdsData(label: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{"[])/.test(label);
}

/** How messages refer to an element. */
export function describeElement(element: XmlElement): string {
  return describeNames({ id: element.id, label: labelOf(element) }, `<${element.localName}>`);
}

export function describeNames(
  { id, label }: { readonly id?: string; readonly label?: string },
  nameless: string,
): string {
  if (id === undefined) return label ? `"${label}"` : nameless;
  return label && label !== id ? `"${label}" (#${id})` : `#${id}`;
}

export function isLayer(element: XmlElement): boolean {
  return element.is('g') && element.attributeIn(INKSCAPE, 'groupmode') === 'layer';
}
