import { declarationName, USUAL_PREFIXES, XLINK } from './namespaces.ts';
import { escapeText, withAttribute, writable } from './start-tag.ts';
import type { XmlElement, XmlNode, XmlText } from './tree.ts';

/** Indentation inside these would be drawn. */
const TEXT_CONTENT = new Set([
  'text',
  'tspan',
  'textPath',
  'flowRoot',
  'flowPara',
  'desc',
  'title',
  'foreignObject',
]);

export function textNode(value: string): XmlText {
  return { kind: 'text', value: writable(value), source: escapeText(value) };
}

/** Given `undefined`, it removes the attribute. */
export function setAttribute(element: XmlElement, name: string, value: string | undefined): void {
  if (element.attributes[name] === value) return;
  const entries = Object.entries({ ...element.attributes, [name]: value && writable(value) });
  const attributes = Object.create(null) as Record<string, string>;
  for (const [key, kept] of entries) if (kept !== undefined) attributes[key] = kept;
  element.change({ attributes, startTag: withAttribute(element.state.startTag, name, value) });
}

export function setAttributes(
  element: XmlElement,
  values: Readonly<Record<string, string | undefined>>,
): void {
  for (const [name, value] of Object.entries(values)) setAttribute(element, name, value);
}

export function setAttributeIn(
  element: XmlElement,
  namespace: string,
  localName: string,
  value: string | undefined,
): void {
  const present = element.attributeNameIn(namespace, localName);
  if (present === undefined && value === undefined) return;
  setAttribute(element, present ?? `${ensurePrefix(element, namespace)}:${localName}`, value);
}

/** Inkscape resolves only `xlink:href`, so that is what a new link gets. */
export function setHref(element: XmlElement, href: string): void {
  const hasPlain = element.attributes.href !== undefined;
  if (hasPlain) setAttribute(element, 'href', href);
  if (!hasPlain || element.attributeNameIn(XLINK, 'href')) setAttributeIn(element, XLINK, 'href', href);
}

/** The prefix that `namespace` has at `element`. Where it has none, the root declares its usual one. */
export function ensurePrefix(element: XmlElement, namespace: string): string {
  const lineage = [element, ...element.ancestors()];
  for (const { attributes } of lineage) {
    for (const name in attributes) {
      const prefix = name.startsWith('xmlns:') ? name.slice('xmlns:'.length) : undefined;
      if (prefix && element.namespaceFor(prefix) === namespace) return prefix;
    }
  }
  const usual = [...USUAL_PREFIXES].find(([, known]) => known === namespace)?.[0] ?? 'ns';
  let prefix = usual;
  for (let suffix = 2; element.namespaceFor(prefix) !== undefined; suffix++) prefix = `${usual}${suffix}`;
  setAttribute(lineage.at(-1) ?? element, declarationName(prefix), namespace);
  return prefix;
}

export function setChildren(element: XmlElement, children: readonly XmlNode[]): void {
  const { startTag, endTag } = element.state;
  if (endTag !== '' || children.length === 0) element.change({ children });
  else
    element.change({
      children,
      startTag: `${startTag.slice(0, -2).trimEnd()}>`,
      endTag: `</${element.name}>`,
    });
}

export function setText(element: XmlElement, value: string): void {
  setChildren(element, value ? [textNode(value)] : []);
}

function isBlank(node: XmlNode | undefined): node is XmlText {
  return node?.kind === 'text' && node.value.trim() === '';
}

/** The line break and indentation before a node, where it starts a line of its own. */
function leadOf(siblings: readonly XmlNode[], index: number): XmlText | undefined {
  const previous = siblings[index - 1];
  const source = isBlank(previous) ? /\r?\n[ \t]*$/.exec(previous.source)?.[0] : undefined;
  return source === undefined ? undefined : { kind: 'text', value: source.replace('\r', ''), source };
}

function leadOfElement(element: XmlElement): XmlText | undefined {
  const { parent, document } = element;
  if (parent) return leadOf(parent.children, parent.children.indexOf(element));
  return document && { kind: 'text', value: '\n', source: document.lineBreak };
}

/** Inserts elements before `next`, or last, indented as their neighbours are. */
export function insertElements(parent: XmlElement, elements: readonly XmlElement[], next?: XmlElement): void {
  if (elements.length === 0) return;
  removeElements(elements);
  const { children } = parent;
  const isInline = TEXT_CONTENT.has(parent.localName);
  const neighbour = next ?? parent.elements.at(-1);
  if (!neighbour) {
    const outer = isInline || !children.every(isBlank) ? undefined : leadOfElement(parent);
    const inner = outer && { ...outer, value: `${outer.value}  `, source: `${outer.source}  ` };
    setChildren(
      parent,
      outer && inner
        ? [...elements.flatMap((element) => [inner, element]), outer]
        : [...children, ...elements],
    );
    return;
  }
  const index = children.indexOf(neighbour);
  const lead = isInline ? undefined : leadOf(children, index);
  const nodes = elements.flatMap((element) =>
    lead ? (next ? [element, lead] : [lead, element]) : [element],
  );
  const at = next ? index : index + 1;
  setChildren(parent, [...children.slice(0, at), ...nodes, ...children.slice(at)]);
}

/** Removes elements with the indentation before them, so that no blank lines pile up. */
export function removeElements(elements: readonly XmlElement[]): void {
  const doomed = new Set<XmlNode | undefined>(elements);
  for (const parent of new Set(elements.map((element) => element.parent))) {
    if (!parent) continue;
    const { children } = parent;
    const keepsSpace = TEXT_CONTENT.has(parent.localName) && !parent.is('desc');
    const isLead = (index: number): boolean =>
      !keepsSpace && doomed.has(children[index + 1]) && leadOf(children, index + 1) !== undefined;
    setChildren(
      parent,
      children.filter((child, index) => !doomed.has(child) && !isLead(index)),
    );
  }
}

export function replaceElement(old: XmlElement, replacement: XmlElement): void {
  const { parent } = old;
  if (parent)
    setChildren(
      parent,
      parent.children.map((child) => (child === old ? replacement : child)),
    );
}

export function nextElement(element: XmlElement): XmlElement | undefined {
  const siblings = element.parent?.elements ?? [];
  return siblings[siblings.indexOf(element) + 1];
}

/** The first child of that name, which is made if there is none. */
export function ensureChild(parent: XmlElement, localName: string, make: () => XmlElement): XmlElement {
  const present = parent.child(localName);
  if (present) return present;
  const child = make();
  insertElements(
    parent,
    [child],
    parent.elements.find((sibling) => !sibling.is('title')),
  );
  return child;
}
