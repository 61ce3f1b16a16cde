import { ensurePrefix, insertElements, setAttribute } from '../../shared/document/edits.ts';
import { parseElement } from '../../shared/document/fragments.ts';
import { INKSCAPE, SODIPODI } from '../../shared/document/namespaces.ts';
import { parseNumbers } from '../../shared/document/page.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import { elementSource } from '../../shared/document/start-tag.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { Box } from '../../shared/geometry/box.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { documentOf, idSupply } from './ids.ts';

// Guides are stored as Inkscape stores them: in user units, from the page's bottom left corner, with y running up.

/** An endless line on the page. */
export interface GuideLine {
  readonly through: Point;
  /** It stands at right angles to the line, and has the length 1. */
  readonly normal: Point;
}

export interface PageGuide extends GuideLine {
  readonly element: XmlElement;
  readonly isLocked: boolean;
}

export const NORMALS = { horizontal: { x: 0, y: 1 }, vertical: { x: 1, y: 0 } } as const;

function normalOf(orientation: string | undefined): Point {
  if (orientation === 'horizontal' || orientation === 'vertical') return NORMALS[orientation];
  const [x = 0, y = 0] = parseNumbers(orientation);
  const length = Math.hypot(x, y);
  return length > 0 ? { x: x / length, y: -y / length } : NORMALS.vertical;
}

export function readGuides(root: XmlElement, page: Box): PageGuide[] {
  const elements = root.child('namedview', SODIPODI)?.elements ?? [];
  return elements
    .filter((element) => element.is('guide', SODIPODI))
    .map((element) => {
      // Old files give one number, which is measured across the guide.
      const [x = 0, y = x] = parseNumbers(element.attributes.position);
      return {
        element,
        through: { x: page.x + x, y: page.y + page.height - y },
        normal: normalOf(element.attributes.orientation),
        isLocked: element.attributeIn(INKSCAPE, 'locked') === 'true',
      };
    });
}

export function moveGuide(guide: XmlElement, { x, y }: Point, page: Box): void {
  setAttribute(guide, 'position', `${printNumber(x - page.x)},${printNumber(page.y + page.height - y)}`);
}

/** `view` is the document's `sodipodi:namedview`. */
export function addGuide(view: XmlElement, { through, normal }: GuideLine, page: Box): XmlElement {
  const attributes = {
    id: idSupply(documentOf(view))('guide1'),
    orientation: `${printNumber(normal.x)},${printNumber(-normal.y)}`,
  };
  const guide = parseElement(view, elementSource(`${ensurePrefix(view, SODIPODI)}:guide`, attributes));
  insertElements(view, [guide]);
  moveGuide(guide, through, page);
  return guide;
}

/** How far a point lies from a guide, in the direction of its normal. */
export function offsetFrom({ through, normal }: GuideLine, { x, y }: Point): number {
  return (x - through.x) * normal.x + (y - through.y) * normal.y;
}

/** The coordinate that is the same all along a guide. A slanted guide has none. */
export function axisOf({ normal }: GuideLine): 'x' | 'y' | undefined {
  return Math.abs(normal.y) < 1e-6 ? 'x' : Math.abs(normal.x) < 1e-6 ? 'y' : undefined;
}
