import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  Image,
  Paintbrush,
  Pipette,
  Redo2,
  Scissors,
  Trash2,
  Undo2,
} from 'lucide-static';
import type { XmlElement } from '../../shared/document/tree.ts';
import { translation, type Matrix } from '../../shared/geometry/matrix.ts';
import { editKeepingLook, looksOf } from '../canvas/keep-look.ts';
import { selectablesOf } from '../canvas/picking.ts';
import type { Stage } from '../canvas/stage.ts';
import { placePicture } from '../dialogs/import-dialogs.ts';
import { duplicateWithPipes, removeWithPipes, withPipesBetween } from '../edits/attached-pipes.ts';
import { isContainer, membersOf } from '../edits/structure.ts';
import type { Editor } from '../state/editor.ts';
import { chooseFiles } from '../ui/parts.ts';
import { whileDesigning, withSelection, type Action, type Scene } from './action.ts';
import { copySelection, hasCopied, pasteText } from './copy-and-paste.ts';
import { copyStyle, hasCopiedStyle, pasteStyle } from './copy-style.ts';

/** The symbol that is being edited cannot itself be moved out, copied or deleted. */
export const isInsideTop = (editor: Editor): boolean => !editor.selection.includes(editor.top);

/** Enough to tell a copy from its original. */
export function copyOffset({ unit }: Stage): Matrix {
  return translation(16 * unit, 16 * unit);
}

function copy({ stage }: Scene): void {
  const text = copySelection(stage);
  if (isSecureContext) navigator.clipboard.writeText(text).catch(() => undefined);
}

/** A run of nudges of one selection is undone as one. */
let nudged: Editor['selection'] | undefined;

function nudge(name: string, key: string, across: number, down: number): Action[] {
  return [1, 10].map((step) => ({
    name: `Nudge ${name}${step > 1 ? ` by ${step}` : ''}`,
    keys: [step > 1 ? `Shift+${key}` : key],
    prepare: withSelection(({ editor, stage }) => {
      const transform = stage.transformer(editor.selection);
      const isRepeat =
        nudged?.length === editor.selection.length &&
        nudged.every((element, index) => element === editor.selection[index]);
      editor.edit(
        'Nudge',
        () => transform(translation(across * step * stage.unit, down * step * stage.unit)),
        isRepeat,
      );
      nudged = editor.selection;
    }),
  }));
}

export const NUDGES = [
  ...nudge('left', 'ArrowLeft', -1, 0),
  ...nudge('right', 'ArrowRight', 1, 0),
  ...nudge('up', 'ArrowUp', 0, -1),
  ...nudge('down', 'ArrowDown', 0, 1),
];

export const EDIT = {
  undo: {
    name: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    prepare: whileDesigning(
      ({ editor }) => editor.undo(),
      ({ history }) => history.undoLabel !== undefined,
    ),
  },
  redo: {
    name: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    prepare: whileDesigning(
      ({ editor }) => editor.redo(),
      ({ history }) => history.redoLabel !== undefined,
    ),
  },
  cut: {
    name: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    prepare: withSelection((scene) => {
      copy(scene);
      scene.editor.edit('Cut', () => removeWithPipes(scene.editor.selection));
    }, isInsideTop),
  },
  copy: { name: 'Copy', icon: Copy, keys: ['Mod+C'], prepare: withSelection(copy, isInsideTop) },
  paste: {
    name: 'Paste',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    prepare: whileDesigning(({ studio }) => pasteText(studio), hasCopied),
  },
  copyStyle: { name: 'Copy style', icon: Pipette, keys: ['Mod+Alt+C'], prepare: withSelection(copyStyle) },
  pasteStyle: {
    name: 'Paste style',
    icon: Paintbrush,
    keys: ['Mod+Alt+V'],
    prepare: withSelection(pasteStyle, hasCopiedStyle),
  },
  duplicate: {
    name: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    prepare: withSelection(({ editor, stage }) => {
      const shapes = withPipesBetween(editor.selection);
      const transform = stage.transformer(shapes);
      const duplicate = (): XmlElement[] => {
        const copies = duplicateWithPipes(shapes);
        transform(copyOffset(stage), copies);
        return copies;
      };
      editKeepingLook(stage, 'Duplicate', duplicate, looksOf(stage, shapes));
    }, isInsideTop),
  },
  remove: {
    name: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    prepare: withSelection(
      ({ editor }) => editor.edit('Delete', () => removeWithPipes(editor.selection)),
      isInsideTop,
    ),
  },
  selectAll: {
    name: 'Select all',
    keys: ['Mod+A'],
    prepare: whileDesigning(({ editor }) => editor.select(selectablesOf(editor))),
  },
  enter: {
    name: 'Select what is inside',
    keys: ['Enter'],
    prepare: withSelection(
      ({ editor }) => editor.select(editor.selection.flatMap(membersOf)),
      ({ selection }) => selection.every(isContainer),
    ),
  },
  leave: {
    name: 'Deselect, or go one level out',
    keys: ['Escape'],
    prepare: whileDesigning(({ editor }) =>
      editor.selection.length > 0 && editor.context === editor.top ? editor.select([]) : editor.leave(),
    ),
  },
  picture: {
    name: 'Place a picture',
    icon: Image,
    keys: ['Mod+Shift+K'],
    prepare: whileDesigning(async ({ stage }) => {
      for (const file of await chooseFiles('image/*')) await placePicture(stage, file, stage.centre);
    }),
  },
} satisfies Record<string, Action>;
