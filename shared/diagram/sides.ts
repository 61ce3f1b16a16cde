import { type PortSide, SIDES } from '../bindings/diagram-markup.ts';
import { apply, type Matrix, type Point } from '../geometry/matrix.ts';

/** The way in which a pipe leaves a port on each side. */
export const HEADINGS: Readonly<Record<PortSide, Point>> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  top: { x: 0, y: -1 },
  bottom: { x: 0, y: 1 },
};

export function opposite(side: PortSide): PortSide {
  return SIDES[SIDES.indexOf(side) ^ 1] ?? side;
}

/** The side that is nearest to a direction. */
export function sideTowards({ x, y }: Point): PortSide {
  if (Math.abs(x) >= Math.abs(y)) return x < 0 ? 'left' : 'right';
  return y < 0 ? 'top' : 'bottom';
}

export function transformSide(matrix: Matrix, side: PortSide): PortSide {
  return sideTowards(apply({ ...matrix, e: 0, f: 0 }, HEADINGS[side]));
}
