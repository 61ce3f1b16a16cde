export interface Point {
  readonly x: number;
  readonly y: number;
}

/** An affine transform, with SVG's names for its parts. A `DOMMatrix` is one. */
export interface Matrix {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

export const IDENTITY: Matrix = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };

const EPSILON = 1e-6;

/** As in a `transform` attribute, the last matrix acts first. */
export function multiply(...matrices: readonly Matrix[]): Matrix {
  return matrices.reduce(
    (outer, inner) => ({
      a: outer.a * inner.a + outer.c * inner.b,
      b: outer.b * inner.a + outer.d * inner.b,
      c: outer.a * inner.c + outer.c * inner.d,
      d: outer.b * inner.c + outer.d * inner.d,
      e: outer.a * inner.e + outer.c * inner.f + outer.e,
      f: outer.b * inner.e + outer.d * inner.f + outer.f,
    }),
    IDENTITY,
  );
}

/** A matrix that flattens everything has no inverse, and gives the identity. */
export function invert({ a, b, c, d, e, f }: Matrix): Matrix {
  const area = a * d - b * c;
  if (area === 0) return IDENTITY;
  return {
    a: d / area,
    b: -b / area,
    c: -c / area,
    d: a / area,
    e: (c * f - d * e) / area,
    f: (b * e - a * f) / area,
  };
}

export function apply({ a, b, c, d, e, f }: Matrix, { x, y }: Point): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

export function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

export function partWay(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function translation(x: number, y: number): Matrix {
  return { ...IDENTITY, e: x, f: y };
}

function about({ x, y }: Point, matrix: Matrix): Matrix {
  return multiply(translation(x, y), matrix, translation(-x, -y));
}

export function scaling(across: number, down: number, centre: Point = { x: 0, y: 0 }): Matrix {
  return about(centre, { ...IDENTITY, a: across, d: down });
}

/** Clockwise on the screen, in degrees. */
export function rotation(degrees: number, centre: Point = { x: 0, y: 0 }): Matrix {
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  return about(centre, { ...IDENTITY, a: cos, b: sin, c: -sin, d: cos });
}

export function angleOf({ a, b }: Matrix): number {
  return (Math.atan2(b, a) * 180) / Math.PI;
}

/** Whether it only scales and moves, so that an upright box stays one. */
export function isUpright({ b, c }: Matrix): boolean {
  return Math.abs(b) < EPSILON && Math.abs(c) < EPSILON;
}

export function isTranslation(matrix: Matrix): boolean {
  return isUpright(matrix) && Math.abs(matrix.a - 1) < EPSILON && Math.abs(matrix.d - 1) < EPSILON;
}

/** Whether it neither turns, flips nor stretches. Files round their transforms, so the two scales may differ a little. */
export function isEvenlyScaled(matrix: Matrix): boolean {
  return isUpright(matrix) && matrix.a > 0 && Math.abs(matrix.d / matrix.a - 1) < 0.002;
}
