import svgpath from 'svgpath';
import { movePorts } from '../../shared/diagram/own-ports.ts';
import { setAttribute } from '../../shared/document/edits.ts';
import { parseLength, parseNumbers } from '../../shared/document/page.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import { localId, urlsIn, type ClonesByOriginal } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { transformBox } from '../../shared/geometry/box.ts';
import {
  apply,
  invert,
  isTranslation,
  isUpright,
  multiply,
  translation,
  type Matrix,
} from '../../shared/geometry/matrix.ts';
import { setTransform, transformOf } from './transforms.ts';

/** `NaN` for one that is no plain length, such as a percentage or a list. */
function lengthOf({ attributes }: XmlElement, name: string): number {
  return parseLength(attributes[name] ?? '0') ?? NaN;
}

function setLengths(element: XmlElement, lengths: Readonly<Record<string, number>>): boolean {
  if (Object.values(lengths).some(Number.isNaN)) return false;
  for (const [name, length] of Object.entries(lengths)) {
    if (Math.abs(length - lengthOf(element, name)) > 1e-9) setAttribute(element, name, printNumber(length));
  }
  return true;
}

function movedPoint(
  element: XmlElement,
  matrix: Matrix,
  xName: string,
  yName: string,
): Record<string, number> {
  const { x, y } = apply(matrix, { x: lengthOf(element, xName), y: lengthOf(element, yName) });
  return { [xName]: x, [yName]: y };
}

function bakeBox(element: XmlElement, matrix: Matrix): boolean {
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) =>
    lengthOf(element, name),
  );
  return setLengths(element, { ...transformBox(matrix, { x, y, width, height }) });
}

function bakePoints(element: XmlElement, matrix: Matrix): boolean {
  const numbers = parseNumbers(element.attributes.points);
  const points = numbers.flatMap((x, index) =>
    index % 2 === 0 ? [apply(matrix, { x, y: numbers[index + 1] ?? 0 })] : [],
  );
  setAttribute(element, 'points', points.map(({ x, y }) => `${printNumber(x)},${printNumber(y)}`).join(' '));
  return true;
}

const bakeOffset = (element: XmlElement, matrix: Matrix): boolean =>
  isTranslation(matrix) && setLengths(element, movedPoint(element, matrix, 'x', 'y'));

/** Each writes an upright matrix into a kind of shape's own numbers, or returns false if it cannot. */
const BAKERS: Readonly<Record<string, (element: XmlElement, matrix: Matrix) => boolean>> = {
  rect: bakeBox,
  image: (element, matrix) =>
    matrix.a > 0 &&
    Math.abs(matrix.a - matrix.d) < 1e-6 &&
    'width' in element.attributes &&
    bakeBox(element, matrix),
  circle: (element, matrix) =>
    Math.abs(Math.abs(matrix.a) - Math.abs(matrix.d)) < 1e-6 &&
    setLengths(element, {
      ...movedPoint(element, matrix, 'cx', 'cy'),
      r: lengthOf(element, 'r') * Math.abs(matrix.a),
    }),
  ellipse: (element, matrix) =>
    setLengths(element, {
      ...movedPoint(element, matrix, 'cx', 'cy'),
      rx: lengthOf(element, 'rx') * Math.abs(matrix.a),
      ry: lengthOf(element, 'ry') * Math.abs(matrix.d),
    }),
  line: (element, matrix) =>
    setLengths(element, {
      ...movedPoint(element, matrix, 'x1', 'y1'),
      ...movedPoint(element, matrix, 'x2', 'y2'),
    }),
  polyline: bakePoints,
  polygon: bakePoints,
  path(element, { a, b, c, d, e, f }) {
    // Inkscape redraws stars and path effects from attributes of its own, which would go out of step.
    if (Object.keys(element.attributes).some((name) => /:(type|path-effect)$/.test(name))) return false;
    const moved = svgpath(element.attributes.d ?? '')
      .abs()
      .matrix([a, b, c, d, e, f])
      .round(4)
      .toString();
    if (moved) setAttribute(element, 'd', moved);
    return moved !== '';
  },
  use: bakeOffset,
  text: (element, matrix) =>
    element.elements.every((child) => child.is('desc') || child.is('title')) && bakeOffset(element, matrix),
};

/** A clip, or a gradient in user units, stays put when the numbers change, and follows only a transform. */
function isPinned(element: XmlElement): boolean {
  const isRelative = (url: string): boolean => {
    const target = element.document?.byId(localId(url) ?? '');
    return (
      !target ||
      target.is('marker') ||
      (target.localName.endsWith('Gradient') &&
        !target.href &&
        target.attributes.gradientUnits !== 'userSpaceOnUse')
    );
  };
  const styles =
    element.attributes.class === undefined
      ? []
      : (element.document?.root.elements ?? [])
          .flatMap((child) => [child, ...child.elements])
          .filter((child) => child.is('style'));
  return ![...Object.values(element.attributes), ...styles.map((style) => style.ownText)]
    .flatMap(urlsIn)
    .every(isRelative);
}

/**
 * Transforms an element in its parent's coordinates. Where it can, it changes the shape's own numbers,
 * so that a stroke keeps its width and the file stays plain. The clones of a shape that only moves stay where they are.
 */
export function transformElement(element: XmlElement, matrix: Matrix, clones?: ClonesByOriginal): void {
  const own = transformOf(element);
  const inside = multiply(invert(own), matrix, own);
  const isBaked =
    isUpright(inside) && !isPinned(element) && (BAKERS[element.localName]?.(element, inside) ?? false);
  if (!isBaked) setTransform(element, multiply(matrix, own));
  else if (!element.is('use')) movePorts(element, inside);
  if (isTranslation(matrix)) holdClones(element, matrix, clones);
}

/** Keeps an element's clones in place, now that `matrix` has been applied to it. */
export function holdClones(original: XmlElement, matrix: Matrix, clones: ClonesByOriginal | undefined): void {
  for (const clone of clones?.get(original) ?? []) {
    const offset = cloneOffset(clone);
    setTransform(clone, multiply(transformOf(clone), offset, invert(matrix), invert(offset)));
  }
}

export function cloneOffset(clone: XmlElement): Matrix {
  return translation(lengthOf(clone, 'x') || 0, lengthOf(clone, 'y') || 0);
}
