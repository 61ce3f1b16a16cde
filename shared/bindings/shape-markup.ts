import type { Finding } from '../document/finding.ts';
import { MNEMO, SVG } from '../document/namespaces.ts';
import type { XmlElement } from '../document/tree.ts';
import { fillsBox, isDynamic, isMarkupKind, propertiesOf, type Markup, type MarkupKind } from './markup.ts';
import { MarkupError } from './markup-error.ts';
import type { Property } from './properties.ts';
import { readMarkup } from './read-markup.ts';

/** One markup element of a shape: what it says, or why it cannot be read. */
export type MarkupEntry =
  | { readonly element: XmlElement; readonly markup: Markup; readonly fault?: undefined }
  | { readonly element: XmlElement; readonly markup?: undefined; readonly fault: Finding };

const NONE: readonly never[] = [];

/** A forgotten prefix must show as a mistake, not pass for a description. */
function lacksPrefix({ namespace, localName }: XmlElement): boolean {
  return namespace === SVG && (isMarkupKind(localName) || localName === 'dynamic' || localName === 'command');
}

/** A shape's markup stands in its `<desc>` children, or directly inside it. */
export function markupElementsOf(shape: XmlElement): readonly XmlElement[] {
  let found: XmlElement[] | undefined;
  if (shape.namespace === MNEMO || shape.is('desc') || shape.is('metadata')) return NONE;
  for (const child of shape.children) {
    if (child.kind !== 'element') continue;
    if (child.namespace === MNEMO) (found ??= []).push(child);
    else if (child.is('desc'))
      (found ??= []).push(
        ...child.elements.filter((inner) => inner.namespace === MNEMO || lacksPrefix(inner)),
      );
  }
  return found ?? NONE;
}

export function readShapeMarkup(shape: XmlElement): readonly MarkupEntry[] {
  const elements = markupElementsOf(shape);
  if (elements.length === 0) return NONE;
  const driven = new Set<Property>();
  const taken = new Set<string>();
  return elements.map((element) => {
    try {
      if (lacksPrefix(element))
        throw new MarkupError(
          `<${element.name}> lacks Mnemo's prefix; write m:${element.localName}`,
          element,
        );
      const markup = readMarkup(element);
      const sole = soleRoleOf(markup);
      if (sole !== undefined && taken.has(sole))
        throw new MarkupError(`a shape has one ${sole}; remove this one`, element);
      if (sole !== undefined) taken.add(sole);
      for (const property of isDynamic(markup) ? propertiesOf(markup) : NONE) {
        if (driven.has(property))
          throw new MarkupError(`${property} is bound twice on this shape; remove one binding`, element);
        driven.add(property);
      }
      return { element, markup };
    } catch (error) {
      if (!(error instanceof MarkupError)) throw error;
      return { element, fault: error.finding };
    }
  });
}

/** What a shape can have only one of. */
function soleRoleOf(markup: Markup): string | undefined {
  if (fillsBox(markup.kind)) return 'widget or frame';
  if (markup.kind === 'map') return `m:map of ${markup.member}`;
  if (markup.kind === 'port') return `port named ${markup.name}`;
  if (markup.kind === 'param' || markup.kind === 'with') return `m:${markup.kind} named ${markup.name}`;
  return ['scope', 'expects', 'button', 'connect', 'adapt'].includes(markup.kind)
    ? `m:${markup.kind}`
    : undefined;
}

export function markupOfKind<Kind extends MarkupKind>(
  entries: readonly MarkupEntry[],
  kind: Kind,
): Markup<Kind>[] {
  return entries.flatMap(({ markup }) => (markup?.kind === kind ? [markup as Markup<Kind>] : []));
}
