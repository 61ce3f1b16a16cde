import { setEnd } from '../../shared/diagram/addresses.ts';
import type { Pipe } from '../../shared/diagram/diagram.ts';
import type { EndName, Port } from '../../shared/diagram/network.ts';
import { pageTransformOf } from '../../shared/diagram/placement.ts';
import { type Route, RoutePlanner } from '../../shared/diagram/plan-routes.ts';
import { isLevel, runsOf, sideOfRun, simplified, step } from '../../shared/diagram/polyline.ts';
import { effectiveEntries } from '../../shared/diagram/supply.ts';
import { distance, type Point } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import { type Guide, Snapper } from '../canvas/snapping.ts';
import type { Stage } from '../canvas/stage.ts';
import { setRoute } from '../edits/pipes.ts';
import { nearestSide, placePort, type PortPlace } from '../edits/ports.ts';
import { NewPipe } from './new-pipe.ts';
import { portsNear, type Spot, SpotFinder } from './pipe-spots.ts';
import { paintGuides } from './select-gestures.ts';
import type { Gesture, Pointer, ToolHost } from './tool.ts';

/** In pixels of the view: how near the pointer equipment shows its ports, while a pipe's end is being placed. */
const PORTS_SHOWN = 240;

/** In pixels: the straight piece that stays at a port when the run beside it is moved. */
const STUB = 16;

export function paintPorts(overlay: Overlay, ports: readonly Port[]): void {
  for (const { at } of ports) overlay.dot(at, 'port');
}

/** A source looks like any other equipment, so the designer marks it. */
export function paintSources(overlay: Overlay, stage: Stage): void {
  for (const shape of stage.diagram.network.shapes.filter(
    (each) => effectiveEntries(each, 'source').length > 0,
  )) {
    const at =
      stage.obstacleOf(shape.instance)?.body ??
      stage.diagram.pipes.find((pipe) => pipe.shape === shape)?.points[0];
    if (at && stage.drawing.projection.nodeOf(shape.instance)?.checkVisibility()) overlay.bolt(at);
  }
}

/** Shows the ports that could be chosen, and what is chosen now. */
export function paintSpot(overlay: Overlay, stage: Stage, spot: Spot | undefined): void {
  if (!spot) return;
  paintPorts(overlay, portsNear(stage, spot.at, PORTS_SHOWN));
  paintGuides(overlay, spot.guides ?? []);
  if (spot.join) overlay.dot(spot.at, 'joint');
  if (spot.label) overlay.label(spot.at, spot.label);
}

/** Draws a new pipe out of a port. */
export class Connecting implements Gesture {
  readonly #host: ToolHost;
  readonly #from: Spot;
  readonly #onClick: () => void;
  #finder: SpotFinder | undefined;
  #to: Spot | undefined;
  #pipe: NewPipe | undefined;

  constructor(host: ToolHost, from: Spot, onClick: () => void) {
    this.#host = host;
    this.#from = from;
    this.#onClick = onClick;
  }

  drag(pointer: Pointer): void {
    this.#to = (this.#finder ??= new SpotFinder(this.#host)).find(pointer, this.#from.terminal);
    this.#pipe = new NewPipe(this.#host.stage, this.#from, this.#to);
  }

  release(): void {
    if (this.#pipe) this.#pipe.commit();
    else this.#onClick();
  }

  paint(overlay: Overlay): void {
    this.#pipe?.paint(overlay);
    paintSpot(overlay, this.#host.stage, this.#to);
  }
}

/** Takes one end of a pipe to another port or pipe, or frees it. */
export class Reconnecting implements Gesture {
  readonly #stage: Stage;
  readonly #pipe: Pipe;
  readonly #end: EndName;
  readonly #finder: SpotFinder;
  #latest: { readonly spot: Spot; readonly route: Route } | undefined;

  constructor(host: ToolHost, pipe: Pipe, end: EndName) {
    this.#stage = host.stage;
    this.#pipe = pipe;
    this.#end = end;
    this.#finder = new SpotFinder(host, pipe);
  }

  drag(pointer: Pointer): void {
    const pipe = this.#pipe;
    const spot = this.#finder.find(pointer, this.#end === 'from' ? pipe.to : pipe.from);
    const route = new RoutePlanner(this.#stage.diagram).routeOf(
      { ...pipe, [this.#end]: spot.terminal },
      false,
      pipe,
    );
    this.#latest = { spot, route };
  }

  release(): void {
    const { spot, route } = this.#latest ?? {};
    if (!spot || !route || route.points.length < 2) return;
    this.#stage.editor.edit('Move pipe end', () => {
      const path = setRoute(this.#pipe.element, this.#pipe.toPage, route);
      setEnd(path, this.#end, spot.join?.());
      return [path];
    });
  }

  paint(overlay: Overlay): void {
    overlay.band(this.#latest?.route.points ?? [], this.#pipe.width / this.#stage.pixel);
    paintSpot(overlay, this.#stage, this.#latest?.spot);
  }
}

/** Moves one run of a pipe sideways. The pipe's bends are a person's from then on. */
export class Bending implements Gesture {
  readonly #host: ToolHost;
  readonly #pipe: Pipe;
  readonly #index: number;
  #snapper: Snapper | undefined;
  #points: readonly Point[] | undefined;
  #guides: readonly Guide[] = [];

  constructor(host: ToolHost, pipe: Pipe, index: number) {
    this.#host = host;
    this.#pipe = pipe;
    this.#index = index;
  }

  drag({ point, control }: Pointer): void {
    const { stage, preferences } = this.#host;
    const { points, from, to, element } = this.#pipe;
    const run = runsOf(points)[this.#index];
    if (!run) return;
    const axis = isLevel(run) ? 'y' : 'x';
    const snap = (this.#snapper ??= new Snapper(stage, preferences, [element])).point(point, control);
    // A run that comes in line with another of the same pipe takes their bends away.
    const inLine = points.find((each) => Math.abs(each[axis] - point[axis]) < 6 * stage.pixel);
    const line = (inLine ?? snap.point)[axis];
    const stub = Math.min(STUB * stage.unit, distance(...run) / 3);
    const isHeld = {
      start: this.#index === 0 && from?.kind === 'port',
      end: this.#index === points.length - 2 && to?.kind === 'port',
    };
    const start = isHeld.start ? step(run[0], sideOfRun(run), stub) : run[0];
    const end = isHeld.end ? step(run[1], sideOfRun(run), -stub) : run[1];
    this.#guides = snap.guides.filter(([one, other]) => one[axis] === other[axis] && one[axis] === line);
    this.#points = simplified([
      ...(isHeld.start ? [run[0], start] : points.slice(0, this.#index)),
      { ...start, [axis]: line },
      { ...end, [axis]: line },
      ...(isHeld.end ? [end, run[1]] : points.slice(this.#index + 2)),
    ]);
  }

  release(): void {
    const points = this.#points;
    const { element, toPage } = this.#pipe;
    if (points)
      this.#host.stage.editor.edit('Bend pipe', () => [
        setRoute(element, toPage, { points, isAsRouted: points.length <= 2 }),
      ]);
  }

  paint(overlay: Overlay): void {
    paintGuides(overlay, this.#guides);
    overlay.band(this.#points ?? [], this.#pipe.width / this.#host.stage.pixel);
  }
}

/** Moves a port on its shape. It faces the side that it is nearest to. */
export class MovingPort implements Gesture {
  readonly #stage: Stage;
  readonly #port: Port;
  readonly #snapper: Snapper;
  #place: PortPlace | undefined;
  #guides: readonly Guide[] = [];

  constructor({ stage, preferences }: ToolHost, port: Port) {
    this.#stage = stage;
    this.#port = port;
    this.#snapper = new Snapper(stage, preferences, []);
  }

  drag({ point, control }: Pointer): void {
    const { point: at, guides } = this.#snapper.point(point, control);
    const body = this.#stage.obstacleOf(this.#port.owner.instance)?.body;
    this.#guides = guides;
    this.#place = { at, side: body ? nearestSide(body, at).side : this.#port.side };
  }

  release(): void {
    const place = this.#place;
    const { owner, name } = this.#port;
    const level = owner.levels.find(({ element }) => element === this.#stage.editor.top) ?? owner.instance;
    if (place)
      this.#stage.editor.edit('Move port', () =>
        placePort(level.element, pageTransformOf(level), name, place),
      );
  }

  paint(overlay: Overlay): void {
    if (!this.#place) return;
    const { at, side } = this.#place;
    paintGuides(overlay, this.#guides);
    overlay.line([at, step(at, side, STUB * this.#stage.pixel)], 'outline');
    overlay.dot(at, 'joint');
  }
}
