import { setAttribute } from '../../shared/document/edits.ts';
import { DEFINITIONS, GRAPHICS, isHtml, isOneOf, TEXT_PARTS } from '../../shared/document/elements.ts';
import { INHERITED } from '../../shared/document/inherited-styles.ts';
import { SODIPODI } from '../../shared/document/namespaces.ts';
import { declarationsOf, declaredStyle, withDeclaration } from '../../shared/document/style.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { NOTE_PREFIX, noteFor, printNote } from '../../shared/palette/drawn-colours.ts';
import type { Palette } from '../../shared/palette/palette.ts';
import { writeNote } from '../../shared/palette/write-note.ts';

/**
 * Writes a property where the element already has it. With a class it goes into `style`, which a class cannot overrule.
 * A palette colour is given as its note.
 */
export function setStyle(element: XmlElement, property: string, value: string | undefined): void {
  const declarations = declarationsOf(element).filter(([name]) => !name.startsWith(NOTE_PREFIX));
  const isInStyle = declarations.some(([name]) => name === property);
  const needsStyle =
    'class' in element.attributes || (declarations.length > 0 && !(property in element.attributes));
  if (!isInStyle && (value === undefined || !needsStyle)) {
    setAttribute(element, property, writeNote(element, property, value));
  } else {
    setInlineStyle(element, property, value);
  }
}

export function setInlineStyle(element: XmlElement, property: string, value: string | undefined): void {
  const plain = writeNote(element, property, value);
  const css =
    plain !== undefined && property === 'font-size' && /^[\d.]+$/.test(plain) ? `${plain}px` : plain;
  setAttribute(element, 'style', withDeclaration(element, property, css));
  setAttribute(element, property, undefined);
}

/** Draws a shape's fill or stroke in the palette colour of that name. */
export function setPaletteColour(
  element: XmlElement,
  property: 'fill' | 'stroke',
  name: string,
  palette: Palette,
): void {
  setStyle(element, property, printNote(noteFor(name, palette)));
}

/** Sets a property on a shape, and on those inside it that would otherwise keep their own. What has no paint keeps none. */
export function applyStyle(element: XmlElement, property: string, value: string): void {
  setStyle(element, property, value);
  if (!(property in INHERITED)) return;
  // An HTML label has a colour in place of a fill, and each of its parts may set its own font.
  const inLabels = property === 'fill' ? 'color' : property.startsWith('font-') ? property : undefined;
  for (const part of element.subtree())
    if (inLabels && isHtml(part) && part.ownText.trim() && !value.startsWith('url('))
      setInlineStyle(part, inLabels, value);
  const visit = (part: XmlElement): void => {
    if (isOneOf(part, DEFINITIONS) || !(isOneOf(part, GRAPHICS) || isOneOf(part, TEXT_PARTS))) return;
    const own = declaredStyle(part, property);
    const keepsNone = own === 'none' && (property === 'fill' || property === 'stroke');
    if (!keepsNone && (own !== undefined || 'class' in part.attributes)) setStyle(part, property, value);
    part.elements.forEach(visit);
  };
  element.elements.forEach(visit);
}

export function isHidden(element: XmlElement): boolean {
  return declaredStyle(element, 'display') === 'none';
}

export function isLocked(element: XmlElement): boolean {
  return element.attributeIn(SODIPODI, 'insensitive') !== undefined;
}
