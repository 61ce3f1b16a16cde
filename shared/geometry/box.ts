import { apply, type Matrix, type Point } from './matrix.ts';

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

export function boxAround(points: readonly Point[]): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return points.length > 0
    ? { x: left, y: top, width: right - left, height: bottom - top }
    : { x: 0, y: 0, width: 0, height: 0 };
}

export function transformBox(matrix: Matrix, box: Box): Box {
  return boxAround(cornersOf(box).map((corner) => apply(matrix, corner)));
}

/** The point at these shares of the width and the height. */
export function pointIn({ x, y, width, height }: Box, across: number, down: number): Point {
  return { x: x + width * across, y: y + height * down };
}

export function centreOf(box: Box): Point {
  return pointIn(box, 0.5, 0.5);
}

export function grow({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function contains(outer: Box, inner: Box): boolean {
  const fitsAcross = inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width;
  return fitsAcross && inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

export function containsPoint(box: Box, point: Point): boolean {
  return contains(box, boxAt(point));
}

/** The box of no size that a point is. */
export function boxAt({ x, y }: Point): Box {
  return { x, y, width: 0, height: 0 };
}

export function overlaps(a: Box, b: Box): boolean {
  const meetAcross = a.x <= b.x + b.width && b.x <= a.x + a.width;
  return meetAcross && a.y <= b.y + b.height && b.y <= a.y + a.height;
}
