import type { XmlElement } from '../../shared/document/tree.ts';
import type { Box } from '../../shared/geometry/box.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import type { Preferences } from '../state/preferences.ts';
import { guideBoxes } from './guide-boxes.ts';
import { quickBoxes, selectablesOf } from './picking.ts';
import type { Stage } from './stage.ts';

export type Guide = readonly [Point, Point];

export interface Snap {
  /** What to add to the box to snap it. */
  readonly shift: Point;
  readonly guides: readonly Guide[];
}

type Axis = 'x' | 'y';

/** An edge or the middle of a box. */
interface Line {
  readonly line: number;
  readonly target: Box;
}

const REACH = 6;
const AXES = {
  x: { size: 'width', other: 'y', otherSize: 'height' },
  y: { size: 'height', other: 'x', otherSize: 'width' },
} as const;
const SHARES = [0.5, 0, 1];

/** Draws a moving box to the edges and middles of other shapes and of the page, or else to the grid. */
export class Snapper {
  readonly #lines: Readonly<Record<Axis, readonly Line[]>>;
  readonly #reach: number;
  readonly #step: number;

  constructor(stage: Stage, { now }: Preferences, moving: readonly XmlElement[]) {
    const isMoving = new Set(moving);
    const others = now.snapsToShapes
      ? selectablesOf(stage.editor).filter((element) => !isMoving.has(element))
      : [];
    const targets = now.snapsToShapes
      ? [stage.drawing.viewBox, ...quickBoxes(stage, others).map(([, box]) => box)]
      : [];
    const along = (axis: Axis): Line[] =>
      linesOf([...targets, ...guideBoxes(stage, now, axis, moving)], axis);
    this.#lines = { x: along('x'), y: along('y') };
    this.#reach = REACH * stage.pixel;
    // With no grid, whole pixels keep the numbers tidy.
    this.#step = (now.showsGrid ? now.gridSize : stage.camera.zoom > 4 ? 0.1 : 1) * stage.unit;
  }

  box(box: Box, isOff: boolean): Snap {
    if (isOff) return { shift: { x: 0, y: 0 }, guides: [] };
    const across = this.#along('x', box);
    const down = this.#along('y', box);
    const snapped = { ...box, x: box.x + across.shift, y: box.y + down.shift };
    const guides = [
      across.target && guide('x', across.line, snapped, across.target),
      down.target && guide('y', down.line, snapped, down.target),
    ];
    return { shift: { x: across.shift, y: down.shift }, guides: guides.filter((each) => each !== undefined) };
  }

  point(point: Point, isOff: boolean): { point: Point; guides: readonly Guide[] } {
    const { shift, guides } = this.box({ ...point, width: 0, height: 0 }, isOff);
    return { point: { x: point.x + shift.x, y: point.y + shift.y }, guides };
  }

  #along(axis: Axis, box: Box): { shift: number; line: number; target?: Box } {
    const { size, other } = AXES[axis];
    const lines = this.#lines[axis];
    let best: { shift: number; line: number; target?: Box } = {
      shift: Math.round(box[axis] / this.#step) * this.#step - box[axis],
      line: 0,
    };
    let least = this.#reach;
    for (const ours of SHARES.map((share) => box[axis] + box[size] * share)) {
      for (const { line, target } of lines.slice(
        firstFrom(lines, ours - this.#reach),
        firstFrom(lines, ours + this.#reach),
      )) {
        // Of equal matches, the nearest shape gives the guide that makes most sense.
        const miss = Math.abs(line - ours) + Math.abs(target[other] - box[other]) * 1e-6;
        if (miss < least) [best, least] = [{ shift: line - ours, line, target }, miss];
      }
    }
    return best;
  }
}

function linesOf(targets: readonly Box[], axis: Axis): Line[] {
  return targets
    .flatMap((target) =>
      SHARES.map((share) => ({ line: target[axis] + target[AXES[axis].size] * share, target })),
    )
    .sort((a, b) => a.line - b.line);
}

/** The index of the first line at or past a place. */
function firstFrom(lines: readonly Line[], place: number): number {
  let low = 0;
  let high = lines.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((lines[middle]?.line ?? place) < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

function guide(axis: Axis, line: number, one: Box, another: Box): Guide {
  const { other, otherSize } = AXES[axis];
  const end = (along: number): Point => (axis === 'x' ? { x: line, y: along } : { x: along, y: line });
  return [
    end(Math.min(one[other], another[other])),
    end(Math.max(one[other] + one[otherSize], another[other] + another[otherSize])),
  ];
}
