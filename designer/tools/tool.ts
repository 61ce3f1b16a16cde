import type { XmlElement } from '../../shared/document/tree.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import type { ClientPoint } from '../canvas/picking.ts';
import type { Stage } from '../canvas/stage.ts';
import type { Preferences } from '../state/preferences.ts';

export type ToolName =
  | 'select'
  | 'node'
  | 'hand'
  | 'rectangle'
  | 'ellipse'
  | 'line'
  | 'polyline'
  | 'polygon'
  | 'pen'
  | 'pipe'
  | 'text';

export interface Pointer extends ClientPoint {
  /** On the page. */
  readonly point: Point;
  readonly shift: boolean;
  readonly alt: boolean;
  /** Control, or Command on a Mac. */
  readonly control: boolean;
}

export interface ToolHost {
  readonly stage: Stage;
  readonly preferences: Preferences;
  switchTo(tool: ToolName): void;
  /** `create` makes the text anew, if it is one that is only being previewed. */
  editText(element: XmlElement, create?: () => XmlElement): void;
  enterSymbol(clone: XmlElement): void;
}

/** The state of a tool from a press to its release. Escape rolls back whatever it has previewed. */
export interface Gesture {
  /** Called once the pointer has really moved, and at every move after that. */
  drag?(pointer: Pointer): void;
  release?(pointer: Pointer, wasDragged: boolean): void;
  paint?(overlay: Overlay): void;
}

export interface Tool {
  /** How to use it, for the status line. */
  readonly hint: string;
  /** For a tool that shows its work over the page, and so previews no edit: whether it has begun a shape. */
  readonly isDrawing?: boolean;
  /** Returns the cursor to show. */
  hover(pointer: Pointer): string;
  press(pointer: Pointer): Gesture;
  doubleClick?(pointer: Pointer): void;
  /** Returns whether it has used the key. */
  key?(key: string): boolean;
  /** The places that Tab takes the keyboard's crosshair to, such as nodes or ports. */
  stops?(): readonly { readonly point: Point; readonly name: string }[];
  paint?(overlay: Overlay): void;
  /** Called when another tool is chosen. */
  finish?(): void;
}

/** The nearest point to `to` on a ray from `from` at a multiple of `step` degrees. */
export function constrain(from: Point, to: Point, step: number): Point {
  const radians = (step * Math.PI) / 180;
  const angle = Math.round(Math.atan2(to.y - from.y, to.x - from.x) / radians) * radians;
  const length = (to.x - from.x) * Math.cos(angle) + (to.y - from.y) * Math.sin(angle);
  return { x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) };
}
