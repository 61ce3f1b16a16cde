import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceAround,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceAround,
  ArrowDown,
  ArrowUp,
  BringToFront,
  FlipHorizontal2,
  FlipVertical2,
  RotateCw,
  SendToBack,
} from 'lucide-static';
import type { XmlElement } from '../../shared/document/tree.ts';
import { type Box, boxAround, centreOf, cornersOf } from '../../shared/geometry/box.ts';
import { rotation, scaling, translation, type Matrix, type Point } from '../../shared/geometry/matrix.ts';
import { axesOf, pivotOf } from '../canvas/axes.ts';
import { reorder, type StackingMove } from '../edits/structure.ts';
import { withSelection, type Action, type Scene } from './action.ts';
import { isInsideTop } from './edit-actions.ts';

type Axis = 'x' | 'y';

const SIZES = { x: 'width', y: 'height' } as const;

const along = (axis: Axis, distance: number): Matrix =>
  axis === 'x' ? translation(distance, 0) : translation(0, distance);

interface Measured {
  readonly element: XmlElement;
  readonly box: Box;
  /** Only equipment has one. */
  readonly origin: Point | undefined;
}

/** Equipment counts without its words. A pipe that is joined to something is left to follow it. */
function measure({ editor, stage }: Scene): Measured[] {
  const joined = new Set(
    stage.diagram.pipes.flatMap(({ element, from, to }) => ((from ?? to) ? [element] : [])),
  );
  return editor.selection.flatMap((element) => {
    const axes = axesOf(stage, element);
    const box = axes?.body ?? stage.boxOf([element]);
    return box && !joined.has(element) ? [{ element, box, origin: axes?.origin }] : [];
  });
}

const boxOfAll = (shapes: readonly Measured[]): Box => boxAround(shapes.flatMap(({ box }) => cornersOf(box)));

/** Several shapes align to the box around them all, and one to the page. The middle of equipment is its origin. */
function align(name: string, icon: string, key: string, axis: Axis, share: number): Action {
  const prepare = withSelection((scene) => {
    const { editor, stage } = scene;
    const lineOf = ({ box, origin }: Pick<Measured, 'box'> & Partial<Measured>): number =>
      origin && share === 0.5 ? origin[axis] : box[axis] + box[SIZES[axis]] * share;
    const shapes = measure(scene);
    const middle = lineOf({ box: editor.single ? stage.drawing.viewBox : boxOfAll(shapes) });
    // Equipment lines up on the axis that is nearest already, which keeps it on whole pixels and its pipes straight.
    const axes = editor.single || share !== 0.5 ? [] : shapes.filter(({ origin }) => origin).map(lineOf);
    const [line = middle] = axes.sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    const transform = stage.transformer(editor.selection);
    editor.edit(name, () =>
      shapes.forEach((shape) => transform(along(axis, line - lineOf(shape)), [shape.element])),
    );
  });
  return { name, icon, keys: [`Alt+${key}`], prepare };
}

/** Makes the gaps equal, and leaves the outermost two where they are. */
function distribute(name: string, icon: string, axis: Axis): Action {
  const run = (scene: Scene): void => {
    const { editor, stage } = scene;
    const size = SIZES[axis];
    const boxes = measure(scene).sort((a, b) => centreOf(a.box)[axis] - centreOf(b.box)[axis]);
    if (boxes.length < 3) return;
    const whole = boxOfAll(boxes);
    const gap = (whole[size] - boxes.reduce((sum, { box }) => sum + box[size], 0)) / (boxes.length - 1);
    const transform = stage.transformer(editor.selection);
    editor.edit(name, () => {
      let edge = whole[axis];
      for (const { element, box } of boxes) {
        transform(along(axis, edge - box[axis]), [element]);
        edge += box[size] + gap;
      }
    });
  };
  return { name, icon, prepare: withSelection(run, ({ selection }) => selection.length > 2) };
}

function turn(name: string, icon: string, keys: string, matrixAbout: (centre: Point) => Matrix): Action {
  const prepare = withSelection(({ editor, stage }) => {
    const pivot = pivotOf(stage, editor.selection);
    const transform = stage.transformer(editor.selection);
    if (pivot) editor.edit(name, () => transform(matrixAbout(pivot)));
  });
  return { name, icon, keys: [keys], prepare };
}

function order(name: string, icon: string, keys: readonly string[], to: StackingMove): Action {
  return {
    name,
    icon,
    keys,
    prepare: withSelection(
      ({ editor }) => editor.edit(name, () => reorder(editor.selection, to)),
      isInsideTop,
    ),
  };
}

export const ALIGN = [
  align('Align left', AlignStartVertical, 'A', 'x', 0),
  align('Align centres', AlignCenterVertical, 'H', 'x', 0.5),
  align('Align right', AlignEndVertical, 'D', 'x', 1),
  align('Align top', AlignStartHorizontal, 'W', 'y', 0),
  align('Align middles', AlignCenterHorizontal, 'V', 'y', 0.5),
  align('Align bottom', AlignEndHorizontal, 'S', 'y', 1),
  distribute('Distribute across', AlignHorizontalSpaceAround, 'x'),
  distribute('Distribute down', AlignVerticalSpaceAround, 'y'),
];

export const TURN = [
  turn('Flip left to right', FlipVertical2, 'Shift+H', (centre) => scaling(-1, 1, centre)),
  turn('Flip top to bottom', FlipHorizontal2, 'Shift+V', (centre) => scaling(1, -1, centre)),
  turn('Turn a quarter', RotateCw, 'Shift+R', (centre) => rotation(90, centre)),
];

export const ORDER = [
  order('Bring to front', BringToFront, [']', 'Home'], 'front'),
  order('Bring forward', ArrowUp, ['Mod+]', 'PageUp'], 'forward'),
  order('Send backward', ArrowDown, ['Mod+[', 'PageDown'], 'backward'),
  order('Send to back', SendToBack, ['[', 'End'], 'back'),
];
