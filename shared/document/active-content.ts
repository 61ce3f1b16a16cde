import { ANIMATIONS, isOneOf } from './elements.ts';
import { localNameOf } from './namespaces.ts';
import type { XmlElement } from './tree.ts';

// What in a drawing could run or load something. The renderer drops it, and the import report lists it.

export function isHandler(attributeName: string): boolean {
  return /^on[a-z]/i.test(localNameOf(attributeName)) && attributeName !== 'only';
}

export function isScript(element: XmlElement): boolean {
  return element.localName.toLowerCase() === 'script' || element.localName === 'handler';
}

/** An animation could otherwise set a link, a handler or a mark of the viewer's. */
export function animatesForbiddenAttribute(element: XmlElement): boolean {
  const target = localNameOf(element.attributes.attributeName?.trim() ?? '');
  return (
    isOneOf(element, ANIMATIONS) &&
    (target === 'href' || target === 'style' || isHandler(target) || isViewerAttribute(target))
  );
}

/** The viewer's own marks. A drawing that carried them could pass a bad value off as good. */
export function isViewerAttribute(name: string): boolean {
  return /^data-(id|screen|state|quality|forced|mnemo-.*)$/.test(name);
}

export type LinkKind = 'fragment' | 'embedded' | 'relative' | 'outside';

export function kindOfLink(link: string): LinkKind {
  const address = link.trim();
  if (address.startsWith('#')) return 'fragment';
  if (/^data:/i.test(address)) return 'embedded';
  return /^([a-z][a-z\d+.-]*:|[/\\])/i.test(address) ? 'outside' : 'relative';
}

/** Whether a CSS value would fetch anything. Escapes could spell `url`, so one before a bracket counts too. */
export function cssLoadsResource(value: string): boolean {
  if (!value.includes('(')) return false;
  return /url\((?!\s*["']?\s*(#|data:))|image-set\(|\bsrc\(/i.test(value) || /\\[^(]{0,40}\(/.test(value);
}
