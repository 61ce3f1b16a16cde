import { isOneOf, OUTLINE_ATTRIBUTES, SHAPES } from '../../shared/document/elements.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { cornersOf, transformBox, type Box } from '../../shared/geometry/box.ts';
import {
  apply,
  IDENTITY,
  invert,
  isUpright,
  multiply,
  type Matrix,
  type Point,
} from '../../shared/geometry/matrix.ts';
import { createSvg } from './dom.ts';

// Everything here makes the browser lay the page out. Call it while mounting, never while updating.

export function toScreen(node: Node | null): Matrix {
  return (node instanceof SVGGraphicsElement ? node.getScreenCTM() : null) ?? IDENTITY;
}

/** From the coordinates inside `node` to those inside `other`. */
export function between(node: Node | null, other: Node | null): Matrix {
  return multiply(invert(toScreen(other)), toScreen(node));
}

/** Runs `measure` on a copy of a shape, which may itself be hidden or in `<defs>`, where it has no size. */
export function withShape<Result>(
  shape: XmlElement,
  measure: (copy: SVGGeometryElement, transform: Matrix) => Result,
): Result | undefined {
  if (!isOneOf(shape, SHAPES)) return undefined;
  const attributes = Object.entries(shape.attributes).filter(
    ([name]) => name === 'transform' || OUTLINE_ATTRIBUTES.includes(name),
  );
  const copy = createSvg(shape.localName as 'path', Object.fromEntries(attributes));
  const bench = createSvg('svg', { width: 0, height: 0, visibility: 'hidden' });
  bench.append(copy);
  document.body.append(bench);
  try {
    return measure(copy, between(copy, bench));
  } finally {
    bench.remove();
  }
}

export function boxOfShape(shape: XmlElement): Box | undefined {
  return withShape(shape, (copy, transform) => transformBox(transform, copy.getBBox()));
}

const OUTLINE_STEPS = 256;

/** Points that span a transformed shape. The corners of its box would overstate a round one that is turned. */
export function extremesOf(node: SVGGraphicsElement, matrix: Matrix): Point[] {
  const isBoxy = isUpright(matrix) || node instanceof SVGRectElement || !(node instanceof SVGGeometryElement);
  const length = isBoxy ? 0 : node.getTotalLength();
  const points =
    isBoxy || length === 0
      ? cornersOf(node.getBBox())
      : Array.from({ length: OUTLINE_STEPS + 1 }, (_, step) =>
          node.getPointAtLength((length * step) / OUTLINE_STEPS),
        );
  return points.map((point) => apply(matrix, point));
}
