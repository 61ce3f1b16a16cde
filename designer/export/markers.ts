import { type PathNode, readPathData } from '../../shared/document/outline.ts';
import { parseLength, parseNumbers } from '../../shared/document/page.ts';
import { pathDataOf } from '../../shared/document/path-data.ts';
import {
  distance,
  multiply,
  type Point,
  rotation,
  scaling,
  translation,
} from '../../shared/geometry/matrix.ts';
import { printTransform } from '../edits/transforms.ts';
import { layered, plain, type PlainNode } from './plain-node.ts';

export const MARKERS = ['marker-start', 'marker-mid', 'marker-end'] as const;

/** In degrees, between the first two of these points that differ. */
function direction(...points: (Point | undefined)[]): number | undefined {
  const [from, ...rest] = points.filter((point) => point !== undefined);
  const to = from && rest.find((point) => distance(point, from) > 1e-9);
  return to && (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
}

/** The direction of a path at a node: midway between those in which it comes and goes. */
function angleAt(previous: PathNode | undefined, node: PathNode, next: PathNode | undefined): number {
  const back = previous && direction(node.at, node.before, previous.after, previous.at);
  const going = next && direction(node.at, node.after, next.before, next.at);
  if (back === undefined) return going ?? 0;
  const coming = back + 180;
  return going === undefined ? coming : coming + (((going - coming + 900) % 360) - 180) / 2;
}

/** SVG 2, section 13.7.4. */
function place(
  { attributes, children }: PlainNode,
  at: Point,
  angle: number,
  isStart: boolean,
  strokeWidth: number,
): PlainNode {
  const length = (name: string, usual: number): number => parseLength(attributes[name]) ?? usual;
  const { orient = '0', markerUnits, viewBox, preserveAspectRatio } = attributes;
  const [, , width = 0, height = 0] = parseNumbers(viewBox);
  const [across, down] =
    width > 0 && height > 0 ? [length('markerWidth', 3) / width, length('markerHeight', 3) / height] : [1, 1];
  const even = Math.min(across, down);
  const unit = markerUnits === 'userSpaceOnUse' ? 1 : strokeWidth;
  const turn = orient.startsWith('auto')
    ? angle + (isStart && orient !== 'auto' ? 180 : 0)
    : parseFloat(orient) || 0;
  const matrix = multiply(
    translation(at.x, at.y),
    rotation(turn),
    scaling(unit, unit),
    preserveAspectRatio === 'none' ? scaling(across, down) : scaling(even, even),
    translation(-length('refX', 0), -length('refY', 0)),
  );
  return plain('g', { transform: printTransform(matrix) }, children);
}

/** A shape as a group of itself and the shapes of its markers. svg2pdf cuts markers off, or leaves them out. */
export function withMarkersDrawn(
  shape: PlainNode,
  markerOf: (reference: string) => PlainNode | undefined,
): PlainNode {
  const { name, attributes } = shape;
  if (MARKERS.every((kind) => attributes[kind] === undefined)) return shape;
  const stated = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, value] as const],
  );
  const vertices = readPathData(
    pathDataOf({ localName: name, attributes: Object.fromEntries(stated) }),
  ).flatMap(({ nodes, isClosed }) =>
    (isClosed ? [...nodes, ...nodes.slice(0, 1)] : nodes).map((node, index) => {
      const [previous, next] = [index - 1, index + 1].map((other) =>
        isClosed ? nodes.at(other % nodes.length) : nodes[other],
      );
      return { at: node.at, angle: angleAt(previous, node, next) };
    }),
  );
  const drawn = vertices.flatMap(({ at, angle }, index) => {
    const kind = index === 0 ? 'marker-start' : index === vertices.length - 1 ? 'marker-end' : 'marker-mid';
    const marker = markerOf(attributes[kind] ?? '');
    return marker ? place(marker, at, angle, index === 0, Number(attributes['stroke-width'] ?? 1)) : [];
  });
  return layered(shape, [Object.fromEntries(MARKERS.map((kind) => [kind, undefined]))], drawn);
}
