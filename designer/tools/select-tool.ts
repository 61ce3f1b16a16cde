import { wayTo } from '../../shared/diagram/addresses.ts';
import type { Port } from '../../shared/diagram/network.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { containsPoint } from '../../shared/geometry/box.ts';
import { apply, invert, type Point } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import { selectableIn, stackAt } from '../canvas/picking.ts';
import { hasNodes } from '../../shared/document/write-outline.ts';
import type { Frame } from '../canvas/stage.ts';
import { isText } from '../edits/text.ts';
import { cursorFor, handleAt, paintHandles, sideAt } from './handles.ts';
import { Bending, Connecting, MovingPort, paintPorts, paintSources, Reconnecting } from './pipe-gestures.ts';
import { endAt, paintPipeHandles, pipeOf, runAt } from './pipe-handles.ts';
import { editedClone, portAt, portsNear, spotOfPort } from './pipe-spots.ts';
import { Brushing, Moving, Resizing, Turning } from './select-gestures.ts';
import type { Gesture, Pointer, Tool, ToolHost } from './tool.ts';

/** Something under the pointer that a drag takes hold of, other than a shape. */
interface Handle {
  readonly cursor: string;
  readonly port?: Port;
  take(): Gesture;
}

/** Past this many, only the frame around all of them is drawn. */
const MOST_OUTLINES = 200;

/** In pixels of the view: how near the pointer equipment shows its ports. */
const PORTS_SHOWN = 16;

export class SelectTool implements Tool {
  readonly hint =
    'Click to select, with Shift to add or Ctrl to reach into groups. Double-click to enter or edit. Drag from a port to draw a pipe.';
  readonly #host: ToolHost;
  #hovered: XmlElement | undefined;
  #ports: { readonly near: Point; readonly chosen: Port | undefined } | undefined;

  constructor(host: ToolHost) {
    this.#host = host;
  }

  hover(pointer: Pointer): string {
    const { stage } = this.#host;
    const { point } = pointer;
    const handle = this.#handleAt(pointer);
    this.#hovered = handle ? undefined : this.#pick(pointer, false);
    this.#ports = { near: point, chosen: handle?.port };
    const pipe = pipeOf(stage, this.#hovered);
    return handle?.cursor ?? (pipe && runAt(pipe, point, stage.pixel)?.cursor) ?? 'default';
  }

  press(pointer: Pointer): Gesture {
    const host = this.#host;
    const { editor, pixel } = host.stage;
    const frame = this.#frame();
    const handle = this.#handleAt(pointer);
    this.#hovered = this.#ports = undefined;
    if (handle) return handle.take();

    const picked = this.#pick(pointer, true);
    if (!picked) {
      const isInFrame =
        frame && !pointer.shift && containsPoint(frame.box, apply(invert(frame.turn), pointer.point));
      return isInFrame ? new Moving(host, pointer, () => editor.select([])) : new Brushing(host, pointer);
    }
    const pipe = pipeOf(host.stage, picked);
    const isAlone = !pointer.shift && !pointer.alt && (editor.single ?? !editor.selection.includes(picked));
    const run = pipe && isAlone ? runAt(pipe, pointer.point, pixel) : undefined;
    if (pipe && run) {
      editor.select([picked]);
      return new Bending(host, pipe, run.index);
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
    const frames = outlined.map((element) => pipeOf(stage, element) ?? stage.frameOf([element]));
    const frame = this.#frame();
    const pipe = pipeOf(stage, stage.editor.single);
    for (const each of frames) {
      if (each && 'points' in each) overlay.line(each.points, 'pipe-outline');
      else if (each) overlay.box(each.box, 'member', each.turn);
    }
    if (frame) paintHandles(overlay, frame, stage.pixel, this.#selectedPorts());
    paintPorts(overlay, [
      ...this.#selectedPorts(),
      ...(this.#ports ? portsNear(stage, this.#ports.near, PORTS_SHOWN) : []),
    ]);
    if (this.#ports?.chosen) overlay.dot(this.#ports.chosen.at, 'joint');
    paintSources(overlay, stage);
    if (pipe) paintPipeHandles(overlay, pipe, stage.pixel);
  }

  /** A pipe that is selected alone has handles of its own. */
  #frame(): Frame | undefined {
    const { stage } = this.#host;
    return pipeOf(stage, stage.editor.single) ? undefined : stage.frameOf(stage.editor.selection);
  }

  #selectedPorts(): readonly Port[] {
    const { stage } = this.#host;
    const instance = stage.editor.single && stage.instanceOf(stage.editor.single);
    return (instance && stage.obstacleOf(instance) && stage.diagram.network.shapeOf(instance)?.ports) ?? [];
  }

  /** The end of the selected pipe, a port, or a grip of the frame, in that order. */
  #handleAt({ point, alt }: Pointer): Handle | undefined {
    const host = this.#host;
    const { stage } = host;
    const { editor, pixel } = stage;
    const pipe = pipeOf(stage, editor.single);
    const end = pipe && endAt(pipe, point, pixel);
    if (pipe && end) return { cursor: 'move', take: () => new Reconnecting(host, pipe, end) };

    const port = portAt(stage, point);
    if (port && alt && this.#selectedPorts().includes(port))
      return { cursor: 'move', port, take: () => new MovingPort(host, port) };
    if (port) {
      const select = (): void => editor.select(wayTo(port, editedClone(stage))?.slice(0, 1) ?? []);
      return { cursor: 'crosshair', port, take: () => new Connecting(host, spotOfPort(stage, port), select) };
    }

    const frame = this.#frame();
    const grip =
      frame &&
      (handleAt(frame, point, pixel) ??
        (this.#selectedPorts().length > 0 ? sideAt(frame, point, pixel) : undefined));
    if (!frame || !grip) return undefined;
    return grip === 'turn'
      ? { cursor: 'grab', take: () => new Turning(host, frame) }
      : { cursor: cursorFor(frame, grip), take: () => new Resizing(host, frame, grip) };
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
