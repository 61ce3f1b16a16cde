import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { hasNodes } from '../../shared/document/write-outline.ts';
import { centreOf } from '../../shared/geometry/box.ts';
import { describeKeys } from '../actions/keys.ts';
import { isText } from '../edits/text.ts';
import { kindOf, nameOf } from '../panels/shape-words.ts';
import type { Gesture, Tool, ToolHost, ToolName } from '../tools/tool.ts';
import { ARROWS, Crosshair, reveal } from './crosshair.ts';
import type { Overlay } from './overlay.ts';
import { selectablesOf } from './picking.ts';

export interface KeyboardOutput {
  /** The element that has the focus while the canvas has. */
  readonly surface: HTMLElement;
  showHint(hint: string): void;
  /** Tells a screen reader. */
  announce(text: string): void;
}

/** With these tools Enter holds the crosshair down until the next Enter. With the others it clicks. */
const DRAGGING: readonly ToolName[] = ['rectangle', 'ellipse', 'line', 'node'];

const MOD = describeKeys('Mod');
const MOVING = `Arrows move the crosshair: far with Shift, and by a pixel with ${MOD}.`;
const HINTS = {
  select: `Tab: next shape. Shift+Space: keep it selected too. Arrows move, and resize with ${MOD}. Enter: go in. Esc: go out. F6: inspector.`,
  drag: `${MOVING} Enter starts the drag.`,
  held: `${MOVING} Enter ends the drag, and Esc takes it back.`,
  click: `${MOVING} Enter clicks, and a second Enter ends. Shift+Enter starts a drag.`,
};

/** Lets the keys do what the mouse does: Tab selects, and a crosshair works the drawing tools. */
export class KeyboardInput {
  readonly #host: ToolHost;
  readonly #tool: Tool;
  readonly #name: ToolName;
  readonly #output: KeyboardOutput;
  readonly #ended = new AbortController();
  #crosshair: Crosshair | undefined;
  #stop = -1;
  /** The shape that Tab came to last, those that stay selected beside it, and the selection that they made. */
  #walk: { at: XmlElement; kept: readonly XmlElement[]; made: readonly XmlElement[] } | undefined;

  constructor(host: ToolHost, tool: Tool, name: ToolName, output: KeyboardOutput) {
    const { signal } = this.#ended;
    this.#host = host;
    this.#tool = tool;
    this.#name = name;
    this.#output = output;
    output.showHint(this.#usualHint);
    output.surface.addEventListener('pointerdown', () => this.#yield(), { signal, capture: true });
    output.surface.addEventListener('pointermove', () => this.gesture ?? this.#yield(), { signal });
    if (name === 'select')
      host.stage.editor.addEventListener('change', () => this.#announceSelection(), { signal });
  }

  get gesture(): Gesture | undefined {
    return this.#crosshair?.gesture;
  }

  get #usualHint(): string {
    if (this.#name === 'hand') return this.#tool.hint;
    const invitation =
      this.#name === 'select'
        ? 'Tab goes through the shapes.'
        : this.#name === 'node'
          ? 'Tab goes through the nodes.'
          : 'Or use the arrows.';
    return `${this.#tool.hint} ${invitation}`;
  }

  dispose(): void {
    this.#crosshair?.abandon();
    this.#ended.abort();
  }

  /** Returns whether it has used the key. */
  key(keys: string, focused: EventTarget | undefined): boolean {
    const { surface } = this.#output;
    const isOnCanvas = focused === surface;
    const arrow = ARROWS[keys.replace(/^(Mod|Shift)\+/, '')];
    // A tool has often been chosen by its key or its button, which leave the focus outside the canvas.
    const isIdle = focused === document.body || focused instanceof HTMLButtonElement;
    if (this.#name === 'select') return isOnCanvas && this.#selectWith(keys);
    if (!isOnCanvas && !(arrow && isIdle)) return false;
    const isUsed = this.#name === 'hand' ? this.#panWith(keys) : this.#drawWith(keys);
    if (isUsed && !isOnCanvas) surface.focus();
    return isUsed;
  }

  paint(overlay: Overlay): void {
    this.#crosshair?.paint(overlay);
  }

  /** The mouse takes over. */
  #yield(): void {
    if (!this.#crosshair && !this.#walk) return;
    this.#crosshair?.abandon();
    this.#crosshair = this.#walk = undefined;
    this.#output.showHint(this.#usualHint);
  }

  #panWith(keys: string): boolean {
    const arrow = ARROWS[keys];
    if (arrow) this.#host.stage.camera.pan(-64 * arrow.x, -64 * arrow.y);
    return arrow !== undefined;
  }

  #drawWith(keys: string): boolean {
    const [, modifier, key = keys] = /^(Mod|Shift)\+(\w+)$/.exec(keys) ?? [];
    const arrow = ARROWS[key];
    const isDrawingByMouse =
      !this.#crosshair && (this.#tool.isDrawing ?? this.#host.stage.editor.isPreviewing);
    if (key === 'Tab' && modifier !== 'Mod') return this.#goToStop(modifier ? -1 : 1);
    if (arrow && (this.#crosshair || this.#name !== 'node'))
      this.#ensureCrosshair().step(arrow, modifier === 'Mod' ? 'exact' : modifier ? 'long' : 'usual');
    else if (key === 'Escape' && this.gesture) this.#crosshair?.abandon();
    else if (key === 'Enter' && !isDrawingByMouse) this.#press(modifier === 'Shift');
    else return false;
    this.#tellOfCrosshair();
    return true;
  }

  #ensureCrosshair(): Crosshair {
    return (this.#crosshair ??= new Crosshair(this.#host, this.#tool));
  }

  #press(holds: boolean): void {
    const crosshair = this.#crosshair;
    if (!crosshair) this.#ensureCrosshair();
    else if (crosshair.gesture) crosshair.release();
    else {
      crosshair.press();
      if (!holds && !DRAGGING.includes(this.#name)) crosshair.release();
    }
  }

  /** Past the last of the tool's stops, Tab leaves the canvas as it leaves any control. */
  #goToStop(direction: 1 | -1): boolean {
    const stop = this.#tool.stops?.()[this.#stop + direction];
    if (!stop) return false;
    this.#stop += direction;
    this.#ensureCrosshair().moveTo(stop.point);
    this.#tellOfCrosshair(`${stop.name}, at `);
    return true;
  }

  #tellOfCrosshair(lead = ''): void {
    if (this.#ended.signal.aborted) return;
    const hint = this.gesture ? HINTS.held : DRAGGING.includes(this.#name) ? HINTS.drag : HINTS.click;
    const stops = this.#tool.stops
      ? ` Tab jumps to the next ${this.#name === 'node' ? 'node' : 'port'}.`
      : '';
    this.#output.showHint(hint + stops);
    this.#output.announce(`${this.gesture ? 'Dragging to ' : ''}${lead}${this.#crosshair?.place ?? ''}`);
  }

  #selectWith(keys: string): boolean {
    const { editor } = this.#host.stage;
    if (editor.isPreviewing) return false;
    if (keys === 'Enter') return editor.single !== undefined && this.#goInto(editor.single);
    const isWalking =
      this.#walk?.made.length === editor.selection.length &&
      this.#walk.made.every((each) => editor.selection.includes(each));
    const { at, kept } =
      isWalking && this.#walk ? this.#walk : { at: editor.single, kept: [] as XmlElement[] };
    if (keys === 'Shift+ ' && at) {
      this.#walkTo(at, kept.includes(at) ? kept.filter((each) => each !== at) : [...kept, at]);
      return true;
    }
    if (keys !== 'Tab' && keys !== 'Shift+Tab') return false;
    const shapes = selectablesOf(editor);
    const next = shapes[(at ? shapes.indexOf(at) : -1) + (keys === 'Tab' ? 1 : -1)];
    if (next) this.#walkTo(next, kept);
    return next !== undefined;
  }

  #walkTo(at: XmlElement, kept: readonly XmlElement[]): void {
    const { stage } = this.#host;
    const made = [...new Set([...kept, at])];
    const box = stage.boxOf([at]);
    this.#walk = { at, kept, made };
    stage.editor.select(made);
    if (box) reveal(stage, centreOf(box));
    this.#output.showHint(HINTS.select);
  }

  /** Enter does to a shape what a double click does. A group is left to the action that selects its members. */
  #goInto(shape: XmlElement): boolean {
    if (shape.is('use')) this.#host.enterSymbol(shape);
    else if (isText(shape)) this.#host.editText(shape);
    else if (hasNodes(shape)) this.#host.switchTo('node');
    else return false;
    return true;
  }

  #announceSelection(): void {
    const { stage } = this.#host;
    const { selection, single } = stage.editor;
    if (!this.#output.surface.matches(':focus')) return;
    const walked = this.#walk && selection.includes(this.#walk.at) ? this.#walk.at : undefined;
    const shape = walked ?? single;
    const count = selection.length === 1 ? [] : [`${selection.length} selected`];
    const kept = shape && this.#walk?.kept.includes(shape) ? ['kept'] : [];
    const box = shape && stage.boxOf([shape]);
    const [x, y, width, height] = box
      ? [box.x, box.y, box.width, box.height].map((each) => printNumber(each, 1))
      : [];
    const about =
      shape && box ? [nameOf(shape), kindOf(shape).name, `at ${x}, ${y}`, `${width} by ${height}`] : [];
    this.#output.announce([...about, ...kept, ...count].join(', '));
  }
}
