import type { Instance } from '../../shared/bindings/instances.ts';
import { wayTo } from '../../shared/diagram/addresses.ts';
import { type Pipe, type Terminal, terminalOf } from '../../shared/diagram/diagram.ts';
import type { DiagramShape, Port } from '../../shared/diagram/network.ts';
import { readPipePath } from '../../shared/diagram/pipe-path.ts';
import { pageTransformOf } from '../../shared/diagram/placement.ts';
import { firstAhead } from '../../shared/diagram/plan-routes.ts';
import { isSquare, nearestOn } from '../../shared/diagram/polyline.ts';
import { HEADINGS } from '../../shared/diagram/sides.ts';
import { readOutline } from '../../shared/document/outline.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { hasNodes } from '../../shared/document/write-outline.ts';
import { type Box, boxAt, containsPoint, grow } from '../../shared/geometry/box.ts';
import { distance, type Point } from '../../shared/geometry/matrix.ts';
import { stackAt } from '../canvas/picking.ts';
import { type Guide, Snapper } from '../canvas/snapping.ts';
import type { Stage } from '../canvas/stage.ts';
import { ensureId } from '../edits/ids.ts';
import { addressFor, makePipe } from '../edits/pipes.ts';
import { addPort, middleOfSide, nearestSide } from '../edits/ports.ts';
import { isText } from '../edits/text.ts';
import type { Pointer, ToolHost } from './tool.ts';

/** A place where a pipe may end. */
export interface Spot {
  readonly at: Point;
  readonly terminal: Terminal;
  /** The width of a line that suits it. */
  readonly width?: number;
  /** For a tee, the line that it is on. */
  readonly trunk?: XmlElement;
  /** What to call it, beside the pointer. */
  readonly label?: string;
  /** Gives its address inside an edit, and first makes the port if that is a new one. A free end has none. */
  readonly join?: () => string | undefined;
  readonly guides?: readonly Guide[];
}

/** In pixels of the view. */
const REACH = { port: 7, drop: 14, line: 6, edge: 8, middle: 10 };

/** As a share of its equipment's size: how far a port reaches into it. The rest must be left to take and move it by. */
const INWARD_REACH = 0.2;

/** As shares of the page. A larger group is a part of the drawing, and a larger shape its background. */
const LARGEST_GROUP = 0.5;
const LARGEST_SHAPE = 0.95;

/** The clone whose symbol is being edited. New pipes are among its parts. */
export function editedClone(stage: Stage): Instance | undefined {
  return stage.instanceOf(stage.editor.container)?.clone;
}

/** The ports that a new pipe can be joined to, of the equipment within `reach` pixels of a point. */
export function portsNear(stage: Stage, point: Point, reach: number): Port[] {
  const { network } = stage.diagram;
  const { pixel } = stage;
  const clone = editedClone(stage);
  const isOffered = (shape: DiagramShape): boolean => {
    const { instance, ports } = shape;
    const body = stage.obstacleOf(instance)?.body;
    const isNear = (box: Box): boolean =>
      reach === Infinity || containsPoint(grow(box, reach * pixel), point);
    if (!(body && isNear(body)) && !ports.some(({ at }) => isNear(boxAt(at)))) return false;
    // A symbol that has ports of its own keeps those of its parts to itself.
    const holder = instance.clone === clone ? undefined : instance.clone && network.shapeOf(instance.clone);
    return (
      !holder?.ports.length &&
      wayTo(shape, clone) !== undefined &&
      stage.drawing.projection.nodeOf(instance)?.checkVisibility() === true
    );
  };
  return network.shapes.filter(isOffered).flatMap(({ ports }) => ports);
}

function nearestPort(ports: readonly Port[], point: Point): Port | undefined {
  return ports.toSorted((a, b) => distance(a.at, point) - distance(b.at, point))[0];
}

export function portAt(stage: Stage, point: Point, reach = REACH.port): Port | undefined {
  const port = nearestPort(portsNear(stage, point, reach), point);
  const body = port && stage.obstacleOf(port.owner.instance)?.body;
  const inward =
    body && containsPoint(body, point) ? Math.max(body.width, body.height) * INWARD_REACH : Infinity;
  return port && distance(port.at, point) <= Math.min(reach * stage.pixel, inward) ? port : undefined;
}

export function spotOfPort(stage: Stage, port: Port): Spot {
  const { at, width, name } = port;
  const clone = editedClone(stage);
  const terminal = terminalOf(port, stage.instanceOf(stage.editor.container)) ?? { kind: 'free', at };
  return { at, width, terminal, label: name, join: () => addressFor(port, clone) };
}

/** Finds what a pipe's end would be joined to under the pointer. */
export class SpotFinder {
  readonly #stage: Stage;
  readonly #snapper: Snapper;
  readonly #except: Pipe | undefined;

  /** `except` is the pipe whose own end is being placed. */
  constructor({ stage, preferences }: ToolHost, except?: Pipe) {
    this.#stage = stage;
    this.#except = except;
    this.#snapper = new Snapper(stage, preferences, except ? [except.element] : []);
  }

  /** `other` is the pipe's other end. With Control, the end stays free. */
  find(pointer: Pointer, other?: Terminal): Spot {
    const { point: at, guides } = this.#snapper.point(pointer.point, pointer.control);
    const free: Spot = { at, guides, terminal: { kind: 'free', at } };
    if (pointer.control) return free;
    const stage = this.#stage;
    const isOther = (port: Port): boolean => other?.kind === 'port' && other.owner === port.owner.instance;
    const port = portAt(stage, pointer.point, REACH.drop);
    if (port) return spotOfPort(stage, port);
    const tee = this.#teeAt(pointer.point, at, other);
    if (tee) return tee;
    const ofBody = nearestPort(
      portsNear(stage, pointer.point, 0).filter((each) => !isOther(each)),
      pointer.point,
    );
    return ofBody ? spotOfPort(stage, ofBody) : (this.#onArtwork(pointer, at) ?? free);
  }

  #teeAt(point: Point, snapped: Point, other: Terminal | undefined): Spot | undefined {
    const stage = this.#stage;
    const clone = editedClone(stage);
    const gapTo = ({ points, width }: Pipe): number =>
      distance(nearestOn(points, point)?.at ?? point, point) - width / 2;
    const pipe = stage.diagram.pipes
      .filter(
        (each) => each !== this.#except && each.points.length > 1 && gapTo(each) <= REACH.line * stage.pixel,
      )
      .findLast(
        ({ shape }) =>
          wayTo(shape, clone) && stage.drawing.projection.nodeOf(shape.instance)?.checkVisibility(),
      );
    if (!pipe) return undefined;
    // Near the place straight ahead of a port, the branch is meant to be straight.
    const ahead = other?.kind === 'port' ? firstAhead(other, pipe.points) : undefined;
    const wish = ahead && distance(ahead, point) <= 3 * REACH.drop * stage.pixel ? ahead : snapped;
    const at = nearestOn(pipe.points, wish)?.at ?? wish;
    const isOfSymbol = pipe.clone !== clone;
    return {
      at,
      terminal: { kind: 'tee', trunk: pipe.shape, near: at },
      ...(isOfSymbol ? {} : { width: pipe.width, trunk: pipe.element }),
      join: () => addressFor(pipe.shape, clone),
    };
  }

  /** A plain line becomes a pipe when one ends on it, and any other shape gets a port on its edge. */
  #onArtwork(pointer: Pointer, snapped: Point): Spot | undefined {
    const stage = this.#stage;
    const stack = stackAt(stage, pointer);
    const line = stack.at(-1);
    if (!line || line === this.#except?.element || isText(line)) return undefined;
    const shapes = stack.filter((shape) => !shape.contains(stage.editor.context));
    // A group is most likely one piece of equipment, so the outermost shape with an edge here gets the port.
    return (
      this.#onLine(line, snapped) ??
      shapes.map((shape) => this.#onEdge(shape, pointer.point, snapped)).find(Boolean)
    );
  }

  #onLine(line: XmlElement, snapped: Point): Spot | undefined {
    const [subpath, ...more] = hasNodes(line) ? readOutline(line) : [];
    const { points } = readPipePath(line, pageTransformOf(this.#stage.instanceOf(line)));
    const at =
      subpath?.isClosed === false && more.length === 0 && isSquare(points) && nearestOn(points, snapped)?.at;
    if (!at) return undefined;
    const join = (): string => {
      makePipe(line);
      return ensureId(line);
    };
    return { at, terminal: { kind: 'free', at }, trunk: line, join };
  }

  #onEdge(shape: XmlElement, point: Point, snapped: Point): Spot | undefined {
    const stage = this.#stage;
    const owner = stage.instanceOf(shape);
    const box = stage.boxOf([shape]);
    const page = stage.drawing.viewBox;
    if (!owner || !box) return undefined;
    const shares = [box.width / page.width, box.height / page.height];
    const isBackdrop = shape.is('g')
      ? Math.max(...shares) > LARGEST_GROUP
      : Math.min(...shares) > LARGEST_SHAPE;
    if (isBackdrop) return undefined;
    const { side, gap } = nearestSide(box, point);
    if (gap > REACH.edge * stage.pixel) return undefined;
    const middle = middleOfSide(box, side).at;
    // Only a rectangle is sure to reach its box all along a side.
    const along = shape.is('rect') && distance(middle, point) > REACH.middle * stage.pixel ? snapped : middle;
    const at = HEADINGS[side].x === 0 ? { x: along.x, y: middle.y } : { x: middle.x, y: along.y };
    const join = (): string => `${ensureId(shape)}/${addPort(shape, pageTransformOf(owner), { at, side })}`;
    return { at, terminal: { kind: 'port', at, side, owner }, label: 'New port', join };
  }
}
