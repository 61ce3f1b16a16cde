import { boxAround, overlaps } from '../geometry/box.ts';
import type { Point } from '../geometry/matrix.ts';
import { SIDES } from '../bindings/diagram-markup.ts';
import { advance, isLevel, isSamePoint, NEAR, type Run, runsOf, sideOfRun, simplified } from './polyline.ts';
import type { Anchor, Router } from './router.ts';

/** Whether a route starts at an anchor, and leaves it by one of its sides. */
export function startsAt(points: readonly Point[], { at, sides }: Anchor): boolean {
  const [first] = points;
  const [run] = runsOf(points.slice(0, 2));
  return first !== undefined && isSamePoint(first, at) && (!run || sides.includes(sideOfRun(run)));
}

/** Brings a route with a person's bends to its anchors, and changes as little as it can. `undefined` if no bend can stay. */
export function keepBends(
  points: readonly Point[],
  from: Anchor,
  to: Anchor,
  router: Router,
): Point[] | undefined {
  const started = moveStart(points, from, to, router);
  return started && moveStart(started.toReversed(), to, from, router)?.toReversed();
}

function moveStart(
  points: readonly Point[],
  start: Anchor,
  end: Anchor,
  router: Router,
): Point[] | undefined {
  if (startsAt(points, start)) return [...points];
  const runs = runsOf(points);
  const slid = slideStart(points, start);
  // Only the runs that change are judged, since a person may have led the others under something on purpose.
  if (slid && !router.isObstructed(slid.slice(0, 3), start, slid.length > 3 ? FREE : end)) return slid;

  for (const [index, run] of runs.entries()) {
    if (index === 0) continue;
    const bend = { at: run[0], sides: SIDES.filter((side) => side !== sideOfRun(run)) };
    const lead = router.route(start, bend);
    if (!router.isObstructed(lead, start, bend) && !crossesAny(lead, runs.slice(index + 1)))
      return simplified([...lead, ...points.slice(index)]);
  }
  return undefined;
}

const FREE: Anchor = { at: { x: 0, y: 0 }, sides: SIDES };

/** The first run moves sideways with its anchor, and the second grows or shrinks to meet it. */
function slideStart(points: readonly Point[], start: Anchor): Point[] | undefined {
  const [first, second] = runsOf(points);
  if (!first || !second) return undefined;
  const [, bend] = first;
  const corner = isLevel(first) ? { x: bend.x, y: start.at.y } : { x: start.at.x, y: bend.y };
  const leaves = start.sides.some((side) => advance(start.at, corner, side) > NEAR);
  // The last run must not turn round, or it would come to its port from behind.
  const arrives = points.length > 3 || advance(corner, second[1], sideOfRun(second)) > NEAR;
  const slid = [start.at, corner, ...points.slice(2)];
  const [, , third] = runsOf(slid);
  const doublesBack =
    third && isSamePoint(corner, third[0]) && advance(...third, sideOfRun([start.at, corner])) < 0;
  return leaves && arrives && !doublesBack ? simplified(slid) : undefined;
}

function crossesAny(lead: readonly Point[], runs: readonly Run[]): boolean {
  return runsOf(lead).some((own) => runs.some((run) => overlaps(boxAround(own), boxAround(run))));
}
