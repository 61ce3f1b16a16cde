import { setAttribute } from '../../shared/document/edits.ts';
import { parseNumbers } from '../../shared/document/page.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import {
  IDENTITY,
  isTranslation,
  multiply,
  rotation,
  scaling,
  translation,
  type Matrix,
} from '../../shared/geometry/matrix.ts';

/** Enough digits for a thousandth of a pixel, and few enough to keep diffs readable. */
export function printNumber(value: number, decimals = 4): string {
  return String(Number(value.toFixed(decimals)));
}

const tangent = (degrees: number): number => Math.tan((degrees * Math.PI) / 180);

const FUNCTIONS: Readonly<Record<string, (...args: (number | undefined)[]) => Matrix>> = {
  matrix: (a = 1, b = 0, c = 0, d = 1, e = 0, f = 0) => ({ a, b, c, d, e, f }),
  translate: (x = 0, y = 0) => translation(x, y),
  scale: (x = 1, y = x) => scaling(x, y),
  rotate: (degrees = 0, x = 0, y = 0) => rotation(degrees, { x, y }),
  skewX: (degrees = 0) => ({ ...IDENTITY, c: tangent(degrees) }),
  skewY: (degrees = 0) => ({ ...IDENTITY, b: tangent(degrees) }),
};

export function transformOf(element: XmlElement): Matrix {
  const calls = [
    ...(element.attributes.transform ?? '').matchAll(
      /(matrix|translate|scale|rotate|skewX|skewY)\s*\(([^)]*)\)/g,
    ),
  ];
  return multiply(
    ...calls.map(([, name = '', args]) => FUNCTIONS[name]?.(...parseNumbers(args)) ?? IDENTITY),
  );
}

export function printTransform(matrix: Matrix): string | undefined {
  const { a, b, c, d, e, f } = matrix;
  const offset = `${printNumber(e)} ${printNumber(f)}`;
  if (isTranslation(matrix)) return offset === '0 0' ? undefined : `translate(${offset})`;
  return `matrix(${[a, b, c, d].map((part) => printNumber(part, 8)).join(' ')} ${offset})`;
}

export function setTransform(element: XmlElement, matrix: Matrix): void {
  setAttribute(element, 'transform', printTransform(matrix));
}

/** From the coordinates inside a container to the page's, by the `transform` attributes on the way. */
export function transformToPage(container: XmlElement): Matrix {
  return multiply(
    ...[container, ...container.ancestors()]
      .filter(({ parent }) => parent)
      .reverse()
      .map(transformOf),
  );
}
