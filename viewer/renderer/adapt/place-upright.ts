import { type Box, centreOf, cornersOf, pointIn, transformBox } from '../../../shared/geometry/box.ts';
import {
  apply,
  invert,
  multiply,
  type Point,
  scaling,
  translation,
} from '../../../shared/geometry/matrix.ts';
import { ROOMS } from '../painters/fit.ts';
import { type Part, type Pose, transformPart } from './pose.ts';

/** A text, or a group of them, whose anchor can be changed to grow away from the artwork. */
export interface Lines {
  /** -1, 0 or 1: the way in which the first line grows when it is given more letters. */
  readonly growth: number;
  /** Each with its baseline, in the symbol's coordinates. */
  readonly each: readonly (Part & { readonly baseline: number })[];
}

export const TEXT_ANCHORS = ['end', 'middle', 'start'];

/** A direction counts as lying along an axis until it is further than 22.5° from it. */
const OFF_AXIS = 0.38;

/** A plate on the artwork takes at most this share of its width and height. */
const MOST_OF_ROOM = 0.92;

function sideOf(at: number, start: number, length: number): number {
  return at >= start + length ? 1 : at <= start ? -1 : 0;
}

/** Where a direction in the symbol points on the page, to the nearest of eight. */
function turned({ toPage, across, down }: Pose, { x, y }: Point): Point {
  const onPage = apply({ ...toPage, e: 0, f: 0 }, { x: x / across, y: y / down });
  const round = (share: number): number =>
    Math.abs(share) > OFF_AXIS * Math.hypot(x, y) ? Math.sign(share) : 0;
  return { x: round(onPage.x), y: round(onPage.y) };
}

/** The largest scale at which a box that is centred on a point stays inside a room. */
function scaleToFit(box: Box, { x, y }: Point, room: Box): number {
  const across = Math.min(x - room.x, room.x + room.width - x);
  const down = Math.min(y - room.y, room.y + room.height - y);
  return 2 * MOST_OF_ROOM * Math.min(across / box.width, down / box.height);
}

/**
 * Sets a part upright. One that lies beside the artwork keeps its gap, on whichever side of the page that side has
 * come to be. One that lies on the artwork keeps its middle.
 */
export function placeUpright(pose: Pose, part: Part, lines: Lines | undefined, badges: readonly Box[]): void {
  const { toPage, body, even } = pose;
  const { box } = lines?.each[0] ?? part;
  const centre = centreOf(box);
  const isOnEnd = Math.abs(toPage.b) > Math.abs(toPage.a);
  const outside = { x: sideOf(centre.x, body.x, body.width), y: sideOf(centre.y, body.y, body.height) };
  const isInside = outside.x === 0 && outside.y === 0;
  const side = { x: outside.x || (isOnEnd ? 0 : (lines?.growth ?? 0)), y: outside.y };
  const onPage = turned(pose, side);

  const edgeFacing = ({ x, y }: Point): Point => pointIn(box, (1 - x) / 2, (1 - y) / 2);
  const inTheWay =
    side.y === 0 ? badges.flatMap(cornersOf).filter(({ x }) => (x - edgeFacing(side).x) * side.x > 0) : [];
  let near = edgeFacing(side);
  // Words that come to lie above or below the artwork spread along it, and must clear the badges on that side.
  if (lines && isOnEnd) for (const { x } of inTheWay) if ((x - near.x) * side.x > 0) near = { ...near, x };
  const pin = apply(toPage, pose.move(near));
  const edge = edgeFacing(onPage);
  const isPlate = isInside && !lines && part.node.querySelector('text') !== null;
  const scale = isPlate ? Math.min(even, scaleToFit(box, pin, transformBox(toPage, body))) : even;
  const place = (each: Part, { x, y }: Point): void =>
    transformPart(
      each,
      multiply(invert(toPage), translation(pin.x, pin.y), scaling(scale, scale), translation(-x, -y)),
    );
  if (!lines) {
    place(part, edge);
    return;
  }

  const anchor = pointIn(box, (1 - lines.growth) / 2, 0).x;
  // Lines run on away from the artwork and its badges, which may reverse their order.
  const beside = inTheWay.length > 0 && toPage.d < 0 ? -1 : 1;
  for (const line of lines.each) {
    const below = line.baseline - (lines.each[0]?.baseline ?? 0);
    const wanted = onPage.y === 0 ? below * beside : Math.abs(below) * onPage.y;
    place(line, { x: anchor, y: edge.y + below - wanted });
    for (const span of [line.node, ...line.node.querySelectorAll('tspan')])
      span.style.setProperty('text-anchor', TEXT_ANCHORS[onPage.x + 1] ?? null, 'important');
    if (isInside && !isOnEnd) ROOMS.set(line.node, pose.across / even);
  }
}
