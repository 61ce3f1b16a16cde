import type { XmlElement } from '../../shared/document/tree.ts';
import { type Box, boxAt } from '../../shared/geometry/box.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { liesIn } from '../edits/attached-pipes.ts';
import type { Preferences } from '../state/preferences.ts';
import { axesOf } from './axes.ts';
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

/** How far to move along one axis and, unless it is only to the grid, which of our boxes meets which line. */
interface Match {
  readonly shift: number;
  readonly own?: Box;
  readonly met?: Line;
}

export interface Coarseness {
  /** In pixels of the view. */
  readonly reach?: number;
  /** In pixels of the page. It holds while no grid is shown. */
  readonly grid?: number;
}

const REACH = 6;
const AXES = {
  x: { size: 'width', other: 'y', otherSize: 'height' },
  y: { size: 'height', other: 'x', otherSize: 'width' },
} as const;
const SHARES = [0.5, 0, 1];

/** Draws what moves to the edges and middles of shapes and of the page, to the axes of equipment, or else to the grid. */
export class Snapper {
  readonly #lines: Readonly<Record<Axis, readonly Line[]>>;
  readonly #reach: number;
  readonly #step: number;

  constructor(
    stage: Stage,
    { now }: Preferences,
    moving: readonly XmlElement[],
    { reach = REACH, grid }: Coarseness = {},
  ) {
    const targets = now.snapsToShapes ? [stage.drawing.viewBox, ...targetsAround(stage, moving)] : [];
    const along = (axis: Axis): Line[] =>
      linesOf([...targets, ...guideBoxes(stage, now, axis, moving)], axis);
    this.#lines = { x: along('x'), y: along('y') };
    this.#reach = reach * stage.pixel;
    // With no grid, whole pixels keep the numbers tidy.
    this.#step = (now.showsGrid ? now.gridSize : (grid ?? (stage.camera.zoom > 4 ? 0.1 : 1))) * stage.unit;
  }

  box(box: Box, isOff: boolean): Snap {
    return this.#snap([box], isOff);
  }

  /** Snaps points that move together, such as an origin and its ports. The first is the one that goes on the grid. */
  points(points: readonly Point[], isOff: boolean): Snap {
    return this.#snap(points.map(boxAt), isOff);
  }

  point(point: Point, isOff: boolean): { point: Point; guides: readonly Guide[] } {
    const { shift, guides } = this.points([point], isOff);
    return { point: { x: point.x + shift.x, y: point.y + shift.y }, guides };
  }

  #snap(boxes: readonly Box[], isOff: boolean): Snap {
    if (isOff) return { shift: { x: 0, y: 0 }, guides: [] };
    const matches = { x: this.#along('x', boxes), y: this.#along('y', boxes) };
    const shift = { x: matches.x.shift, y: matches.y.shift };
    const guides = (['x', 'y'] as const).flatMap((axis) => {
      const { own, met } = matches[axis];
      return own && met
        ? [guide(axis, met.line, { ...own, x: own.x + shift.x, y: own.y + shift.y }, met.target)]
        : [];
    });
    return { shift, guides };
  }

  #along(axis: Axis, boxes: readonly Box[]): Match {
    const { size, other } = AXES[axis];
    const lines = this.#lines[axis];
    const start = boxes[0]?.[axis] ?? 0;
    let best: Match = { shift: Math.round(start / this.#step) * this.#step - start };
    let least = this.#reach;
    for (const own of boxes) {
      for (const ours of new Set(SHARES.map((share) => own[axis] + own[size] * share))) {
        for (const met of lines.slice(
          firstFrom(lines, ours - this.#reach),
          firstFrom(lines, ours + this.#reach),
        )) {
          // Of equal matches, the nearest shape gives the guide that makes most sense.
          const miss = Math.abs(met.line - ours) + Math.abs(met.target[other] - own[other]) * 1e-6;
          if (miss < least) [best, least] = [{ shift: met.line - ours, own, met }, miss];
        }
      }
    }
    return best;
  }
}

/** Equipment offers its origin and its ports, and a pipe its bends. A pipe that follows what moves offers nothing. */
function targetsAround(stage: Stage, moving: readonly XmlElement[]): Box[] {
  const isMoving = new Set(moving);
  const pipes = new Map(stage.diagram.pipes.map((pipe) => [pipe.element, pipe]));
  const movesEquipment = moving.some((element) => axesOf(stage, element));
  const targets: Box[] = [];
  const plain: XmlElement[] = [];
  for (const element of selectablesOf(stage.editor).filter((each) => !isMoving.has(each))) {
    const pipe = pipes.get(element);
    const axes = pipe ? undefined : axesOf(stage, element);
    const follows = [pipe?.from, pipe?.to].some((end) => end?.kind === 'port' && liesIn(end.owner, isMoving));
    // The edges of other equipment would pull an axis a few pixels off its neighbour's.
    if (axes)
      targets.push(...[axes.origin, ...axes.ports].map(boxAt), ...(movesEquipment ? [] : [axes.body]));
    else if (!pipe) plain.push(element);
    else if (!follows) targets.push(...pipe.points.map(boxAt));
  }
  return [...targets, ...quickBoxes(stage, plain).map(([, box]) => box)];
}

function linesOf(targets: readonly Box[], axis: Axis): Line[] {
  return targets
    .flatMap((target) =>
      (target[AXES[axis].size] > 0 ? SHARES : [0]).map((share) => ({
        line: target[axis] + target[AXES[axis].size] * share,
        target,
      })),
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
