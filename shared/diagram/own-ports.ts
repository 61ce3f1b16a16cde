import { markupElementsOf, readShapeMarkup } from '../bindings/shape-markup.ts';
import { setAttributes } from '../document/edits.ts';
import { isOneOf, SHAPES } from '../document/elements.ts';
import { readOutline } from '../document/outline.ts';
import { printNumber } from '../document/print-number.ts';
import type { SvgDocument } from '../document/svg-document.ts';
import type { XmlElement } from '../document/tree.ts';
import {
  apply,
  distance,
  invert,
  type Matrix,
  multiply,
  type Point,
  scaling,
  translation,
} from '../geometry/matrix.ts';
import { boxOfOutline } from './extent.ts';
import { isSamePoint, NEAR } from './polyline.ts';
import { transformSide } from './sides.ts';

// A rectangle or a path is moved by changing its own numbers, and not its transform. Its ports must then change too.

export function portElementsOf(shape: XmlElement): XmlElement[] {
  return markupElementsOf(shape).filter(({ localName }) => localName === 'port');
}

/** Transforms a shape's ports in its own coordinates. Returns whether any has moved. */
export function movePorts(shape: XmlElement, matrix: Matrix): boolean {
  let hasMoved = false;
  for (const { element, markup } of readShapeMarkup(shape)) {
    if (markup?.kind !== 'port') continue;
    const at = apply(matrix, markup);
    const side = transformSide(matrix, markup.side);
    if (isSamePoint(at, markup) && side === markup.side) continue;
    setAttributes(element, { x: printNumber(at.x), y: printNumber(at.y), side });
    hasMoved = true;
  }
  return hasMoved;
}

/** The shapes whose ports another program may have left behind. */
export function outlinesWithPorts(document: SvgDocument): XmlElement[] {
  const shapes = document
    .named('port')
    .flatMap(({ parent }) => (parent?.is('desc') ? parent.parent : parent) ?? []);
  return [...new Set(shapes)].filter((shape) => isOneOf(shape, SHAPES) || shape.is('image'));
}

export function hasSamePorts(one: XmlElement, other: XmlElement): boolean {
  const placesOf = (shape: XmlElement): string =>
    portElementsOf(shape)
      .map(({ attributes: { x, y } }) => `${Number(x)},${Number(y)}`)
      .join(' ');
  return placesOf(one) === placesOf(other);
}

/** What has turned one version of an outline into another. Where its nodes do not tell, its box does. */
export function changeOfOutline(before: XmlElement, after: XmlElement): Matrix | undefined {
  const byNodes =
    before.localName === after.localName ? changeOfNodes(nodesOf(before), nodesOf(after)) : undefined;
  const old = boxOfOutline(before);
  const now = boxOfOutline(after);
  if (byNodes || !old || !now) return byNodes;
  const share = (size: 'width' | 'height'): number => (old[size] > NEAR ? now[size] / old[size] : 1);
  return multiply(
    translation(now.x, now.y),
    scaling(share('width'), share('height')),
    translation(-old.x, -old.y),
  );
}

function nodesOf(shape: XmlElement): Point[] {
  return readOutline(shape).flatMap(({ nodes }) => nodes.map(({ at }) => at));
}

/** Three nodes that span the outline fix a transform, which counts if it puts all the others right too. */
function changeOfNodes(before: readonly Point[], after: readonly Point[]): Matrix | undefined {
  const [origin] = before;
  if (!origin || before.length !== after.length) return undefined;
  const best = (scores: readonly number[]): number => scores.indexOf(scores.reduce((a, b) => Math.max(a, b)));
  const far = best(before.map((point) => distance(origin, point)));
  const frameOf = (points: readonly Point[], third: number): Matrix => {
    const { x, y } = points[0] ?? origin;
    const first = points[far] ?? origin;
    const second = points[third] ?? origin;
    return { a: first.x - x, b: first.y - y, c: second.x - x, d: second.y - y, e: x, f: y };
  };
  const areas = before
    .map((_point, index) => frameOf(before, index))
    .map(({ a, b, c, d }) => Math.abs(a * d - b * c));
  const wide = best(areas);
  if ((areas[wide] ?? 0) < NEAR) return undefined;
  const change = multiply(frameOf(after, wide), invert(frameOf(before, wide)));
  return before.every((point, index) => isSamePoint(apply(change, point), after[index] ?? point))
    ? change
    : undefined;
}
