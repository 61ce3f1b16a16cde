import type { Point } from '../../shared/geometry/matrix.ts';

/** A tap may wander this many pixels. */
const TAP_SLACK = 10;
const WHEEL_LINE = 32;

export interface Pannable {
  isZoomed(): boolean;
  move(from: Point, to: Point, factor: number): void;
}

function middleOf(points: readonly Point[]): Point {
  const sum = points.reduce((total, { x, y }) => ({ x: total.x + x, y: total.y + y }), { x: 0, y: 0 });
  return { x: sum.x / points.length, y: sum.y / points.length };
}

function spreadOf([a, b]: readonly Point[]): number {
  return a && b ? Math.max(1, Math.hypot(a.x - b.x, a.y - b.y)) : 1;
}

/** Turns the wheel, drags and pinches into moves. A tap passes through, and what became a move is never a click. */
export class PanGestures {
  readonly #surface: HTMLElement;
  readonly #target: Pannable;
  readonly #pointers = new Map<number, Point>();
  #isMoving = false;

  constructor(surface: HTMLElement, target: Pannable, signal: AbortSignal) {
    this.#surface = surface;
    this.#target = target;
    surface.addEventListener('wheel', this.#onWheel.bind(this), { signal, passive: false });
    // A control may keep its `pointerdown` to itself, and its click must still get through.
    surface.addEventListener('pointerdown', this.#reset.bind(this), { signal, capture: true });
    surface.addEventListener('pointerdown', this.#onDown.bind(this), { signal });
    window.addEventListener('pointermove', this.#onMove.bind(this), { signal });
    for (const type of ['pointerup', 'pointercancel'] as const)
      window.addEventListener(type, ({ pointerId }) => this.#pointers.delete(pointerId), { signal });
    for (const type of ['click', 'contextmenu'] as const)
      surface.addEventListener(type, this.#guardClick.bind(this), { signal, capture: true });
  }

  #reset({ isPrimary }: PointerEvent): void {
    if (!isPrimary) return;
    this.#pointers.clear();
    this.#isMoving = false;
  }

  #guardClick(event: MouseEvent): void {
    const isByKey = event instanceof PointerEvent && event.pointerType === '';
    if (!this.#isMoving || isByKey) return;
    event.stopPropagation();
    event.preventDefault();
  }

  #onWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
    // A touchpad's pinch comes as a wheel with Ctrl, in much smaller steps.
    const exponent = Math.max(-0.5, Math.min(0.5, -pixels * (event.ctrlKey ? 0.01 : 0.002)));
    const point = { x: event.clientX, y: event.clientY };
    this.#target.move(point, { x: point.x - event.deltaX, y: point.y }, Math.exp(exponent));
  }

  #onDown({ button, pointerId, clientX, clientY }: PointerEvent): void {
    if (button > 1) return;
    this.#pointers.set(pointerId, { x: clientX, y: clientY });
    if (this.#pointers.size > 1) this.#isMoving = true;
  }

  #onMove({ pointerId, clientX: x, clientY: y }: PointerEvent): void {
    const last = this.#pointers.get(pointerId);
    if (!last) return;
    this.#isMoving ||= this.#target.isZoomed() && Math.hypot(x - last.x, y - last.y) > TAP_SLACK;
    if (!this.#isMoving) return;
    this.#surface.setPointerCapture(pointerId);
    const before = [...this.#pointers.values()];
    const after = [...this.#pointers.set(pointerId, { x, y }).values()];
    this.#target.move(middleOf(before), middleOf(after), spreadOf(after) / spreadOf(before));
  }
}
