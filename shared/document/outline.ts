import svgpath from 'svgpath';
import { distance, partWay, type Point } from '../geometry/matrix.ts';
import { pathDataOf } from './path-data.ts';
import type { XmlElement } from './tree.ts';

/** A point of an outline, with the control points of the curves that meet at it. */
export interface PathNode {
  readonly at: Point;
  readonly before?: Point;
  readonly after?: Point;
}

export interface Subpath {
  readonly nodes: readonly PathNode[];
  readonly isClosed: boolean;
}

/** Any shape's outline as straight lines and cubic curves. */
export function readOutline(element: XmlElement): Subpath[] {
  return readPathData(pathDataOf(element));
}

export function readPathData(pathData: string): Subpath[] {
  const subpaths: { nodes: PathNode[]; isClosed: boolean }[] = [];
  const curveTo = (from: Point, at: Point, after?: Point, before?: Point): void => {
    if (subpaths.at(-1)?.isClosed) subpaths.push({ nodes: [{ at: from }], isClosed: false });
    const nodes = subpaths.at(-1)?.nodes ?? [];
    nodes.push({ ...(nodes.pop() ?? { at: from }), after }, { at, before });
  };
  const close = (): void => {
    const subpath = subpaths.at(-1);
    const first = subpath?.nodes[0];
    const last = subpath?.nodes.at(-1);
    if (!subpath || !first || !last) return;
    subpath.isClosed = true;
    if (first !== last && distance(first.at, last.at) < 1e-4) {
      subpath.nodes = [{ ...first, before: last.before }, ...subpath.nodes.slice(1, -1)];
    }
  };

  svgpath(pathData)
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...numbers], _index, x, y) => {
      const from = { x, y };
      const point = (index: number): Point => ({
        x: numbers[index * 2] ?? 0,
        y: numbers[index * 2 + 1] ?? 0,
      });
      if (command === 'M') subpaths.push({ nodes: [{ at: point(0) }], isClosed: false });
      else if (command === 'L') curveTo(from, point(0));
      else if (command === 'H') curveTo(from, { x: point(0).x, y });
      else if (command === 'V') curveTo(from, { x, y: point(0).x });
      else if (command === 'C') curveTo(from, point(2), point(0), point(1));
      else if (command === 'Q')
        curveTo(from, point(1), partWay(from, point(0), 2 / 3), partWay(point(1), point(0), 2 / 3));
      else close();
    });
  return subpaths;
}
