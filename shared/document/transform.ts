import { IDENTITY, multiply, rotation, scaling, translation, type Matrix } from '../geometry/matrix.ts';
import { parseNumbers } from './page.ts';
import type { XmlElement } from './tree.ts';

const tangent = (degrees: number): number => Math.tan((degrees * Math.PI) / 180);

const FUNCTIONS: Readonly<Record<string, (...args: (number | undefined)[]) => Matrix>> = {
  matrix: (a = 1, b = 0, c = 0, d = 1, e = 0, f = 0) => ({ a, b, c, d, e, f }),
  translate: (x = 0, y = 0) => translation(x, y),
  scale: (x = 1, y = x) => scaling(x, y),
  rotate: (degrees = 0, x = 0, y = 0) => rotation(degrees, { x, y }),
  skewX: (degrees = 0) => ({ ...IDENTITY, c: tangent(degrees) }),
  skewY: (degrees = 0) => ({ ...IDENTITY, b: tangent(degrees) }),
};

/** What a `transform` attribute, or one like it, comes to. */
export function parseTransform(text = ''): Matrix {
  const calls = [...text.matchAll(/(matrix|translate|scale|rotate|skewX|skewY)\s*\(([^)]*)\)/g)];
  return multiply(
    ...calls.map(([, name = '', args]) => FUNCTIONS[name]?.(...parseNumbers(args)) ?? IDENTITY),
  );
}

/** From the coordinates inside a container to the page's, by the `transform` attributes on the way. */
export function transformToPage(container: XmlElement): Matrix {
  return multiply(
    ...[container, ...container.ancestors()]
      .filter(({ parent }) => parent)
      .reverse()
      .map(({ attributes }) => parseTransform(attributes.transform)),
  );
}
