import { BUILT_IN_PREFIX, symbolCopiesIn } from '../../shared/bindings/symbols/symbol-copies.ts';
import { setAttribute, setChildren, textNode } from '../../shared/document/edits.ts';
import { MNEMO } from '../../shared/document/namespaces.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { FACEPLATE_PREFIX } from '../../shared/model/project-files.ts';
import { phrasebook } from './phrasebook.ts';

const WORDED_ATTRIBUTES = ['label', 'confirm', 'title'];

const translated = new WeakSet<XmlElement>();
let phrases: ReadonlyMap<string, string> | undefined;

/** Words that are not Mnemo's own stay as they are. */
export function translate(text: string): string {
  return (phrases ??= phrasebook()).get(text.trim()) ?? text;
}

/** Puts a faceplate, or the built-in symbols of a screen, into the page's language. The project's own words stay. */
export function translateBuiltIn(screen: SvgDocument, name: string): SvgDocument {
  if (document.documentElement.lang === 'en') return screen;
  const copies = symbolCopiesIn(screen).filter(({ library }) => library.startsWith(BUILT_IN_PREFIX));
  const roots = name.startsWith(FACEPLATE_PREFIX) ? [screen.root] : copies.map(({ element }) => element);
  for (const element of roots.flatMap((root) => (translated.has(root) ? [] : root.subtree()))) {
    translated.add(element);
    if (element.is('text'))
      setChildren(
        element,
        element.children.map((child) => (child.kind === 'text' ? textNode(translate(child.value)) : child)),
      );
    for (const [attribute, value] of element.namespace === MNEMO ? Object.entries(element.attributes) : [])
      if (WORDED_ATTRIBUTES.includes(attribute)) setAttribute(element, attribute, translate(value));
  }
  return screen;
}

/** A bound text is translated only as it is shown, so that an expression sees the same label in every language. */
export function wordsShownBy(element: XmlElement, text: string): string {
  return translated.has(element) ? translate(text) : text;
}
