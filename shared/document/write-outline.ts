import { replaceElement, setAttribute, setAttributes, setChildren } from './edits.ts';
import { OUTLINE_ATTRIBUTES } from './elements.ts';
import { createElement } from './fragments.ts';
import type { PathNode, Subpath } from './outline.ts';
import type { XmlElement } from './tree.ts';
import type { Point } from '../geometry/matrix.ts';
import { printNumber } from './print-number.ts';

export function hasNodes(element: XmlElement): boolean {
  return ['path', 'line', 'polyline', 'polygon'].some((name) => element.is(name));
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
  if (isStraight && (element.is('polygon') || (element.is('polyline') && !subpaths[0]?.isClosed))) {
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
