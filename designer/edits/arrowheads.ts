import { insertElements } from '../../shared/document/edits.ts';
import { DEFINITIONS, isOneOf } from '../../shared/document/elements.ts';
import { createElement, ensureDefs } from '../../shared/document/fragments.ts';
import { inheritedStyles } from '../../shared/document/inherited-styles.ts';
import { localId, urlsIn } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { documentOf } from './ids.ts';
import { setStyle } from './styles.ts';

export const LINE_ENDS = ['marker-start', 'marker-end'] as const;
export type LineEnd = (typeof LINE_ENDS)[number];

export type Arrowhead = 'none' | 'arrow' | 'open-arrow';

/** In pixels. A line of this width or more gets a head that is smaller for its width. */
const THICK = 4;

const FILLED = { fill: 'context-stroke', stroke: 'none' };
const OPEN = {
  fill: 'none',
  stroke: 'context-stroke',
  'stroke-width': '1',
  'stroke-dasharray': 'none',
  'stroke-linecap': 'round',
  'stroke-linejoin': 'round',
};

/**
 * The heads, in widths of their line, which ends at the origin. A marker cannot hide the line's own square end, which
 * would stick out of a sharp tip. So each tip is rounded, and just covers that end.
 */
const HEADS = {
  arrow: {
    thin: { d: 'M-5-2.5 0-.5Q.5 0 0 .5L-5 2.5z', ...FILLED },
    thick: { d: 'M-2.4-1.8 0-.5Q.5 0 0 .5L-2.4 1.8z', ...FILLED },
  },
  'open-arrow': {
    thin: { d: 'M-4-2.6-.2 0-4 2.6', ...OPEN },
    thick: { d: 'M-2-1.7-.2 0-2 1.7', ...OPEN },
  },
};

/** A shape that has two ends. */
export function isOpenLine(element: XmlElement): boolean {
  return (
    element.is('line') ||
    element.is('polyline') ||
    (element.is('path') && !/z\s*$/i.test(element.attributes.d ?? 'z'))
  );
}

export function openLinesIn(element: XmlElement): XmlElement[] {
  if (isOpenLine(element)) return [element];
  return isOneOf(element, DEFINITIONS) ? [] : element.elements.flatMap(openLinesIn);
}

/** What the value of a marker property shows. `undefined` for a marker from another program. A tee's dot is no head. */
export function arrowheadOf(marker: string): Arrowhead | undefined {
  if (marker === 'none' || isJoint(marker)) return 'none';
  return /mnemo-((?:open-)?arrow)-(?:thin|thick)/.exec(localId(urlsIn(marker)[0]) ?? '')?.[1] as
    Arrowhead | undefined;
}

function isJoint(marker: string): boolean {
  return marker.includes('mnemo-joint');
}

/** `present` is the marker that the end shows now, and `width` the line's in pixels. */
export function setArrowhead(
  line: XmlElement,
  end: LineEnd,
  head: Arrowhead,
  present: string,
  width: number,
): void {
  if (head !== 'none') {
    setStyle(line, end, `url(#${ensureMarker(line, head, width < THICK ? 'thin' : 'thick')})`);
  } else if (arrowheadOf(present) !== 'none') {
    const mayBeOverruled =
      'class' in line.attributes ||
      /\bmarker\s*:/.test(line.attributes.style ?? '') ||
      inheritedStyles(line.parent).get(end) !== 'none';
    setStyle(line, end, mayBeOverruled ? 'none' : undefined);
  }
}

function ensureMarker(line: XmlElement, head: keyof typeof HEADS, size: 'thin' | 'thick'): string {
  const id = `mnemo-${head}-${size}`;
  const document = documentOf(line);
  if (document.byId(id)) return id;
  const defs = ensureDefs(document.root);
  const marker = createElement(defs, 'marker', { id, orient: 'auto-start-reverse', overflow: 'visible' });
  insertElements(defs, [marker]);
  insertElements(marker, [createElement(marker, 'path', HEADS[head][size])]);
  return id;
}
