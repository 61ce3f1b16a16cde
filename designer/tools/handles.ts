import { HEADINGS } from '../../shared/diagram/sides.ts';
import { containsPoint, grow, pointIn } from '../../shared/geometry/box.ts';
import { apply, distance, invert, type Point } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import type { Frame } from '../canvas/stage.ts';
import { nearestSide } from '../edits/ports.ts';

/** A place on a frame, as shares of its width and height. */
export type Grip = readonly [across: number, down: number];

const CORNERS: readonly Grip[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const SIDES: readonly Grip[] = [
  [0.5, 0],
  [1, 0.5],
  [0.5, 1],
  [0, 0.5],
];
const CURSORS = ['ew-resize', 'nwse-resize', 'ns-resize', 'nesw-resize'];
const REACH = 6;
const EDGE_REACH = 3;
const STALK = 22;

export function gripPoint({ box, turn }: Frame, [across, down]: Grip): Point {
  return apply(turn, pointIn(box, across, down));
}

function turningPoint({ box, turn }: Frame, pixel: number): Point {
  return apply(turn, { x: box.x + box.width / 2, y: box.y - STALK * pixel });
}

/** A short side has no grip of its own, so that a small shape can still be taken by its middle. */
function gripsOf({ box }: Frame, pixel: number): Grip[] {
  return [
    ...CORNERS,
    ...SIDES.filter(
      ([across]) =>
        (across === 0.5 ? box.width : box.height) > 28 * pixel &&
        Math.min(box.width, box.height) > 12 * pixel,
    ),
  ];
}

export function handleAt(frame: Frame, point: Point, pixel: number): Grip | 'turn' | undefined {
  if (distance(turningPoint(frame, pixel), point) <= REACH * pixel) return 'turn';
  const { x, y } = apply(invert(frame.turn), point);
  const { box } = frame;
  const isWellInside =
    Math.min(x - box.x, box.x + box.width - x, y - box.y, box.y + box.height - y) > 2 * pixel;
  const isSmall = Math.min(box.width, box.height) < 28 * pixel;
  return isWellInside && isSmall
    ? undefined
    : gripsOf(frame, pixel).find((grip) => distance(gripPoint(frame, grip), point) <= REACH * pixel);
}

/** A port may cover the grip in the middle of a side, so equipment is resized by any point of that side. */
export function sideAt({ box, turn }: Frame, point: Point, pixel: number): Grip | undefined {
  const inside = apply(invert(turn), point);
  const { side, gap } = nearestSide(box, inside);
  const isBeside = containsPoint(grow(box, EDGE_REACH * pixel), inside);
  return isBeside && gap <= EDGE_REACH * pixel
    ? [(HEADINGS[side].x + 1) / 2, (HEADINGS[side].y + 1) / 2]
    : undefined;
}

export function cursorFor(frame: Frame, [across, down]: Grip): string {
  const degrees = (Math.atan2(down - 0.5, across - 0.5) * 180) / Math.PI + frame.angle;
  return CURSORS[(Math.round(degrees / 45) + 16) % 4] ?? 'default';
}

/** A grip that is close to one of `ports` is left out. */
export function paintHandles(
  overlay: Overlay,
  frame: Frame,
  pixel: number,
  ports: readonly { readonly at: Point }[] = [],
): void {
  overlay.box(frame.box, 'outline', frame.turn);
  overlay.line([gripPoint(frame, [0.5, 0]), turningPoint(frame, pixel)], 'outline');
  overlay.dot(turningPoint(frame, pixel), 'handle');
  for (const point of gripsOf(frame, pixel).map((grip) => gripPoint(frame, grip)))
    if (ports.every(({ at }) => distance(at, point) > 3 * REACH * pixel)) overlay.square(point, 'handle');
}
