import { boxAround, centreOf, contains, pointIn, type Box } from '../../shared/geometry/box.ts';
import {
  apply,
  invert,
  multiply,
  rotation,
  scaling,
  translation,
  type Point,
} from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import { quickBoxes, selectablesOf } from '../canvas/picking.ts';
import { Snapper, type Guide } from '../canvas/snapping.ts';
import type { Frame, Stage } from '../canvas/stage.ts';
import { TransformDrag } from '../canvas/transform-drag.ts';
import { printNumber } from '../edits/transforms.ts';
import { gripPoint, type Grip } from './handles.ts';
import { constrain, type Gesture, type Pointer, type ToolHost } from './tool.ts';

// Each drag works from what was measured at its start, and previews the whole change anew at every move.

export function paintGuides(overlay: Overlay, guides: readonly Guide[]): void {
  for (const guide of guides) overlay.line(guide, 'guide');
}

function paintFrame(overlay: Overlay, frame: Frame | undefined, describe: (frame: Frame) => string): void {
  if (!frame) return;
  overlay.box(frame.box, 'outline', frame.turn);
  overlay.label(gripPoint(frame, [0.5, 1]), describe(frame));
}

export class Moving implements Gesture {
  readonly #host: ToolHost;
  readonly #start: Point;
  readonly #onClick: () => void;
  #measured: { box: Box | undefined; snapper: Snapper; drag: TransformDrag } | undefined;
  #guides: readonly Guide[] = [];
  #corner: Point | undefined;

  constructor(host: ToolHost, { point }: Pointer, onClick: () => void) {
    this.#host = host;
    this.#start = point;
    this.#onClick = onClick;
  }

  drag({ point, shift, alt, control }: Pointer): void {
    const { stage, preferences } = this.#host;
    const { selection, top } = stage.editor;
    this.#measured ??= {
      box: stage.boxOf(selection),
      snapper: new Snapper(stage, preferences, selection),
      drag: new TransformDrag(stage),
    };
    const { box, snapper, drag } = this.#measured;
    if (!box) return;
    const to = shift ? constrain(this.#start, point, 90) : point;
    const across = to.x - this.#start.x;
    const down = to.y - this.#start.y;
    const snap = snapper.box({ ...box, x: box.x + across, y: box.y + down }, control);
    const snapped = (moved: number, extra: number): number =>
      shift && Math.abs(moved) < 1e-6 ? 0 : moved + extra;
    const move = translation(snapped(across, snap.shift.x), snapped(down, snap.shift.y));
    [this.#guides, this.#corner] = [snap.guides, apply(move, box)];
    drag.show(move, alt && !selection.includes(top));
  }

  release(): void {
    if (this.#measured) this.#measured.drag.commit('Move');
    else this.#onClick();
  }

  paint(overlay: Overlay): void {
    const { x = 0, y = 0 } = this.#corner ?? {};
    paintGuides(overlay, this.#guides);
    paintFrame(overlay, this.#measured?.drag.frame, () => `${printNumber(x, 1)}, ${printNumber(y, 1)}`);
  }
}

export class Resizing implements Gesture {
  readonly #frame: Frame;
  readonly #grip: Grip;
  readonly #unit: number;
  readonly #snapper: Snapper;
  readonly #drag: TransformDrag;
  #guides: readonly Guide[] = [];

  constructor({ stage, preferences }: ToolHost, frame: Frame, grip: Grip) {
    this.#frame = frame;
    this.#grip = grip;
    this.#unit = stage.unit;
    this.#snapper = new Snapper(stage, preferences, stage.editor.selection);
    this.#drag = new TransformDrag(stage);
  }

  drag({ point, shift, alt, control }: Pointer): void {
    const { box, turn, angle } = this.#frame;
    const [across, down] = this.#grip;
    const snap = this.#snapper.point(point, control || Math.round(angle) % 90 !== 0);
    const from = pointIn(box, across, down);
    const to = apply(invert(turn), snap.point);
    const fixed = alt ? centreOf(box) : pointIn(box, 1 - across, 1 - down);
    const factorAlong = (axis: 'x' | 'y'): number | undefined => {
      const span = from[axis] - fixed[axis];
      const wanted = to[axis] - fixed[axis];
      // A shape is never flattened to nothing, from which no later resize could bring it back.
      return Math.abs(span) < 1e-9
        ? undefined
        : (Math.abs(wanted) < this.#unit / 100 ? this.#unit : wanted) / span;
    };
    const wide = factorAlong('x');
    const tall = factorAlong('y');
    const even = Math.max(Math.abs(wide ?? 0), Math.abs(tall ?? 0)) || 1;
    const [x, y] = shift
      ? [even * Math.sign(wide ?? 1), even * Math.sign(tall ?? 1)]
      : [wide ?? 1, tall ?? 1];
    this.#guides = snap.guides;
    this.#drag.show(multiply(turn, scaling(x, y, fixed), invert(turn)));
  }

  release(): void {
    this.#drag.commit('Resize');
  }

  paint(overlay: Overlay): void {
    paintGuides(overlay, this.#guides);
    paintFrame(
      overlay,
      this.#drag.frame,
      ({ box }) => `${printNumber(box.width, 1)} × ${printNumber(box.height, 1)}`,
    );
  }
}

export class Turning implements Gesture {
  readonly #frame: Frame;
  readonly #drag: TransformDrag;

  constructor({ stage }: ToolHost, frame: Frame) {
    this.#frame = frame;
    this.#drag = new TransformDrag(stage);
  }

  drag({ point, shift }: Pointer): void {
    const centre = gripPoint(this.#frame, [0.5, 0.5]);
    const step = shift ? 15 : 1;
    const angle =
      Math.round(((Math.atan2(point.y - centre.y, point.x - centre.x) * 180) / Math.PI + 90) / step) * step;
    this.#drag.show(rotation(angle - this.#frame.angle, centre));
  }

  release(): void {
    this.#drag.commit('Rotate');
  }

  paint(overlay: Overlay): void {
    paintFrame(overlay, this.#drag.frame, ({ angle }) => `${printNumber(angle, 0)}°`);
  }
}

/** Selects what lies wholly inside a box. */
export class Brushing implements Gesture {
  readonly #stage: Stage;
  readonly #start: Point;
  #box: Box | undefined;

  constructor({ stage }: ToolHost, { point }: Pointer) {
    this.#stage = stage;
    this.#start = point;
  }

  drag({ point }: Pointer): void {
    this.#box = boxAround([this.#start, point]);
  }

  release({ shift }: Pointer): void {
    const { editor } = this.#stage;
    const brush = this.#box;
    const taken = brush
      ? quickBoxes(this.#stage, selectablesOf(editor)).filter(([, box]) => contains(brush, box))
      : [];
    editor.select([...new Set([...(shift ? editor.selection : []), ...taken.map(([element]) => element)])]);
  }

  paint(overlay: Overlay): void {
    if (this.#box) overlay.box(this.#box, 'brush');
  }
}
