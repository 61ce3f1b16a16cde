import { printNumber } from '../../shared/document/print-number.ts';
import { boxAround, centreOf, contains, pointIn, type Box } from '../../shared/geometry/box.ts';
import { apply, invert, multiply, rotation, scaling, type Point } from '../../shared/geometry/matrix.ts';
import { axesOf } from '../canvas/axes.ts';
import type { Overlay } from '../canvas/overlay.ts';
import { quickBoxes, selectablesOf } from '../canvas/picking.ts';
import { type Placement, Placer } from '../canvas/placing.ts';
import { Snapper, type Guide } from '../canvas/snapping.ts';
import type { Frame, Stage } from '../canvas/stage.ts';
import { TransformDrag } from '../canvas/transform-drag.ts';
import { type Insertion, splitPipe } from '../edits/split-pipe.ts';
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
  #measured: { placer: Placer; drag: TransformDrag } | undefined;
  #placement: Placement | undefined;

  constructor(host: ToolHost, { point }: Pointer, onClick: () => void) {
    this.#host = host;
    this.#start = point;
    this.#onClick = onClick;
  }

  drag({ point, shift, alt, control }: Pointer): void {
    const { stage, preferences } = this.#host;
    const { selection, top } = stage.editor;
    const { placer, drag } = (this.#measured ??= {
      placer: new Placer(stage, preferences, selection),
      drag: new TransformDrag(stage),
    });
    if (!placer.reference) return;
    const to = shift ? constrain(this.#start, point, 90) : point;
    const by = { x: to.x - this.#start.x, y: to.y - this.#start.y };
    const held = shift ? (Math.abs(by.x) < Math.abs(by.y) ? 'x' : 'y') : undefined;
    const duplicates = alt && !selection.includes(top);
    this.#placement = placer.place(by, { isExact: control, held, joinsPipe: !duplicates });
    drag.show(this.#placement.matrix, duplicates);
  }

  release(): void {
    const { placer, drag } = this.#measured ?? {};
    const insertion = this.#placement?.insertion;
    if (!placer || !drag) this.#onClick();
    else if (insertion) drag.commit('Put into pipe', () => splitPipe(placer.diagram, insertion));
    else drag.commit('Move');
  }

  paint(overlay: Overlay): void {
    const { placer, drag } = this.#measured ?? {};
    if (!this.#placement || !placer?.reference) return;
    const { matrix, guides, insertion } = this.#placement;
    const { x, y } = apply(matrix, placer.reference);
    paintGuides(overlay, guides);
    if (insertion) paintInsertion(overlay, insertion);
    paintFrame(overlay, drag?.frame, () =>
      insertion ? 'Into the pipe' : `${printNumber(x, 1)}, ${printNumber(y, 1)}`,
    );
  }
}

function paintInsertion(overlay: Overlay, { pipe, matrix, entry, exit }: Insertion): void {
  overlay.line(pipe.points, 'pipe-outline');
  for (const { at } of [entry, exit]) overlay.dot(apply(matrix, at), 'joint');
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
  /** Equipment turns about its origin, and so stays on its axis. */
  readonly #pivot: Point | undefined;
  readonly #drag: TransformDrag;

  constructor({ stage }: ToolHost, frame: Frame) {
    const { single } = stage.editor;
    this.#frame = frame;
    this.#pivot = single && axesOf(stage, single)?.origin;
    this.#drag = new TransformDrag(stage);
  }

  drag({ point, shift }: Pointer): void {
    const centre = this.#pivot ?? gripPoint(this.#frame, [0.5, 0.5]);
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
