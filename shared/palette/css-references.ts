import { MNEMO } from '../document/namespaces.ts';
import type { XmlElement } from '../document/tree.ts';
import { coloursNamedIn } from './references.ts';

interface CssReference {
  readonly name: string;
  readonly element: XmlElement;
  /** Absent for the text of a style sheet. */
  readonly attribute: string | undefined;
  readonly offset: number;
}

const CSS_ATTRIBUTES = ['style', 'fill', 'stroke', 'color', 'stop-color', 'flood-color'];

/**
 * Where a drawing's own CSS says `var(--name)` and means a palette colour. A variable that the drawing defines, or
 * gives a fallback, is the drawing's own business.
 */
export function cssReferencesIn(root: XmlElement): CssReference[] {
  const defined = new Set<string | undefined>();
  const found: CssReference[] = [];
  const read = (element: XmlElement, attribute: string | undefined, css: string | undefined): void => {
    if (!css?.includes('--')) return;
    for (const [, name] of css.matchAll(/--([^\s:;,(){}]+)\s*[:{]/g)) defined.add(name);
    for (const reference of coloursNamedIn(css)) found.push({ ...reference, element, attribute });
  };
  for (const element of root.subtree()) {
    if (element.namespace === MNEMO) continue;
    if (element.is('style')) read(element, undefined, element.ownText);
    for (const attribute of CSS_ATTRIBUTES) read(element, attribute, element.attributes[attribute]);
  }
  return found.filter(({ name }) => !defined.has(name));
}
