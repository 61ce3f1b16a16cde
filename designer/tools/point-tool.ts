import type { PathNode } from '../../shared/document/outline.ts';
import { distance } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import { Snapper, type Guide } from '../canvas/snapping.ts';
import { printOutline, printPoint } from '../../shared/document/write-outline.ts';
import { ShapeMaker } from './new-shapes.ts';
import { paintGuides } from './select-gestures.ts';
import { constrain, type Gesture, type Pointer, type Tool, type ToolHost } from './tool.ts';

type Kind = 'polyline' | 'polygon' | 'pen';

const REACH = 6;
const ENDING = 'Double-click or press Enter to end. Backspace takes back a point.';
const HINTS: Readonly<Record<Kind, string>> = {
  polyline: `Click each point. ${ENDING}`,
  polygon: `Click each corner. ${ENDING}`,
  pen: `Click for a corner, or drag for a curve. Click the first point to close. ${ENDING}`,
};

/** Draws an outline point by point. It is one preview, and so one step, from the first click to the last. */
export class PointTool implements Tool {
  readonly hint: string;
  readonly #host: ToolHost;
  readonly #kind: Kind;
  #nodes: PathNode[] = [];
  #started: { snapper: Snapper; maker: ShapeMaker } | undefined;
  #guides: readonly Guide[] = [];

  constructor(host: ToolHost, kind: Kind) {
    this.#host = host;
    this.#kind = kind;
    this.hint = HINTS[kind];
  }

  hover(pointer: Pointer): string {
    const next = this.#stepTo(pointer);
    if (this.#nodes.length > 0) this.#show([...this.#nodes, next], false);
    return 'crosshair';
  }

  press(pointer: Pointer): Gesture {
    const isNear = (node: PathNode | undefined): boolean =>
      node !== undefined && distance(node.at, pointer.point) < REACH * this.#host.stage.pixel;
    const closes = this.#nodes.length > 2 && isNear(this.#nodes[0]);
    if (closes || (this.#nodes.length > 1 && isNear(this.#nodes.at(-1))))
      return { release: () => this.#end(closes) };
    if (!isNear(this.#nodes.at(-1))) this.#nodes.push(this.#stepTo(pointer));
    return {
      drag: (moved) => {
        const at = this.#nodes.at(-1)?.at;
        if (this.#kind !== 'pen' || !at) return void this.hover(moved);
        const after = moved.shift ? constrain(at, moved.point, 15) : moved.point;
        this.#nodes = this.#nodes.with(-1, {
          at,
          after,
          before: { x: 2 * at.x - after.x, y: 2 * at.y - after.y },
        });
        this.#show(this.#nodes, false);
      },
      release: (released, wasDragged) => {
        if (wasDragged && this.#kind !== 'pen') this.#nodes.push(this.#stepTo(released));
      },
    };
  }

  key(key: string): boolean {
    if (this.#nodes.length === 0) return false;
    if (key === 'Enter') this.#end(false);
    else if (['Backspace', 'Delete', 'Mod+Z'].includes(key))
      this.#show((this.#nodes = this.#nodes.slice(0, -1)), false);
    else if (key === 'Escape') this.#show((this.#nodes = []), false);
    else return false;
    return true;
  }

  paint(overlay: Overlay): void {
    paintGuides(overlay, this.#guides);
    const { before, after } = this.#nodes.at(-1) ?? {};
    if (before && after) overlay.line([before, after], 'outline');
    for (const { at } of this.#nodes) overlay.square(at, 'handle');
  }

  finish(isClosed = false): void {
    if (this.#nodes.length === 0) return;
    const isEnough = this.#nodes.length >= (this.#kind === 'polygon' ? 3 : 2);
    this.#show(isEnough ? this.#nodes : [], isClosed);
    this.#host.stage.editor.commit(`Draw ${this.#kind === 'pen' ? 'path' : this.#kind}`);
    this.#nodes = [];
  }

  #end(isClosed: boolean): void {
    this.finish(isClosed);
    this.#host.switchTo('select');
  }

  /** The node that a click here would add. */
  #stepTo({ point, shift, control }: Pointer): PathNode {
    const { stage, preferences } = this.#host;
    this.#started ??= { snapper: new Snapper(stage, preferences, []), maker: new ShapeMaker(stage) };
    const snap = this.#started.snapper.point(point, control);
    const from = this.#nodes.at(-1)?.at;
    this.#guides = snap.guides;
    return { at: from && shift ? constrain(from, snap.point, 15) : snap.point };
  }

  #show(nodes: readonly PathNode[], isClosed: boolean): void {
    const { editor } = this.#host.stage;
    const maker = this.#started?.maker;
    if (!maker || nodes.length < 2) {
      editor.cancel();
      return;
    }
    const local = nodes.map(({ at, before, after }) => ({
      at: maker.local(at),
      before: before && maker.local(before),
      after: after && maker.local(after),
    }));
    const isArea = isClosed || this.#kind === 'polygon';
    const look = maker.look(isArea ? 'area' : 'line');
    editor.preview(() =>
      this.#kind === 'pen'
        ? [
            maker.add('path', {
              id: 'path1',
              d: printOutline([{ nodes: local, isClosed }]),
              ...look,
            }),
          ]
        : [
            maker.add(isArea ? 'polygon' : 'polyline', {
              points: local.map(({ at }) => printPoint(at)).join(' '),
              ...look,
            }),
          ],
    );
  }
}
