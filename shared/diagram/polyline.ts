import type { PortSide } from '../bindings/diagram-markup.ts';
import type { Box } from '../geometry/box.ts';
import { distance, partWay, type Point } from '../geometry/matrix.ts';
import { HEADINGS, sideTowards } from './sides.ts';

/** A straight part of a pipe. */
export type Run = readonly [from: Point, to: Point];

/** Points closer than this, in page units, are one. Inkscape rounds what it saves by much less. */
export const NEAR = 0.01;

export function isSamePoint(one: Point, other: Point): boolean {
  return distance(one, other) < NEAR;
}

export function isSameRoute(one: readonly Point[], other: readonly Point[]): boolean {
  return (
    one.length === other.length && one.every((point, index) => isSamePoint(point, other[index] ?? point))
  );
}

export function runsOf(points: readonly Point[]): Run[] {
  return points.slice(1).map((point, index) => [points[index] ?? point, point]);
}

export function sideOfRun([from, to]: Run): PortSide {
  return sideTowards({ x: to.x - from.x, y: to.y - from.y });
}

export function isLevel([from, to]: Run): boolean {
  return Math.abs(to.x - from.x) >= Math.abs(to.y - from.y);
}

export function step({ x, y }: Point, side: PortSide, length: number): Point {
  return { x: x + HEADINGS[side].x * length, y: y + HEADINGS[side].y * length };
}

/** How far `to` lies beyond `from` towards a side. It is negative for a point behind. */
export function advance(from: Point, to: Point, side: PortSide): number {
  return (to.x - from.x) * HEADINGS[side].x + (to.y - from.y) * HEADINGS[side].y;
}

export function shifted(points: readonly Point[], from: Point, to: Point): Point[] {
  return points.map(({ x, y }) => ({ x: x + to.x - from.x, y: y + to.y - from.y }));
}

/** Only the ends and the bends. */
export function simplified(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const [before, last] = kept.slice(-2);
    const isInLine = (axis: 'x' | 'y'): boolean =>
      [before, last].every((other) => other && Math.abs(other[axis] - point[axis]) < NEAR);
    if (isInLine('x') || isInLine('y')) kept.pop();
    if (!kept.slice(-1).some((other) => isSamePoint(other, point))) kept.push(point);
  }
  return kept;
}

/** Each slanted run becomes a corner, which keeps the heading before it. So a rounded bend comes out as it was. */
export function squared(points: readonly Point[]): Point[] {
  const runs = runsOf(points);
  const corners = runs.flatMap((run, index) => {
    const [from, to] = run;
    return [isLevel(runs[index - 1] ?? run) ? { x: to.x, y: from.y } : { x: from.x, y: to.y }, to];
  });
  return simplified([...points.slice(0, 1), ...corners]);
}

export interface PointOnRun {
  readonly at: Point;
  readonly run: Run;
  /** Of the run. */
  readonly index: number;
}

/** Where a line comes nearest to a point. */
export function nearestOn(points: readonly Point[], point: Point): PointOnRun | undefined {
  let best: PointOnRun | undefined;
  for (const [index, run] of runsOf(points).entries()) {
    const [from, to] = run;
    const along = (point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y);
    const at = partWay(from, to, Math.min(1, Math.max(0, along / distance(from, to) ** 2 || 0)));
    if (!best || distance(at, point) < distance(best.at, point)) best = { at, run, index };
  }
  return best;
}

/** Where two runs cross, further than `margin` from the ends of both. */
export function crossingOf(one: Run, other: Run, margin: number): Point | undefined {
  if (isLevel(one) === isLevel(other)) return undefined;
  const [level, upright] = isLevel(one) ? ([one, other] as const) : ([other, one] as const);
  const at = { x: upright[0].x, y: level[0].y };
  const spans = ([from, to]: Run, axis: 'x' | 'y'): boolean =>
    at[axis] > Math.min(from[axis], to[axis]) + margin && at[axis] < Math.max(from[axis], to[axis]) - margin;
  return spans(level, 'x') && spans(upright, 'y') ? at : undefined;
}

/** Whether a level or upright run goes through the inside of a box, and does not only touch it. */
export function cutsThrough([from, to]: Run, { x, y, width, height }: Box): boolean {
  return (
    Math.max(from.x, to.x) > x + NEAR &&
    Math.min(from.x, to.x) < x + width - NEAR &&
    Math.max(from.y, to.y) > y + NEAR &&
    Math.min(from.y, to.y) < y + height - NEAR
  );
}

export function isSquare(points: readonly Point[]): boolean {
  return isSameRoute(squared(points), points);
}
