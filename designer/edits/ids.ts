import { renameIds } from '../../shared/bindings/symbols/transplant.ts';
import { insertElements, setAttribute, setText } from '../../shared/document/edits.ts';
import { createElement } from '../../shared/document/fragments.ts';
import { isValidId } from '../../shared/document/references.ts';
import { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { EditRefused } from './edit-refused.ts';

export function documentOf(element: XmlElement): SvgDocument {
  const document = SvgDocument.of(element);
  if (!document) throw new Error(`<${element.name}> is not in a document.`);
  return document;
}

/** Hands out ids that neither the document nor an earlier call has. */
export function idSupply(document: SvgDocument): (wish: string) => string {
  const given = new Set<string>();
  const lastNumbers = new Map<string, number>();
  return (wish) => {
    const stem = wish.replace(/\d+$/, '');
    let id = wish;
    while (document.byId(id) || given.has(id)) {
      const number = (lastNumbers.get(stem) ?? 1) + 1;
      lastNumbers.set(stem, number);
      id = `${stem}${number}`;
    }
    given.add(id);
    return id;
  };
}

/** A name as it can stand in an id. */
export function idFromName(name: string): string {
  const id = name
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
  return /^\p{L}/u.test(id) ? id : `shape-${id}`;
}

export function ensureId(element: XmlElement): string {
  const document = documentOf(element);
  if (element.id !== undefined && document.byId(element.id) === element) return element.id;
  const id = idSupply(document)(element.id ?? `${element.localName}1`);
  setAttribute(element, 'id', id);
  return id;
}

/** Gives copies ids of their own, and points their references to one another at those. */
export function giveFreshIds(
  copies: readonly XmlElement[],
  document: SvgDocument,
  wishFor: (id: string) => string = String,
): void {
  const supply = idSupply(document);
  const elements = copies.flatMap((copy) => copy.subtree());
  const fresh = new Map(
    elements.flatMap(({ id }) => (id === undefined ? [] : [[id, supply(wishFor(id))] as const])),
  );
  for (const element of elements) renameIds(element, (id) => fresh.get(id) ?? id);
}

/** Adds a new element with an id, before `next` or on top. `content` is XML already. */
export function addElement(
  parent: XmlElement,
  name: string,
  attributes: Readonly<Record<string, string | undefined>>,
  { content = '', next }: { content?: string; next?: XmlElement } = {},
): XmlElement {
  const { id: wish = `${name}1`, ...rest } = attributes;
  const element = createElement(parent, name, { id: idSupply(documentOf(parent))(wish), ...rest }, content);
  insertElements(parent, [element], next);
  return element;
}

/** Changes an element's id, and every reference to it. */
export function changeId(element: XmlElement, id: string): void {
  const document = documentOf(element);
  if (!isValidId(id))
    throw new EditRefused('An id starts with a letter, and holds only letters, digits and _ . -');
  if (document.byId(id)) throw new EditRefused(`Another shape has the id "${id}".`);
  const old = element.id;
  const isReferable = old !== undefined && document.byId(old) === element;
  setAttribute(element, 'id', id);
  for (const other of isReferable ? document.root.subtree() : []) {
    if (other.id !== old) renameIds(other, (each) => (each === old ? id : each));
    if (other.is('style') && other.ownText.includes(`#${old ?? ''}`))
      setText(
        other,
        other.ownText.replace(/#([\p{L}\p{N}_-]+)(?=[^{}]*\{)/gu, (selector, name) =>
          name === old ? `#${id}` : selector,
        ),
      );
  }
}
