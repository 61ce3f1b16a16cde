import type { XmlElement } from '../../shared/document/tree.ts';
import type { Box } from '../../shared/geometry/box.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import type { Preferences } from '../state/preferences.ts';
import { quickBoxes, selectablesOf } from './picking.ts';
import type { Stage } from './stage.ts';

export type Guide = readonly [Point, Point];

export interface Snap {
  /** What to add to the box to snap it. */
  readonly shift: Point;
  readonly guides: readonly Guide[];
}

const REACH = 6;
const AXES = {
  x: { size: 'width', other: 'y', otherSize: 'height' },
  y: { size: 'height', other: 'x', otherSize: 'width' },
} as const;
const SHARES = [0.5, 0, 1];

/** Draws a moving box to the edges and middles of other shapes and of the page, or else to the grid. */
export class Snapper {
  readonly #targets: readonly Box[];
  readonly #reach: number;
  readonly #step: number;

  constructor(stage: Stage, { now }: Preferences, moving: readonly XmlElement[]) {
    const isMoving = new Set(moving);
    const others = now.snapsToShapes
      ? selectablesOf(stage.editor).filter((element) => !isMoving.has(element))
      : [];
    this.#targets = now.snapsToShapes
      ? [stage.drawing.viewBox, ...quickBoxes(stage, others).map(([, box]) => box)]
      : [];
    this.#reach = REACH * stage.pixel;
    // With no grid, whole pixels keep the numbers tidy.
    this.#step = (now.showsGrid ? now.gridSize : stage.camera.zoom > 4 ? 0.1 : 1) * stage.unit;
  }

  box(box: Box, isOff: boolean): Snap {
    if (isOff) return { shift: { x: 0, y: 0 }, guides: [] };
    const [across, down] = [this.#along('x', box), this.#along('y', box)];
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

  #along(axis: 'x' | 'y', box: Box): { shift: number; line: number; target?: Box } {
    const { size, other } = AXES[axis];
    let best: { shift: number; line: number; target?: Box } = {
      shift: Math.round(box[axis] / this.#step) * this.#step - box[axis],
      line: 0,
    };
    let least = this.#reach;
    for (const target of this.#targets) {
      // Of equal matches, the nearest shape gives the guide that makes most sense.
      const remoteness = Math.abs(target[other] - box[other]) * 1e-6;
      for (const theirs of SHARES) {
        const line = target[axis] + target[size] * theirs;
        for (const ours of SHARES) {
          const shift = line - box[axis] - box[size] * ours;
          if (Math.abs(shift) + remoteness < least)
            [best, least] = [{ shift, line, target }, Math.abs(shift) + remoteness];
        }
      }
    }
    return best;
  }
}

function guide(axis: 'x' | 'y', line: number, one: Box, another: Box): Guide {
  const { other, otherSize } = AXES[axis];
  const end = (along: number): Point => (axis === 'x' ? { x: line, y: along } : { x: along, y: line });
  return [
    end(Math.min(one[other], another[other])),
    end(Math.max(one[other] + one[otherSize], another[other] + another[otherSize])),
  ];
}
