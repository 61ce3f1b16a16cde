import { readOutline } from '../../../shared/document/outline.ts';
import type { XmlElement } from '../../../shared/document/tree.ts';
import { printOutline, printPoint } from '../../../shared/document/write-outline.ts';
import { boxAround, centreOf, cornersOf, transformBox } from '../../../shared/geometry/box.ts';
import { apply, invert, multiply, type Point, scaling } from '../../../shared/geometry/matrix.ts';
import { type Part, type Pose, transformPart } from './pose.ts';

/** Draws an outline anew at its stretched size and at an even scale, so that its stroke and its corners stay as drawn. */
export function stretchOutline(pose: Pose, part: Part, element: XmlElement): void {
  const { node, toSymbol } = part;
  const evening = scaling(pose.even / pose.across, pose.even / pose.down);
  const toNode = invert(multiply(evening, toSymbol));
  const move = (point: Point): Point => apply(toNode, pose.move(apply(toSymbol, point)));
  const outline = readOutline(element).map(({ nodes, isClosed }) => ({
    isClosed,
    nodes: nodes.map(({ at, before, after }) => ({
      at: move(at),
      before: before && move(before),
      after: after && move(after),
    })),
  }));
  const points = outline.flatMap(({ nodes }) => nodes.map(({ at }) => at));
  const box = boxAround(cornersOf(transformBox(invert(toSymbol), part.box)).map(move));
  const { x: cx, y: cy } = centreOf(box);
  const [start, end] = points;
  const numbers: Record<string, Record<string, number | string | undefined>> = {
    path: { d: printOutline(outline) },
    rect: { ...box },
    circle: { cx, cy },
    ellipse: { cx, cy, rx: box.width / 2, ry: box.height / 2 },
    line: { x1: start?.x, y1: start?.y, x2: end?.x, y2: end?.y },
  };
  for (const [name, value] of Object.entries(
    numbers[element.localName] ?? { points: points.map(printPoint).join(' ') },
  ))
    node.setAttribute(name, String(value ?? 0));
  transformPart(part, evening);
}
