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
import { centreOf, type Box } from '../../shared/geometry/box.ts';
import { rotation, scaling, translation, type Matrix, type Point } from '../../shared/geometry/matrix.ts';
import { reorder, type StackingMove } from '../edits/structure.ts';
import { withSelection, type Action, type Scene } from './action.ts';
import { isInsideTop } from './edit-actions.ts';

type Axis = 'x' | 'y';

const SIZES = { x: 'width', y: 'height' } as const;

const along = (axis: Axis, distance: number): Matrix =>
  axis === 'x' ? translation(distance, 0) : translation(0, distance);

function boxesOf({ editor, stage }: Scene): { element: XmlElement; box: Box }[] {
  return editor.selection.flatMap((element) => {
    const box = stage.boxOf([element]);
    return box ? [{ element, box }] : [];
  });
}

/** Several shapes align to the box around them all, and one to the page. */
function align(name: string, icon: string, key: string, axis: Axis, share: number): Action {
  const prepare = withSelection((scene) => {
    const { editor, stage } = scene;
    const lineOf = (box: Box): number => box[axis] + box[SIZES[axis]] * share;
    const line = lineOf((editor.single ? undefined : stage.boxOf(editor.selection)) ?? stage.drawing.viewBox);
    const boxes = boxesOf(scene);
    const transform = stage.transformer(editor.selection);
    editor.edit(name, () =>
      boxes.forEach(({ element, box }) => transform(along(axis, line - lineOf(box)), [element])),
    );
  });
  return { name, icon, keys: [`Alt+${key}`], prepare };
}

/** Makes the gaps equal, and leaves the outermost two where they are. */
function distribute(name: string, icon: string, axis: Axis): Action {
  const run = (scene: Scene): void => {
    const { editor, stage } = scene;
    const size = SIZES[axis];
    const boxes = boxesOf(scene).sort((a, b) => centreOf(a.box)[axis] - centreOf(b.box)[axis]);
    const whole = stage.boxOf(editor.selection) ?? stage.drawing.viewBox;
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
    const box = stage.boxOf(editor.selection);
    const transform = stage.transformer(editor.selection);
    if (box) editor.edit(name, () => transform(matrixAbout(centreOf(box))));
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
