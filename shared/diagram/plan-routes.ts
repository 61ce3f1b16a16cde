import { type PortSide, SIDES } from '../bindings/diagram-markup.ts';
import { distance, type Point } from '../geometry/matrix.ts';
import type { Course, Diagram, Pipe, Terminal } from './diagram.ts';
import { keepBends, startsAt } from './keep-bends.ts';
import type { DiagramShape } from './network.ts';
import {
  advance,
  isLevel,
  isSamePoint,
  isSameRoute,
  NEAR,
  nearestOn,
  runsOf,
  shifted,
  squared,
  step,
} from './polyline.ts';
import { type Anchor, Router } from './router.ts';

export interface Route {
  readonly points: readonly Point[];
  /** Whether its bends are Mnemo's own. */
  readonly isAsRouted: boolean;
}

export interface Planning {
  /** Whether pipes make way for equipment that has been put on them. While a drag goes on, they wait. */
  readonly makesWay?: boolean;
  /** Pipes to route afresh, whatever their bends. */
  readonly afresh?: (pipe: Pipe) => boolean;
}

/** Works out where pipes must go. It looks only at the diagram as it is, so it serves the designer and the host alike. */
export class RoutePlanner {
  readonly #diagram: Diagram;
  readonly #planning: Planning;
  readonly #byShape: ReadonlyMap<DiagramShape, Pipe>;
  readonly #routes = new Map<Pipe, Route>();
  readonly #seen = new Set<Pipe>();

  constructor(diagram: Diagram, planning: Planning = {}) {
    this.#diagram = diagram;
    this.#planning = planning;
    this.#byShape = new Map(diagram.pipes.map((pipe) => [pipe.shape, pipe]));
  }

  /** The new routes of the pipes that must change. */
  plan(): ReadonlyMap<Pipe, Route> {
    for (const pipe of this.#diagram.pipes) this.#settle(pipe);
    return this.#routes;
  }

  /** Where a pipe goes, which need not be in the diagram yet. A free end stays where `points` has it. */
  routeOf(course: Course, isAfresh = false, replaces?: Pipe): Route {
    const from = this.#anchorOf(course.from, course.points, course.to);
    const to = this.#anchorOf(course.to, course.points.toReversed(), course.from);
    // A pipe's own branches will follow it, so they are not in its way.
    const isBranch = (pipe: Pipe): boolean =>
      [pipe.from, pipe.to].some((end) => end?.kind === 'tee' && end.trunk === replaces?.shape);
    const others = (): Course[] =>
      this.#diagram.pipes
        .filter((pipe) => pipe !== replaces && pipe.clone === course.clone && !isBranch(pipe))
        .map((pipe) => ({ ...pipe, points: this.#pointsOf(pipe) }));
    const router = (): Router => new Router(this.#diagram, course, [from, to], others);
    const meets = (points: readonly Point[]): boolean =>
      startsAt(points, from) && startsAt(points.toReversed(), to);
    const afresh = (): Route => ({ points: router().route(from, to), isAsRouted: true });
    if (isAfresh) return afresh();

    // Both ends may have moved alike, as when equipment is moved together.
    const points = shifted(course.points, course.points[0] ?? from.at, from.at);
    if (meets(points)) {
      const mustYield =
        course.isAsRouted && this.#planning.makesWay === true && router().isObstructed(points, from, to);
      const way = mustYield ? afresh() : undefined;
      return way && !router().isObstructed(way.points, from, to)
        ? way
        : { points, isAsRouted: course.isAsRouted };
    }
    const kept = course.isAsRouted ? undefined : keepBends(squared(course.points), from, to, router());
    return kept ? { points: kept, isAsRouted: false } : afresh();
  }

  /** A trunk is settled before the branches that end on it. */
  #settle(pipe: Pipe): void {
    if (this.#seen.has(pipe) || !pipe.isEditable) return;
    this.#seen.add(pipe);
    const isAfresh = this.#planning.afresh?.(pipe) ?? false;
    if (!pipe.from && !pipe.to && !isAfresh) return;
    const route = this.routeOf(pipe, isAfresh, pipe);
    if (isAfresh || !isSameRoute(route.points, pipe.points)) this.#routes.set(pipe, route);
  }

  #pointsOf(pipe: Pipe): readonly Point[] {
    return this.#routes.get(pipe)?.points ?? pipe.points;
  }

  /** `points` start at the end that is asked for. */
  #anchorOf(terminal: Terminal | undefined, points: readonly Point[], other: Terminal | undefined): Anchor {
    const drawn = points[0] ?? (other?.kind === 'port' ? other.at : { x: 0, y: 0 });
    if (terminal?.kind === 'port') return { at: terminal.at, sides: [terminal.side], owner: terminal.owner };
    if (terminal?.kind !== 'tee') return { at: terminal?.at ?? drawn, sides: SIDES };
    const trunk = this.#byShape.get(terminal.trunk);
    if (trunk) this.#settle(trunk);
    const facing = points.length <= 2 && !terminal.near ? other : undefined;
    return (trunk && this.#teeOn(trunk, terminal.near ?? drawn, facing)) ?? { at: drawn, sides: SIDES };
  }

  /** A tee stays at its place on the trunk. But it slides along if that keeps a straight branch straight. */
  #teeOn(trunk: Pipe, drawn: Point, facing: Terminal | undefined): Anchor | undefined {
    const points = this.#pointsOf(trunk);
    const [oldStart = drawn] = trunk.points;
    const [newStart = drawn] = points;
    const hasOnlyMoved = isSameRoute(shifted(trunk.points, oldStart, newStart), points);
    const [carried = drawn] = hasOnlyMoved ? shifted([drawn], oldStart, newStart) : [];
    const tee = nearestOn(
      points,
      (facing?.kind === 'port' ? firstAhead(facing, points) : undefined) ?? carried,
    );
    if (!tee) return undefined;
    // At a trunk's end or bend, a branch may also carry straight on.
    const isAtCorner = tee.run.some((end) => isSamePoint(end, tee.at));
    const across = isLevel(tee.run) ? (['top', 'bottom'] as const) : (['left', 'right'] as const);
    const isOffTrunk = (side: PortSide): boolean => {
      const beside = step(tee.at, side, 10 * NEAR);
      return !isSamePoint(nearestOn(points, beside)?.at ?? tee.at, beside);
    };
    return { at: tee.at, sides: isAtCorner ? SIDES.filter(isOffTrunk) : across };
  }
}

/** Where a straight line out of a port first meets a route. */
export function firstAhead(
  { at, side }: Extract<Terminal, { kind: 'port' }>,
  points: readonly Point[],
): Point | undefined {
  return runsOf(points)
    .flatMap((run) => run.map((end) => ({ run, hit: step(at, side, advance(at, end, side)) })))
    .filter(
      ({ run, hit }) => advance(at, hit, side) > NEAR && isSamePoint(nearestOn(run, hit)?.at ?? at, hit),
    )
    .map(({ hit }) => hit)
    .sort((a, b) => distance(at, a) - distance(at, b))[0];
}
