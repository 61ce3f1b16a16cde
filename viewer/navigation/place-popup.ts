import type { Box } from '../../shared/geometry/box.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import type { Size } from '../renderer/boxes.ts';

const GAP = 12;
const CASCADE = 48;

function overlap(a: Box, b: Box): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

/** A place for a new pop-up: near the control that opened it, and hiding as little as it can of that and of the others. */
export function placePopup(
  { width, height }: Size,
  room: Size,
  opener: Box | undefined,
  others: readonly Box[],
): Point {
  const sides = (box: Box, y: number): Point[] => [
    { x: box.x + box.width + GAP, y },
    { x: box.x - width - GAP, y },
  ];
  const first = opener
    ? sides(opener, opener.y + opener.height / 2 - height / 2)
    : [{ x: (room.width - width) / 2, y: (room.height - height) / 2 }];
  const candidates = [
    ...first,
    ...others.flatMap((other) => sides(other, other.y)),
    ...others.map(({ x, y }) => ({ x: x + CASCADE, y: y + CASCADE })),
  ].map(({ x, y }) => ({
    x: Math.max(Math.min(x, room.width - width - GAP), Math.min(GAP, (room.width - width) / 2)),
    y: Math.max(Math.min(y, room.height - height - GAP), Math.min(GAP, (room.height - height) / 2)),
  }));
  const shareHidden = (point: Point): number =>
    [...others, ...(opener ? [opener] : [])].reduce(
      (sum, box) => sum + overlap({ ...point, width, height }, box) / Math.max(1, box.width * box.height),
      0,
    );
  return candidates.reduce((best, point) => (shareHidden(point) < shareHidden(best) ? point : best));
}
