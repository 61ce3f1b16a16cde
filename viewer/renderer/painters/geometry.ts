import type { AnchorSide } from '../../../shared/bindings/markup.ts';
import type { Property } from '../../../shared/bindings/properties.ts';
import { INKSCAPE } from '../../../shared/document/namespaces.ts';
import { centreOf, pointIn, transformBox, type Box } from '../../../shared/geometry/box.ts';
import {
  angleOf,
  apply,
  invert,
  isUpright,
  multiply,
  rotation,
  scaling,
  translation,
} from '../../../shared/geometry/matrix.ts';
import type { Matrix, Point } from '../../../shared/geometry/matrix.ts';
import { StyleOverride } from '../dom.ts';
import { between } from '../measure.ts';
import type { Painter, PaintTarget } from './painter.ts';
import { measureRoute } from './route.ts';

const MIDDLE = [0.5, 0.5] as const;
const ANCHOR_SHARES: Readonly<Record<AnchorSide, readonly [across: number, down: number]>> = {
  bottom: [0.5, 1],
  top: [0.5, 0],
  left: [0, 0.5],
  right: [1, 0.5],
  center: MIDDLE,
  centre: MIDDLE,
  middle: MIDDLE,
};

/** What a shape's "up" and "left" refer to: the page or, inside a clone, the clone, which turns them along with it. */
function drawnIn({ shape: { instance }, drawing }: PaintTarget): Node {
  return (instance.clone && drawing.projection.nodeOf(instance.clone)) ?? drawing.svg;
}

/** Inkscape keeps the rotation centre as an offset from the middle, in the document's units, with y upwards. */
function rotationCentre(target: PaintTarget, middle: Point): Point {
  const offset = (name: string): number =>
    Number(target.shape.instance.element.attributeIn(INKSCAPE, name)) || 0;
  const toParent = between(drawnIn(target), target.node.parentNode);
  const { x, y } = apply(
    { ...toParent, e: 0, f: 0 },
    { x: offset('transform-center-x'), y: -offset('transform-center-y') },
  );
  return { x: middle.x + x, y: middle.y + y };
}

/**
 * Moves, sizes and turns a shape on top of its own transform, in its parent's units. Width and height follow
 * the shape's tilt, so a slanted bar grows along itself; a flipped or quarter-turned one still grows upwards.
 */
export function geometryPainter(target: PaintTarget): Painter {
  const { node, shape } = target;
  if (!(node instanceof SVGGraphicsElement)) return { paint: () => undefined };
  const toParent = between(node, node.parentNode);
  // A nested <svg> keeps its view box, whatever transform it is given.
  const [own, local] =
    node instanceof SVGSVGElement
      ? [translation(0, 0), transformBox(toParent, node.getBBox())]
      : [toParent, node.getBBox()];
  const tilt = rotation(angleOf(own) - 90 * Math.round(angleOf(own) / 90));
  const box = transformBox(multiply(invert(tilt), own), local);

  const { a: rightwards, d: downwards } = between(node.parentNode, drawnIn(target));
  const sideOf = (side: AnchorSide): Point => {
    const [across, down] = ANCHOR_SHARES[side];
    return pointIn(box, rightwards < 0 ? 1 - across : across, downwards < 0 ? 1 - down : down);
  };
  const anchorOf = (property: Property): Point | undefined => {
    const side = shape.dynamics.get(property)?.anchor;
    return side && sideOf(side);
  };
  const origin = {
    x: (anchorOf('width') ?? sideOf('left')).x,
    y: (anchorOf('height') ?? sideOf('bottom')).y,
  };
  const centre = rotationCentre(target, apply(tilt, centreOf(box)));
  const [pivot = centre, focus = centre] = [anchorOf('rotate'), anchorOf('scale')].map(
    (point) => point && apply(tilt, point),
  );
  const routeId = shape.dynamics.get('along')?.path;
  const route = routeId === undefined ? undefined : measureRoute(target, routeId);
  const place = placer(node, own, local);

  return {
    drawn: { width: box.width, height: box.height },
    paint({ values: { x = 0, y = 0, width, height, rotate = 0, scale = 1, along } }) {
      const share = (size: unknown, drawn: number): number =>
        size === undefined || drawn === 0 ? 1 : Math.max(0, Number(size)) / drawn;
      const sizing = multiply(
        tilt,
        scaling(share(width, box.width), share(height, box.height), origin),
        invert(tilt),
      );
      const stop = (along === undefined ? undefined : route?.(Number(along))) ?? centre;
      const moving = multiply(
        translation(Number(x) + stop.x - centre.x, Number(y) + stop.y - centre.y),
        rotation(Number(rotate), pivot),
        scaling(Number(scale), Number(scale), focus),
      );
      place(moving, sizing);
    },
  };
}

/** A rectangle is resized by its own attributes, which keeps its stroke and its corners as they were drawn. */
function placer(node: SVGGraphicsElement, own: Matrix, local: Box): (moving: Matrix, sizing: Matrix) => void {
  const transform = new StyleOverride(node, 'transform');
  const transformOrigin = new StyleOverride(node, 'transform-origin');
  const transformBoxStyle = new StyleOverride(node, 'transform-box');
  return (moving, sizing) => {
    const inside = multiply(invert(own), sizing, own);
    const resizes = node instanceof SVGRectElement && isUpright(inside);
    if (resizes) {
      const sized = transformBox(inside, local);
      for (const name of ['x', 'y', 'width', 'height'] as const)
        node.setAttribute(name, String(Number(sized[name].toPrecision(7))));
    }
    const { a, b, c, d, e, f } = resizes ? multiply(moving, own) : multiply(moving, sizing, own);
    transform.set(`matrix(${[a, b, c, d, e, f].join()})`);
    transformOrigin.set('0 0');
    transformBoxStyle.set('view-box');
  };
}
