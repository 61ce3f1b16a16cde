import { invert, multiply, scaling } from '../../shared/geometry/matrix.ts';
import type { Editor } from '../state/editor.ts';
import { type Action, whileDesigning, withSelection } from './action.ts';

/** A run of resizes of one selection is undone as one. */
let resized: Editor['selection'] | undefined;

/** The top left corner of the selection's frame stays put. */
function resize(name: string, key: string, side: 'width' | 'height', sign: 1 | -1): Action[] {
  return [1, 10].map((step) => ({
    name: `Make ${name}${step > 1 ? ` by ${step}` : ''}`,
    keys: [step > 1 ? `Mod+Shift+${key}` : `Mod+${key}`],
    prepare: withSelection(({ editor, stage }) => {
      const frame = stage.frameOf(editor.selection);
      if (!frame || frame.box[side] === 0) return;
      const { box, turn } = frame;
      // A shape is never flattened to nothing, from which no later resize could bring it back.
      const least = Math.min(stage.unit, box[side]);
      const factor = Math.max(least, box[side] + sign * step * stage.unit) / box[side];
      const stretch = side === 'width' ? scaling(factor, 1, box) : scaling(1, factor, box);
      const transform = stage.transformer(editor.selection);
      const isRepeat =
        resized?.length === editor.selection.length &&
        resized.every((element, index) => element === editor.selection[index]);
      editor.edit('Resize by keys', () => transform(multiply(turn, stretch, invert(turn))), isRepeat);
      resized = editor.selection;
    }),
  }));
}

export const RESIZES = [
  ...resize('wider', 'ArrowRight', 'width', 1),
  ...resize('narrower', 'ArrowLeft', 'width', -1),
  ...resize('taller', 'ArrowDown', 'height', 1),
  ...resize('shorter', 'ArrowUp', 'height', -1),
];

/** Tab would have to pass every shape on its way to the inspector, and would lose the selection. */
export const SWITCH_FOCUS: Action = {
  name: 'Go to the canvas or the inspector',
  keys: ['F6'],
  isGlobal: true,
  prepare: whileDesigning(({ studio }) => studio.dispatchEvent(new Event('switch-focus'))),
};
