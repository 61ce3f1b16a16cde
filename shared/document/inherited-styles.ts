import { notedStyle } from '../palette/drawn-colours.ts';
import { writeNote } from '../palette/write-note.ts';
import { setAttribute } from './edits.ts';
import { GRAPHICS, isOneOf } from './elements.ts';
import { declaredStyle } from './style.ts';
import type { XmlElement } from './tree.ts';

/** The properties that pass from a group to its members, with the values that hold where nothing sets them. */
export const INHERITED: Readonly<Record<string, string>> = {
  fill: '#000000',
  'fill-opacity': '1',
  'fill-rule': 'nonzero',
  stroke: 'none',
  'stroke-width': '1',
  'stroke-opacity': '1',
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter',
  'stroke-miterlimit': '4',
  'stroke-dasharray': 'none',
  'marker-start': 'none',
  'marker-mid': 'none',
  'marker-end': 'none',
  color: '#000000',
  visibility: 'visible',
  'font-family': 'serif',
  'font-size': '16',
  'font-weight': 'normal',
  'font-style': 'normal',
  'letter-spacing': 'normal',
  'text-anchor': 'start',
  'dominant-baseline': 'auto',
};

function isTextProperty(property: string): boolean {
  return /^(font|letter|text|dominant)-/.test(property);
}

/** What a container passes on to its members. A palette colour is given as its note. */
export function inheritedStyles(container: XmlElement | undefined): Map<string, string> {
  const lineage = container ? [container, ...container.ancestors()] : [];
  const valueOf = (property: string): string | undefined =>
    lineage.map((holder) => notedStyle(holder, property)).find((value) => value && value !== 'inherit');
  return new Map(
    Object.entries(INHERITED).map(([property, initial]) => [property, valueOf(property) ?? initial]),
  );
}

/** Keeps an element looking as it did, when it goes from under one set of inherited styles to another. */
export function keepInherited(
  element: XmlElement,
  from: ReadonlyMap<string, string>,
  to: ReadonlyMap<string, string>,
): void {
  const mayHoldText =
    !isOneOf(element, GRAPHICS) ||
    ['g', 'a', 'use', 'text', 'switch', 'svg', 'flowRoot'].includes(element.localName);
  for (const [property, value] of from) {
    const matters = mayHoldText || !isTextProperty(property);
    if (matters && value !== to.get(property) && declaredStyle(element, property) === undefined)
      setAttribute(element, property, writeNote(element, property, value));
  }
}
