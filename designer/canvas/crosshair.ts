import { printNumber } from '../../shared/document/print-number.ts';
import { centreOf } from '../../shared/geometry/box.ts';
import { apply, type Point } from '../../shared/geometry/matrix.ts';
import { toScreen } from '../../viewer/renderer/measure.ts';
import type { Gesture, Pointer, Tool, ToolHost } from '../tools/tool.ts';
import type { Overlay } from './overlay.ts';
import type { Stage } from './stage.ts';

export const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** In view pixels. */
const ARM = 14;
const MARGIN = 48;

/** Pans just far enough to bring a point of the page into view. */
export function reveal(stage: Stage, point: Point): void {
  const { x, y } = apply(stage.pageToView, point);
  const shift = (at: number, length: number): number => Math.max(MARGIN, Math.min(length - MARGIN, at)) - at;
  const across = shift(x, stage.viewSize.width);
  const down = shift(y, stage.viewSize.height);
  if (across !== 0 || down !== 0) stage.camera.pan(across, down);
}

/** A pointer that keys move and press. A tool cannot tell it from the mouse. */
export class Crosshair {
  /** What the tool is doing, while the crosshair is held down. */
  gesture: Gesture | undefined;
  readonly #host: ToolHost;
  readonly #tool: Tool;
  #point: Point;
  #isExact = false;
  #wasDragged = false;

  constructor(host: ToolHost, tool: Tool) {
    const { stage } = host;
    const selected = stage.boxOf(stage.editor.selection);
    const { x, y } = selected ? centreOf(selected) : stage.centre;
    this.#host = host;
    this.#tool = tool;
    this.#point = { x: Math.round(x / this.#step) * this.#step, y: Math.round(y / this.#step) * this.#step };
  }

  get place(): string {
    return `${printNumber(this.#point.x, 1)}, ${printNumber(this.#point.y, 1)}`;
  }

  get #step(): number {
    return this.#host.preferences.now.gridSize * this.#host.stage.unit;
  }

  get #pointer(): Pointer {
    const { x: clientX, y: clientY } = apply(toScreen(this.#host.stage.drawing.svg), this.#point);
    return { clientX, clientY, point: this.#point, shift: false, alt: false, control: this.#isExact };
  }

  /** An exact step is one pixel, and does not snap. */
  step({ x, y }: Point, size: 'exact' | 'usual' | 'long'): void {
    const length = { exact: this.#host.stage.unit, usual: this.#step, long: 10 * this.#step }[size];
    this.moveTo({ x: this.#point.x + x * length, y: this.#point.y + y * length }, size === 'exact');
  }

  moveTo(point: Point, isExact = false): void {
    this.#point = point;
    this.#isExact = isExact;
    this.#wasDragged = this.gesture !== undefined;
    reveal(this.#host.stage, point);
    if (this.gesture) this.gesture.drag?.(this.#pointer);
    else this.#tool.hover(this.#pointer);
  }

  press(): void {
    this.#wasDragged = false;
    this.gesture = this.#tool.press(this.#pointer);
  }

  release(): void {
    const { gesture } = this;
    this.gesture = undefined;
    gesture?.release?.(this.#pointer, this.#wasDragged);
  }

  /** Takes back what has been dragged so far. */
  abandon(): void {
    if (this.gesture) this.#host.stage.editor.cancel();
    this.gesture = undefined;
  }

  paint(overlay: Overlay): void {
    const { x, y } = this.#point;
    const { pixel } = this.#host.stage;
    for (const arrow of Object.values(ARROWS)) {
      const ends = [3, ARM].map((far) => ({ x: x + arrow.x * far * pixel, y: y + arrow.y * far * pixel }));
      overlay.line(ends, 'crosshair');
    }
    overlay.label({ x, y: y + (ARM / 2) * pixel }, this.place);
  }
}
