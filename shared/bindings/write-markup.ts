import {
  ensurePrefix,
  insertElements,
  removeElements,
  replaceElement,
  setAttribute,
  setChildren,
  textNode,
} from '../document/edits.ts';
import { copyElement, createElement, parseElement } from '../document/fragments.ts';
import { MNEMO } from '../document/namespaces.ts';
import { elementSource } from '../document/start-tag.ts';
import type { XmlElement } from '../document/tree.ts';
import { printExpression } from '../grammar/print-expression.ts';
import type { Fields } from './fields.ts';
import { isDynamic, MARKUP, namesCommand, PARTS, partsIn, propertiesOf, usualEventOf } from './markup.ts';
import type { EnumRow, Markup } from './markup.ts';
import { readShapeMarkup } from './shape-markup.ts';

/** Inkscape deletes a `<desc>` that has no text, so ours always begins with words. */
const OUR_WORDS = 'Mnemo: ';

function printFields(fields: Fields, values: object): Record<string, string | undefined> {
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => {
      const value: unknown = Reflect.get(values, name);
      return [name, value === undefined ? undefined : field.print(value)];
    }),
  );
}

export function markupSource(markup: Markup, prefix: string): string {
  const content =
    markup.kind === 'enum'
      ? markup.rows.map((row) => rowSource(row, prefix))
      : partsIn(markup).map((part) =>
          elementSource(`${prefix}:${part.kind}`, printFields(PARTS[part.kind], part)),
        );
  return elementSource(
    `${prefix}:${markup.kind}`,
    printFields(MARKUP[markup.kind], markup),
    content.join(''),
  );
}

function rowSource({ when, values }: EnumRow, prefix: string): string {
  return elementSource(`${prefix}:${when ? 'case' : 'otherwise'}`, {
    when: when && printExpression(when),
    ...values,
  });
}

export function addMarkup(shape: XmlElement, markup: Markup): XmlElement {
  return addMarkupSource(shape, (prefix) => markupSource(markup, prefix));
}

/** Adds markup that is given as XML, which need not be complete yet. */
export function addMarkupSource(shape: XmlElement, sourceFor: (prefix: string) => string): XmlElement {
  return appendToDesc(shape, (desc) => parseElement(desc, sourceFor(ensurePrefix(desc, MNEMO))));
}

/** Adds a copy of a markup element as it is written, even one that cannot be read. */
export function addMarkupCopy(shape: XmlElement, original: XmlElement): XmlElement {
  return appendToDesc(shape, (desc) => copyElement(original, desc));
}

/** What others have put on or in the old element is kept. */
export function replaceMarkup(element: XmlElement, markup: Markup): XmlElement {
  const { parent } = element;
  if (!parent) throw new Error('The markup to replace is no longer in a document.');
  const replacement = parseElement(parent, markupSource(markup, ensurePrefix(parent, MNEMO)));
  for (const [name, value] of Object.entries(element.attributes))
    if (name === 'id' || name.includes(':')) setAttribute(replacement, name, value);
  const foreign = element.children.filter(
    (child) => child.kind !== 'text' && (child.kind !== 'element' || child.namespace !== MNEMO),
  );
  if (foreign.length > 0) {
    setChildren(
      element,
      element.children.filter((child) => !foreign.includes(child)),
    );
    setChildren(replacement, [...foreign, ...replacement.children]);
  }
  replaceElement(element, replacement);
  refreshWords(parent);
  return replacement;
}

export function removeMarkup(element: XmlElement): void {
  const { parent } = element;
  removeElements([element]);
  if (!parent || !isOurDesc(parent)) return;
  if (parent.elements.length > 0) refreshWords(parent);
  else removeElements([parent]);
}

export function isOurDesc(element: XmlElement): boolean {
  return element.is('desc') && element.ownText.trimStart().startsWith(OUR_WORDS.trim());
}

function appendToDesc(shape: XmlElement, make: (desc: XmlElement) => XmlElement): XmlElement {
  const desc = shape.elements.find(isOurDesc) ?? addDesc(shape);
  const element = make(desc);
  insertElements(desc, [element]);
  refreshWords(desc);
  return element;
}

/** It goes after the author's own description, because Inkscape shows and rewrites only the first. */
function addDesc(shape: XmlElement): XmlElement {
  const desc = createElement(shape, 'desc', {}, OUR_WORDS);
  const { children } = shape;
  const at =
    children.findLastIndex((child) => child.kind === 'element' && (child.is('desc') || child.is('title'))) +
    1;
  setChildren(shape, [...children.slice(0, at), desc, ...children.slice(at)]);
  return desc;
}

/** Brings the words of our `<desc>` up to date with the markup in it. */
export function refreshWords(desc: XmlElement): void {
  const [first, ...rest] = desc.children;
  if (!isOurDesc(desc) || !desc.parent || first?.kind !== 'text') return;
  const words = readShapeMarkup(desc.parent).flatMap(({ element, markup }): string[] => {
    if (markup && isDynamic(markup)) return propertiesOf(markup);
    const { localName, attributes } = element;
    return [namesCommand(localName) ? (attributes.on ?? usualEventOf(localName)) : localName];
  });
  const indentation = /\r?\n\s*$/.exec(first.source)?.[0] ?? '';
  const text = textNode(OUR_WORDS + [...new Set(words)].join(', '));
  setChildren(desc, [
    { ...text, value: text.value + indentation, source: text.source + indentation },
    ...rest,
  ]);
}
