import { ensureChild, setAttribute, setChildren } from './edits.ts';
import { declarationName, isDeclaration, prefixOf, SVG } from './namespaces.ts';
import { parseXml } from './parse.ts';
import { attributesSource, elementSource, escapeText, withAttribute } from './start-tag.ts';
import type { XmlElement, XmlNode } from './tree.ts';

const DECLARED_ENTITY = /&(?!(?:amp|lt|gt|quot|apos);|#)/;

function declarationsAt(element: XmlElement): Record<string, string> {
  const lineage = [element, ...element.ancestors()].reverse();
  return Object.fromEntries(
    lineage.flatMap(({ attributes }) => Object.entries(attributes).filter(([name]) => isDeclaration(name))),
  );
}

/** Parses XML as it would be read inside `parent`. The elements belong to no document yet. */
function parseFragment(parent: XmlElement, source: string): XmlElement[] {
  const { root } = parseXml(`<fragment${attributesSource(declarationsAt(parent))}>${source}</fragment>`);
  const { elements } = root;
  setChildren(root, []);
  return elements;
}

export function parseElement(parent: XmlElement, source: string): XmlElement {
  const [element] = parseFragment(parent, source);
  if (!element) throw new Error(`No element in: ${source}`);
  return element;
}

/** A new SVG element, ready to go inside `parent`. `content` is XML already. */
export function createElement(
  parent: XmlElement,
  localName: string,
  attributes: Readonly<Record<string, string | undefined>> = {},
  content = '',
): XmlElement {
  const xmlns = parent.namespaceFor('') === SVG ? undefined : SVG;
  return parseElement(parent, elementSource(localName, { xmlns, ...attributes }, content));
}

export function ensureDefs(root: XmlElement): XmlElement {
  return ensureChild(root, 'defs', () => createElement(root, 'defs'));
}

/** An element's source with the file's own entities written out, for use in another file. */
function portableSource(node: XmlNode): string {
  if (node.kind === 'verbatim') return node.source;
  if (node.kind === 'text') {
    return DECLARED_ENTITY.test(node.source) && !node.source.startsWith('<![CDATA[')
      ? escapeText(node.value)
      : node.source;
  }
  const { startTag, endTag, attributes, children } = node.state;
  const start = DECLARED_ENTITY.test(startTag)
    ? `<${node.name}${attributesSource(attributes)}${endTag ? '>' : '/>'}`
    : startTag;
  return start + children.map(portableSource).join('') + endTag;
}

/** The namespaces that an element takes from the elements around it. */
function borrowedNamespaces(element: XmlElement): Map<string, string> {
  const borrowed = new Map<string, string>();
  for (const { name, attributes } of element.subtree()) {
    const prefixed = Object.keys(attributes).filter(
      (attribute) => attribute.includes(':') && !isDeclaration(attribute),
    );
    for (const prefix of [name, ...prefixed].map(prefixOf)) {
      const isOwn = prefix === 'xml' || declarationName(prefix) in element.attributes;
      const namespace = isOwn ? undefined : element.parent?.namespaceFor(prefix);
      if (namespace !== undefined) borrowed.set(prefix, namespace);
    }
  }
  return borrowed;
}

function sourceDeclaring(element: XmlElement, namespaces: Iterable<readonly [string, string]>): string {
  let source = portableSource(element);
  for (const [prefix, namespace] of namespaces)
    source = withAttribute(source, declarationName(prefix), namespace);
  return source;
}

/** An element's source as a document of its own. */
export function standaloneSource(element: XmlElement): string {
  return sourceDeclaring(element, borrowedNamespaces(element));
}

/** Copies an element of any document, ready to go inside `parent`, whose root gains the namespaces it lacks. */
export function copyElement(element: XmlElement, parent: XmlElement): XmlElement {
  const root = parent.ancestors().at(-1) ?? parent;
  const conflicting: [string, string][] = [];
  for (const [prefix, namespace] of borrowedNamespaces(element)) {
    const present = parent.namespaceFor(prefix);
    if (present === undefined && prefix !== '') setAttribute(root, declarationName(prefix), namespace);
    else if (present !== namespace) conflicting.push([prefix, namespace]);
  }
  return parseElement(parent, sourceDeclaring(element, conflicting));
}
