import type { XmlElement } from '../../shared/document/tree.ts';
import { contains } from '../../shared/geometry/box.ts';
import { apply, invert } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import { selectableIn, stackAt } from '../canvas/picking.ts';
import { hasNodes } from '../../shared/document/write-outline.ts';
import { isText } from '../edits/text.ts';
import { cursorFor, handleAt, paintHandles } from './handles.ts';
import { Brushing, Moving, Resizing, Turning } from './select-gestures.ts';
import type { Gesture, Pointer, Tool, ToolHost } from './tool.ts';

/** Past this many, only the frame around all of them is drawn. */
const MOST_OUTLINES = 200;

export class SelectTool implements Tool {
  readonly hint =
    'Click to select, with Shift to add or Ctrl to reach into groups. Double-click to enter or edit.';
  readonly #host: ToolHost;
  #hovered: XmlElement | undefined;

  constructor(host: ToolHost) {
    this.#host = host;
  }

  hover(pointer: Pointer): string {
    const { stage } = this.#host;
    const frame = stage.frameOf(stage.editor.selection);
    const handle = frame && handleAt(frame, pointer.point, stage.pixel);
    this.#hovered = handle ? undefined : this.#pick(pointer, false);
    if (!frame || !handle) return 'default';
    return handle === 'turn' ? 'grab' : cursorFor(frame, handle);
  }

  press(pointer: Pointer): Gesture {
    const host = this.#host;
    const { editor, pixel } = host.stage;
    const frame = host.stage.frameOf(editor.selection);
    const handle = frame && handleAt(frame, pointer.point, pixel);
    this.#hovered = undefined;
    if (frame && handle)
      return handle === 'turn' ? new Turning(host, frame) : new Resizing(host, frame, handle);

    const picked = this.#pick(pointer, true);
    if (!picked) {
      const isInFrame =
        frame &&
        !pointer.shift &&
        contains(frame.box, { ...apply(invert(frame.turn), pointer.point), width: 0, height: 0 });
      return isInFrame ? new Moving(host, pointer, () => editor.select([])) : new Brushing(host, pointer);
    }
    if (editor.selection.includes(picked)) {
      return new Moving(host, pointer, () =>
        editor.select(pointer.shift ? editor.selection.filter((each) => each !== picked) : [picked]),
      );
    }
    const others = pointer.shift
      ? editor.selection.filter((each) => !each.contains(picked) && !picked.contains(each))
      : [];
    editor.select([...others, picked]);
    return new Moving(host, pointer, () => undefined);
  }

  doubleClick(pointer: Pointer): void {
    const { stage } = this.#host;
    const { editor } = stage;
    const stack = stackAt(stage, pointer);
    const picked = selectableIn(stack, editor.context);
    const inner = picked && stack[stack.indexOf(picked) + 1];
    if (!picked) editor.leaveSymbol();
    else if (inner) editor.select([inner]);
    else if (picked.is('use')) this.#host.enterSymbol(picked);
    else if (isText(picked)) this.#host.editText(picked);
    else if (hasNodes(picked)) this.#host.switchTo('node');
  }

  paint(overlay: Overlay): void {
    const { stage } = this.#host;
    const { selection } = stage.editor;
    const outlined = [
      ...(selection.length > 1 && selection.length <= MOST_OUTLINES ? selection : []),
      ...(this.#hovered ? [this.#hovered] : []),
    ];
    const frames = outlined.map((element) => stage.frameOf([element]));
    const frame = stage.frameOf(selection);
    for (const each of frames) if (each) overlay.box(each.box, 'member', each.turn);
    if (frame) paintHandles(overlay, frame, stage.pixel);
  }

  #pick(pointer: Pointer, reaches: boolean): XmlElement | undefined {
    const { stage } = this.#host;
    const stack = stackAt(stage, pointer, reaches);
    if (pointer.control) return stack.at(-1);
    return (
      stack.find((element) => stage.editor.selection.includes(element)) ??
      selectableIn(stack, stage.editor.context)
    );
  }
}
