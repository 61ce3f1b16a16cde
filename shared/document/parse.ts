import * as xml from '@rgrove/parse-xml';
import { DocumentError } from './document-error.ts';
import { Entities, EntityError } from './entities.ts';
import { LIMITS } from './limits.ts';
import { positionIn } from './line-index.ts';
import {
  declarationName,
  isDeclaration,
  prefixOf,
  SVG,
  USUAL_PREFIXES,
  XML,
  type Namespaces,
} from './namespaces.ts';
import { guardSize, TOO_DEEP } from './size-guard.ts';
import { SvgDocument } from './svg-document.ts';
import { XmlElement, type XmlNode } from './tree.ts';
import { explainXmlError } from './xml-errors.ts';

/** The parser stops at an entity that is empty, so one stands as this character, which XML forbids, until it is done. */
const NOTHING = '\uFFFF';

/** An attribute may be called `constructor`. */
const NO_MEMBERS = Object.create(null) as object;

/** Parses any well-formed XML. Throws `DocumentError`. */
export function parseXml(source: string): SvgDocument {
  guardSize(source);
  const root = parseRoot(source);
  return new SvgDocument(source, convertElement(root, source, new Map([['xml', XML]]), 1), root.end);
}

export function parseSvg(source: string): SvgDocument {
  const document = parseXml(source);
  const { root } = document;
  if (root.is('svg')) return document;
  const message =
    root.localName === 'svg'
      ? `<svg> lacks its namespace; add xmlns="${SVG}"`
      : `this is not SVG: its root element is <${root.name}>; export the drawing as SVG`;
  throw new DocumentError(message, document.positionAt(root.offset));
}

function parseRoot(source: string): xml.XmlElement {
  const entities = new Entities(source);
  try {
    const { root } = xml.parseXml(source, {
      includeOffsets: true,
      preserveCdata: true,
      preserveComments: true,
      resolveUndefinedEntity: (reference) => {
        const text = entities.text(reference.slice(1, -1));
        return text === '' ? NOTHING : text;
      },
    });
    if (!root) throw new DocumentError('the file holds no element');
    return root;
  } catch (error) {
    if (error instanceof xml.XmlError) throw explainXmlError(error, source);
    if (error instanceof EntityError) {
      throw new DocumentError(
        error.message,
        positionIn(source, Math.max(0, source.lastIndexOf(`&${error.entity};`))),
      );
    }
    if (error instanceof RangeError) throw new DocumentError(TOO_DEEP);
    throw error;
  }
}

function convertElement(
  parsed: xml.XmlElement,
  source: string,
  outer: Namespaces,
  depth: number,
): XmlElement {
  if (depth > LIMITS.nesting + 1) throw new DocumentError(TOO_DEEP, positionIn(source, parsed.start));
  const { name, start, end } = parsed;
  const attributes = attributesOf(parsed);
  const namespaces = namespacesInside(attributes, outer);
  for (const attribute in attributes)
    if (attribute.includes(':') && !isDeclaration(attribute))
      namespaceOf(attribute, namespaces, source, start);

  const closesItself = source.charAt(end - 2) === '/';
  const contentEnd = closesItself ? end : source.lastIndexOf('<', end - 1);
  const contentStart = parsed.children[0]?.start ?? contentEnd;
  const children = parsed.children.map((child, index): XmlNode => {
    if (child instanceof xml.XmlElement) return convertElement(child, source, namespaces, depth + 1);
    const own = source.slice(child.start, parsed.children[index + 1]?.start ?? contentEnd);
    return child instanceof xml.XmlText
      ? { kind: 'text', value: withoutNothing(child.text), source: own }
      : { kind: 'verbatim', source: own };
  });
  return new XmlElement(name, namespaceOf(name, namespaces, source, start), start, {
    startTag: source.slice(start, contentStart),
    endTag: source.slice(contentEnd, end),
    attributes,
    children,
  });
}

function withoutNothing(text: string): string {
  return text.includes(NOTHING) ? text.replaceAll(NOTHING, '') : text;
}

/** The parser's own record has no prototype, so engines keep it as a hash table, which is large and slow to go through. */
function attributesOf(parsed: xml.XmlElement): Record<string, string> {
  const attributes = Object.create(NO_MEMBERS) as Record<string, string>;
  for (const name in parsed.attributes) attributes[name] = withoutNothing(parsed.attributes[name] ?? '');
  return attributes;
}

function namespacesInside(attributes: Record<string, string>, outer: Namespaces): Namespaces {
  let inner: Map<string, string> | undefined;
  for (const name in attributes) {
    if (!isDeclaration(name)) continue;
    inner ??= new Map(outer);
    inner.set(name.slice('xmlns:'.length), attributes[name] ?? '');
  }
  return inner ?? outer;
}

function namespaceOf(name: string, namespaces: Namespaces, source: string, offset: number): string {
  const prefix = prefixOf(name);
  const namespace = namespaces.get(prefix);
  if (namespace !== undefined || prefix === '') return namespace ?? '';
  const declaration = `${declarationName(prefix)}="${USUAL_PREFIXES.get(prefix) ?? '…'}"`;
  throw new DocumentError(
    `the prefix of "${name}" is not declared; add ${declaration} to the root element`,
    positionIn(source, offset),
  );
}
