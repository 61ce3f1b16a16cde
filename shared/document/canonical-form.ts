import { isDeclaration } from './namespaces.ts';
import type { XmlElement } from './tree.ts';

interface Options {
  readonly keepsId?: (id: string) => boolean;
  readonly skips?: (element: XmlElement) => boolean;
}

/** Of the attributes that have a prefix, these change what the viewer shows. */
const SHOWING = /^xml:space$|:transform-center-[xy]$/;

const collapse = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** An element without what editors change freely: prefixes, attribute order, white space, comments and their own attributes. */
export function canonicalForm(element: XmlElement, options: Options = {}): string {
  const counts = ([name, value]: [string, string]): boolean =>
    name === 'id'
      ? (options.keepsId?.(value) ?? true)
      : SHOWING.test(name) || (!name.includes(':') && !isDeclaration(name) && name !== 'href');
  const attributes = Object.entries(element.attributes)
    .filter(counts)
    .map(([name, value]) => `${name.slice(name.indexOf(':') + 1)}=${collapse(value)}`);
  const inside = element.elements
    .filter((child) => !options.skips?.(child))
    .map((child) => canonicalForm(child, options));
  return `<${element.localName} ${attributes.sort().join('\0')}\0${element.href ?? ''}>${collapse(element.ownText)}${inside.join('')}</>`;
}
