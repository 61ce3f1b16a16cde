import { simplified, step } from '../../shared/diagram/polyline.ts';
import { distance, type Point } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import { nameOf } from '../panels/shape-words.ts';
import { NewPipe } from './new-pipe.ts';
import { paintSpot } from './pipe-gestures.ts';
import { portsNear, type Spot, SpotFinder } from './pipe-spots.ts';
import type { Gesture, Pointer, Tool, ToolHost } from './tool.ts';

const REACH = 6;

/** Draws a pipe from click to click. With no click between its ends, it finds its own way. */
export class PipeTool implements Tool {
  readonly hint =
    "Click a port, a pipe or a shape's edge, then where the pipe ends. Clicks on the page set bends, and Shift flips an elbow. Enter ends it there.";
  readonly #host: ToolHost;
  #finder: SpotFinder | undefined;
  #from: Spot | undefined;
  /** The start, and the bends that have been set. */
  #points: Point[] = [];
  #to: Spot | undefined;
  #pipe: NewPipe | undefined;

  constructor(host: ToolHost) {
    this.#host = host;
  }

  get isDrawing(): boolean {
    return this.#from !== undefined;
  }

  hover(pointer: Pointer): string {
    this.#to = (this.#finder ??= new SpotFinder(this.#host)).find(pointer, this.#from?.terminal);
    const { stage } = this.#host;
    const from = this.#from;
    const findsOwnWay = this.#points.length === 1 && this.#to.join !== undefined;
    const drawn = findsOwnWay ? undefined : [...this.#points, ...this.#stepTo(this.#to.at, pointer.shift)];
    // A click that is nearly in line counts as in line, so a free end is where the line ends.
    const to = this.#to.join ? this.#to : freeAt(drawn?.at(-1) ?? this.#to.at);
    this.#pipe = from && new NewPipe(stage, from, to, drawn && simplified(drawn));
    return 'crosshair';
  }

  press(pointer: Pointer): Gesture {
    const last = this.#points.at(-1);
    if (last && distance(last, pointer.point) < REACH * this.#host.stage.pixel)
      return { release: () => this.#points.length > 1 && this.#end() };
    this.#click(pointer);
    return {
      drag: (moved) => void this.hover(moved),
      release: (released, wasDragged) => wasDragged && this.#from && this.#click(released),
      paint: (overlay) => this.paint(overlay),
    };
  }

  key(key: string): boolean {
    if (!this.#from) return false;
    if (key === 'Enter') this.#end();
    else if (['Backspace', 'Delete', 'Mod+Z'].includes(key) && this.#points.length > 1) this.#points.pop();
    else if (['Backspace', 'Delete', 'Mod+Z', 'Escape'].includes(key)) this.#reset();
    else return false;
    return true;
  }

  stops(): { point: Point; name: string }[] {
    const { stage } = this.#host;
    return portsNear(stage, stage.centre, Infinity).map(({ at, name, owner }) => ({
      point: at,
      name: `Port ${name} of ${nameOf(owner.instance.element)}`,
    }));
  }

  paint(overlay: Overlay): void {
    this.#pipe?.paint(overlay);
    for (const point of this.#points) overlay.square(point, 'handle');
    paintSpot(overlay, this.#host.stage, this.#to);
  }

  finish(): void {
    const from = this.#from;
    const points = this.#points;
    const last = points.at(-1);
    this.#reset();
    if (from && last && points.length > 1) new NewPipe(this.#host.stage, from, freeAt(last), points).commit();
  }

  #click(pointer: Pointer): void {
    this.hover(pointer);
    const pipe = this.#pipe;
    if (!pipe) {
      this.#from = this.#to;
      this.#points = this.#to ? [this.#to.at] : [];
    } else if (this.#to?.join) {
      this.#reset();
      pipe.commit();
      this.#host.switchTo('select');
    } else {
      this.#points = [...pipe.route.points];
    }
  }

  #end(): void {
    this.finish();
    this.#host.switchTo('select');
  }

  #reset(): void {
    this.#points = [];
    this.#from = this.#pipe = undefined;
  }

  /** The points that a click would add: one, or two where the pipe needs an elbow. */
  #stepTo(to: Point, flips: boolean): Point[] {
    const from = this.#points.at(-1);
    if (!from) return [];
    const terminal = this.#points.length === 1 ? this.#from?.terminal : undefined;
    const reach = this.#to?.join ? 0 : REACH * this.#host.stage.pixel;
    const level = { x: to.x, y: from.y };
    const upright = { x: from.x, y: to.y };
    const across = Math.abs(to.x - from.x);
    const down = Math.abs(to.y - from.y);
    if (Math.min(across, down) <= reach) return [across >= down ? level : upright];
    // The longer run goes first, but a pipe leaves a port the way that the port faces, and never runs back over itself.
    const goesAcross = terminal?.kind === 'port' ? step(from, terminal.side, 1).y === from.y : across >= down;
    const [elbow, other] = goesAcross ? [level, upright] : [upright, level];
    const before = this.#points.at(-2) ?? from;
    const runsBack = (elbow.x - from.x) * (from.x - before.x) + (elbow.y - from.y) * (from.y - before.y) < 0;
    return [runsBack !== flips ? other : elbow, to];
  }
}

function freeAt(at: Point): Spot {
  return { at, terminal: { kind: 'free', at } };
}
