import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { boxAround, centreOf } from '../../shared/geometry/box.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { paletteAttributes } from '../../shared/palette/drawn-colours.ts';
import { Snapper, type Guide } from '../canvas/snapping.ts';
import { stackAt } from '../canvas/picking.ts';
import { FONT } from '../edits/page.ts';
import { isText } from '../edits/text.ts';
import { printAll, ShapeMaker } from './new-shapes.ts';
import { paintGuides } from './select-gestures.ts';
import { constrain, type Gesture, type Pointer, type Tool, type ToolHost } from './tool.ts';

type DraggedShape = 'rectangle' | 'ellipse' | 'line';

/** What a click with no drag gives, in pixels. */
const USUAL_SIZE = 96;

const SHAPES: Readonly<Record<DraggedShape, (maker: ShapeMaker, from: Point, to: Point) => XmlElement>> = {
  rectangle: (maker, from, to) =>
    maker.add('rect', { ...printAll({ ...boxAround([from, to]) }), ...maker.look('area') }),
  ellipse(maker, from, to) {
    const box = boxAround([from, to]);
    const { x: cx, y: cy } = centreOf(box);
    return maker.add('ellipse', {
      ...printAll({ cx, cy, rx: box.width / 2, ry: box.height / 2 }),
      ...maker.look('area'),
    });
  },
  line: (maker, from, to) =>
    maker.add('line', { ...printAll({ x1: from.x, y1: from.y, x2: to.x, y2: to.y }), ...maker.look('line') }),
};

function squared(from: Point, to: Point): Point {
  const side = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  return { x: from.x + (to.x < from.x ? -side : side), y: from.y + (to.y < from.y ? -side : side) };
}

/** Draws a shape from one corner to the other. */
export function shapeTool(host: ToolHost, shape: DraggedShape): Tool {
  const { stage, preferences } = host;
  const press = (pressed: Pointer): Gesture => {
    const snapper = new Snapper(stage, preferences, []);
    const maker = new ShapeMaker(stage);
    const start = snapper.point(pressed.point, pressed.control).point;
    let guides: readonly Guide[] = [];
    const draw = (from: Point, to: Point): void =>
      stage.editor.preview(() => [SHAPES[shape](maker, maker.local(from), maker.local(to))]);
    return {
      drag({ point, shift, alt, control }) {
        const snap = snapper.point(point, control);
        const end = !shift
          ? snap.point
          : shape === 'line'
            ? constrain(start, snap.point, 15)
            : squared(start, snap.point);
        guides = snap.guides;
        draw(alt ? { x: 2 * start.x - end.x, y: 2 * start.y - end.y } : start, end);
      },
      release(_pointer, wasDragged) {
        const size = USUAL_SIZE * stage.unit;
        if (!wasDragged) draw(start, { x: start.x + size, y: start.y + (shape === 'line' ? 0 : size) });
        stage.editor.commit(`Draw ${shape}`);
        host.switchTo('select');
      },
      paint: (overlay) => paintGuides(overlay, guides),
    };
  };
  return {
    hint: 'Drag to draw. Shift keeps it regular, Alt draws from the middle, and Ctrl turns snapping off.',
    hover: () => 'crosshair',
    press,
  };
}

export function textTool(host: ToolHost): Tool {
  const { stage } = host;
  const release = (pointer: Pointer): void => {
    const present = stackAt(stage, pointer, false).findLast(isText);
    host.switchTo('select');
    if (present) {
      stage.editor.select([present]);
      host.editText(present);
      return;
    }
    const maker = new ShapeMaker(stage);
    const { x, y } = maker.local(pointer.point);
    const attributes = {
      x: printNumber(x, 1),
      y: printNumber(y, 1),
      'font-family': FONT,
      'font-size': printNumber(20 * maker.unit, 2),
      ...paletteAttributes({ fill: 'text' }),
    };
    const create = (): XmlElement => maker.add('text', attributes, '\u00A0');
    stage.editor.preview(() => [create()]);
    if (stage.editor.single) host.editText(stage.editor.single, create);
  };
  return {
    hint: 'Click where the text begins, or on a text to change it. Escape ends the typing.',
    hover: () => 'text',
    press: () => ({ release }),
  };
}

export function panning({ stage }: Pick<ToolHost, 'stage'>, pressed: Pointer): Gesture {
  let last = pressed;
  return {
    drag(pointer) {
      stage.camera.pan(pointer.clientX - last.clientX, pointer.clientY - last.clientY);
      last = pointer;
    },
  };
}

export function handTool(host: ToolHost): Tool {
  return {
    hint: 'Drag to pan. With any tool, hold Space or use the middle button. Ctrl and the wheel zoom.',
    hover: () => 'grab',
    press: (pointer) => panning(host, pointer),
  };
}
