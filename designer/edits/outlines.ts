import svgpath from 'svgpath';
import { replaceElement, setAttribute, setAttributes, setChildren } from '../../shared/document/edits.ts';
import { OUTLINE_ATTRIBUTES } from '../../shared/document/elements.ts';
import { createElement } from '../../shared/document/fragments.ts';
import { pathDataOf } from '../../shared/document/path-data.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { printNumber } from './transforms.ts';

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

export function hasNodes(element: XmlElement): boolean {
  return ['path', 'line', 'polyline', 'polygon'].some((name) => element.is(name));
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** Any shape's outline as straight lines and cubic curves. */
export function readOutline(element: XmlElement): Subpath[] {
  const subpaths: { nodes: PathNode[]; isClosed: boolean }[] = [];
  const curveTo = (from: Point, at: Point, after?: Point, before?: Point): void => {
    if (subpaths.at(-1)?.isClosed) subpaths.push({ nodes: [{ at: from }], isClosed: false });
    const nodes = subpaths.at(-1)?.nodes ?? [];
    nodes.push({ ...(nodes.pop() ?? { at: from }), after }, { at, before });
  };
  const close = (): void => {
    const subpath = subpaths.at(-1);
    const [first, last] = [subpath?.nodes[0], subpath?.nodes.at(-1)];
    if (!subpath || !first || !last) return;
    subpath.isClosed = true;
    if (first !== last && Math.hypot(first.at.x - last.at.x, first.at.y - last.at.y) < 1e-4) {
      subpath.nodes = [{ ...first, before: last.before }, ...subpath.nodes.slice(1, -1)];
    }
  };

  svgpath(pathDataOf(element))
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
        curveTo(from, point(1), between(from, point(0), 2 / 3), between(point(1), point(0), 2 / 3));
      else close();
    });
  return subpaths;
}

export function printPoint({ x, y }: Point): string {
  return `${printNumber(x)},${printNumber(y)}`;
}

/** Each stretch of a subpath, as the nodes at its two ends. */
export function segmentsOf({ nodes, isClosed }: Subpath): [PathNode, PathNode][] {
  return nodes.flatMap((node, index): [PathNode, PathNode][] => {
    const next = nodes[index + 1] ?? (isClosed ? nodes[0] : undefined);
    return next ? [[node, next]] : [];
  });
}

export function printOutline(subpaths: readonly Subpath[]): string {
  const print = (subpath: Subpath): string[] => {
    const [first] = subpath.nodes;
    const steps = segmentsOf(subpath).flatMap(([from, to]) => {
      if (from.after ?? to.before)
        return `C${[from.after ?? from.at, to.before ?? to.at, to.at].map(printPoint).join(' ')}`;
      return to === first ? [] : `L${printPoint(to.at)}`;
    });
    return first ? [`M${printPoint(first.at)}`, ...steps, ...(subpath.isClosed ? ['Z'] : [])] : [];
  };
  return subpaths.flatMap(print).join(' ');
}

/** Gives a shape a new outline. It becomes a path if its own kind cannot hold that, so the result may be another element. */
export function writeOutline(element: XmlElement, subpaths: readonly Subpath[]): XmlElement {
  const nodes = subpaths.length === 1 ? (subpaths[0]?.nodes ?? []) : [];
  const [start, end] = nodes;
  const isStraight = nodes.length > 0 && nodes.every(({ before, after }) => !before && !after);
  if (isStraight && (element.is('polyline') || element.is('polygon'))) {
    setAttribute(element, 'points', nodes.map(({ at }) => printPoint(at)).join(' '));
    return element;
  }
  if (isStraight && element.is('line') && start && end && nodes.length === 2) {
    const [x1, y1, x2, y2] = [start.at.x, start.at.y, end.at.x, end.at.y].map((value) => printNumber(value));
    setAttributes(element, { x1, y1, x2, y2 });
    return element;
  }
  const path = element.is('path') ? element : asPath(element);
  // These describe the old outline to Inkscape, which would draw that again.
  for (const name of Object.keys(path.attributes))
    if (/:(type|nodetypes|path-effect|original-d)$/.test(name)) setAttribute(path, name, undefined);
  setAttribute(path, 'd', printOutline(subpaths));
  return path;
}

function asPath(shape: XmlElement): XmlElement {
  const { parent, attributes, children } = shape;
  const kept = Object.fromEntries(
    Object.entries(attributes).filter(([name]) => !OUTLINE_ATTRIBUTES.includes(name)),
  );
  const path = createElement(parent ?? shape, 'path', shape.is('line') ? { fill: 'none', ...kept } : kept);
  setChildren(shape, []);
  replaceElement(shape, path);
  setChildren(path, children);
  return path;
}
