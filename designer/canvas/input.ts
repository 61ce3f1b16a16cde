import { isOperating, isTyping, keysOf } from '../actions/keys.ts';
import { panning } from '../tools/drag-tools.ts';
import type { Gesture, Pointer, Tool } from '../tools/tool.ts';
import type { GuideInput } from './guide-input.ts';
import type { KeyboardInput } from './keyboard-input.ts';
import type { Stage } from './stage.ts';

const DRAG_DISTANCE = 3;

export interface CanvasTarget {
  readonly stage: Stage | undefined;
  /** Absent in Emulate and Live, where the screen takes the clicks and only the view can be moved. */
  readonly tool: Tool | undefined;
  /** Both are there for as long as a tool is, and come before it. */
  readonly guides: GuideInput | undefined;
  readonly keyboard: KeyboardInput | undefined;
  repaint(): void;
  cancelTool(): boolean;
}

/** Feeds the pointer, the wheel and the keys to the tool and the camera. */
export class CanvasInput {
  gesture: Gesture | undefined;
  readonly #surface: HTMLElement;
  readonly #target: CanvasTarget;
  #pressed: Pointer | undefined;
  #wasDragged = false;
  #holdsSpace = false;
  /** A click that ends a drawing must not also count as a double click for the tool that follows. */
  #clickedWith: (Tool | undefined)[] = [];

  constructor(surface: HTMLElement, target: CanvasTarget, signal: AbortSignal) {
    this.#surface = surface;
    this.#target = target;
    surface.addEventListener('pointerdown', (event) => this.#press(event), { signal });
    surface.addEventListener('pointermove', (event) => this.#move(event), { signal });
    surface.addEventListener('pointerup', (event) => this.#release(event), { signal });
    surface.addEventListener('pointercancel', () => this.#abandon(), { signal });
    surface.addEventListener('dblclick', (event) => this.#doubleClick(event), { signal });
    surface.addEventListener('wheel', (event) => this.#wheel(event), { signal, passive: false });
    // The tool sees a key before the shortcuts do.
    window.addEventListener('keydown', (event) => this.#key(event), { signal, capture: true });
    window.addEventListener('keyup', (event) => this.#releaseKey(event), { signal, capture: true });
    window.addEventListener('blur', () => (this.#holdsSpace = false), { signal });
  }

  /** The gesture, once the pointer has really moved. */
  get drag(): Gesture | undefined {
    return this.#wasDragged ? this.gesture : undefined;
  }

  #pointerOf(stage: Stage, event: MouseEvent): Pointer {
    const { clientX, clientY, shiftKey: shift, altKey: alt } = event;
    return {
      clientX,
      clientY,
      point: stage.pagePoint(event),
      shift,
      alt,
      control: event.ctrlKey || event.metaKey,
    };
  }

  #press(event: PointerEvent): void {
    const { stage, tool } = this.#target;
    const pans = event.button === 1 || (event.button === 0 && this.#holdsSpace);
    if (
      !stage ||
      this.gesture ||
      event.target instanceof HTMLTextAreaElement ||
      !(pans || (tool && event.button === 0))
    )
      return;
    event.preventDefault();
    // A field that is being typed in commits on losing focus, before the selection can change under it.
    this.#surface.focus();
    this.#surface.setPointerCapture(event.pointerId);
    [this.#pressed, this.#wasDragged] = [this.#pointerOf(stage, event), false];
    this.#clickedWith = [this.#clickedWith.at(-1), tool];
    this.gesture = pans
      ? panning({ stage }, this.#pressed)
      : (this.#target.guides?.press(this.#pressed) ?? tool?.press(this.#pressed));
  }

  #move(event: PointerEvent): void {
    const { stage, tool } = this.#target;
    if (!stage) return;
    const pointer = this.#pointerOf(stage, event);
    if (this.gesture && this.#pressed) {
      this.#wasDragged ||=
        Math.hypot(pointer.clientX - this.#pressed.clientX, pointer.clientY - this.#pressed.clientY) >
        DRAG_DISTANCE;
      if (this.#wasDragged) this.gesture.drag?.(pointer);
    } else {
      this.#surface.style.cursor = this.#holdsSpace
        ? 'grab'
        : (this.#target.guides?.hover(pointer) ?? tool?.hover(pointer) ?? '');
    }
    this.#target.repaint();
  }

  #release(event: PointerEvent): void {
    const { gesture } = this;
    const { stage } = this.#target;
    this.gesture = undefined;
    if (stage) gesture?.release?.(this.#pointerOf(stage, event), this.#wasDragged);
    this.#target.repaint();
  }

  #abandon(): void {
    this.gesture = undefined;
    this.#target.stage?.editor.cancel();
  }

  #doubleClick(event: MouseEvent): void {
    const { stage, tool } = this.#target;
    const isOwn =
      this.#clickedWith.every((each) => each === tool) && !(event.target instanceof HTMLTextAreaElement);
    if (stage && isOwn) tool?.doubleClick?.(this.#pointerOf(stage, event));
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    const camera = this.#target.stage?.camera;
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16;
    const across = event.deltaX * pixels;
    const down = event.deltaY * pixels;
    const { x, y } = this.#surface.getBoundingClientRect();
    // A pinch on a touchpad comes as a wheel with Control.
    if (event.ctrlKey || event.metaKey)
      camera?.zoomBy(Math.exp(-Math.max(-25, Math.min(25, down)) / 100), {
        x: event.clientX - x,
        y: event.clientY - y,
      });
    else if (event.shiftKey) camera?.pan(-(across || down), 0);
    else camera?.pan(-across, -down);
  }

  #releaseKey(event: KeyboardEvent): void {
    if (event.key !== ' ' || !this.#holdsSpace) return;
    this.#holdsSpace = false;
    // A button that still has the focus must not take it for a press.
    event.preventDefault();
  }

  #key(event: KeyboardEvent): void {
    const [focused] = event.composedPath();
    const isElsewhere = event
      .composedPath()
      .some((node) => node instanceof Element && node.matches('dialog, [popover]'));
    if (isTyping(event) || isOperating(event) || isElsewhere) return;
    const { guides, keyboard } = this.#target;
    if (!this.gesture && (guides?.key(keysOf(event)) || keyboard?.key(keysOf(event), focused)))
      event.stopPropagation();
    else if (event.key === ' ' && (focused === this.#surface || this.#surface.matches(':hover')))
      this.#holdsSpace = true;
    else if (this.gesture && event.key === 'Escape') this.#abandon();
    else if (
      !this.#target.tool?.key?.(keysOf(event)) &&
      !(event.key === 'Escape' && this.#target.cancelTool())
    )
      return;
    event.preventDefault();
    this.#target.repaint();
  }
}
