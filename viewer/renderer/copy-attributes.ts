import {
  cssLoadsResource,
  isHandler,
  isViewerAttribute,
  kindOfLink,
} from '../../shared/document/active-content.ts';
import { isHtml, LABEL_ATTRIBUTES } from '../../shared/document/elements.ts';
import { XML } from '../../shared/document/namespaces.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { StyledElement } from './dom.ts';
import { applyDrawnColours } from './palette.ts';

/** Gives the address at which the host serves a picture that a screen links to, if it does. */
export type ResolveImage = (link: string) => string | undefined;

/** These would take part in the page around the drawing, or only cost memory, as draw.io's copy of its own file does. */
const LEFT_OUT = new Set([
  'xmlns',
  'href',
  'src',
  'content',
  'tabindex',
  'autofocus',
  'slot',
  'part',
  'nonce',
  'ping',
  'target',
]);

export function removeLoadingDeclarations(style: CSSStyleDeclaration): void {
  for (const name of [...style])
    if (cssLoadsResource(style.getPropertyValue(name))) style.removeProperty(name);
}

/** Copies the attributes that draw, and none that could run code or load from elsewhere. */
export function copyAttributes(source: XmlElement, target: StyledElement, resolveImage: ResolveImage): void {
  const { attributes } = source;
  const isLabel = isHtml(source);
  for (const name in attributes) {
    const value = attributes[name] ?? '';
    if (name === 'style') {
      // The content security policy forbids the attribute, and allows its object.
      target.style.cssText = value;
      if (cssLoadsResource(value)) removeLoadingDeclarations(target.style);
    } else if (name.startsWith('xml:')) {
      if (name !== 'xml:base') target.setAttributeNS(XML, name, value);
    } else if (isHarmless(name, value) && (!isLabel || LABEL_ATTRIBUTES.has(name))) {
      target.setAttribute(name, value);
    }
  }
  applyDrawnColours(source, target);
  const link = isLabel ? attributes.src : source.href;
  const address = link === undefined ? undefined : allowedAddress(source, link, resolveImage);
  if (address !== undefined) target.setAttribute(isLabel ? 'src' : 'href', address);
}

function isHarmless(name: string, value: string): boolean {
  return (
    !name.includes(':') &&
    !LEFT_OUT.has(name) &&
    !isHandler(name) &&
    !isViewerAttribute(name) &&
    !cssLoadsResource(value)
  );
}

function allowedAddress(
  { localName }: XmlElement,
  link: string,
  resolveImage: ResolveImage,
): string | undefined {
  const isPicture = localName === 'image' || localName === 'img' || localName === 'feImage';
  switch (kindOfLink(link)) {
    case 'fragment':
      return localName === 'a' || localName === 'image' || localName === 'img' ? undefined : link;
    case 'embedded':
      return isPicture ? link : undefined;
    case 'relative':
      return isPicture ? resolveImage(link) : undefined;
    case 'outside':
      return undefined;
  }
}
