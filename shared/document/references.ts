import { decodePart } from '../navigation/decode-part.ts';
import type { XmlElement } from './tree.ts';

const URL_FUNCTION = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)/gi;

export function isValidId(id: string): boolean {
  return /^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(id);
}

/** The id in a link of the form `#id`. */
export function localId(link: string | undefined): string | undefined {
  const trimmed = link?.trim();
  return trimmed?.startsWith('#') ? decodePart(trimmed.slice(1)) : undefined;
}

/** The addresses of every `url()` in a style, a style sheet or an attribute. */
export function urlsIn(css: string): string[] {
  if (!css.includes('(')) return [];
  return [...css.matchAll(URL_FUNCTION)].map((match) => match[1] ?? match[2] ?? match[3] ?? '');
}

export function replaceUrlIds(css: string, rename: (id: string) => string | undefined): string {
  return css.replace(URL_FUNCTION, (whole, doubleQuoted?: string, singleQuoted?: string, bare?: string) => {
    const id = localId(doubleQuoted ?? singleQuoted ?? bare);
    const renamed = id === undefined ? undefined : rename(id);
    return renamed === undefined ? whole : `url(#${renamed})`;
  });
}

/** The ids that one element refers to, by `href` or by `url()`. */
export function referencedIds(element: XmlElement): string[] {
  const links = [element.href];
  for (const text of element.is('style') ? [element.ownText] : Object.values(element.attributes))
    for (const url of urlsIn(text)) links.push(url);
  return links.map(localId).filter((id) => id !== undefined);
}

/** The element that a `<use>` or another link points at. */
export function hrefTarget(element: XmlElement): XmlElement | undefined {
  const id = localId(element.href);
  return id === undefined ? undefined : element.document?.byId(id);
}

export type ClonesByOriginal = ReadonlyMap<XmlElement, readonly XmlElement[]>;

export function clonesByOriginal(root: XmlElement): ClonesByOriginal {
  return clonesAmong([root]);
}

/** Only the clones that lie in these shapes. */
export function clonesAmong(shapes: readonly XmlElement[]): ClonesByOriginal {
  const clones = new Map<XmlElement, XmlElement[]>();
  for (const element of shapes.flatMap((shape) => shape.subtree())) {
    const original = element.is('use') ? hrefTarget(element) : undefined;
    if (original && !clones.get(original)?.push(element)) clones.set(original, [element]);
  }
  return clones;
}
