import { type PortSide, SIDES } from '../bindings/diagram-markup.ts';
import type { Instance } from '../bindings/instances.ts';
import { boxAround, containsPoint, cornersOf, grow } from '../geometry/box.ts';
import type { Point } from '../geometry/matrix.ts';
import type { Zone } from './cost-grid.ts';
import { type Course, type Diagram, isWithin, type Obstacle } from './diagram.ts';
import { advance, cutsThrough, isSamePoint, NEAR, runsOf, simplified, step } from './polyline.ts';
import { type SearchEnd, searchRoute } from './search.ts';
import { opposite } from './sides.ts';

/** A place where a route starts or ends. */
export interface Anchor {
  readonly at: Point;
  /** The sides by which a route may leave it. A port has one, a tee two, and a free end all four. */
  readonly sides: readonly PortSide[];
  /** On a port, its equipment. */
  readonly owner?: Instance;
}

/** In pixels: the room between a pipe and the equipment that it passes, and between pipes side by side. */
const CLEARANCE = 16;
const SPACING = 10;

/** In pixels. A pipe that goes no deeper into equipment only touches it, as it does the stem of an instrument. */
const GRAZE = 5;

/** Costs, as pixels of length. Those of zones are for each pixel inside them. */
const COST = { bend: 40, crossing: 30, body: 60, words: 6, margin: 1.5, alongside: 4 };

/** Finds routes for one pipe among a diagram's obstacles. */
export class Router {
  /** How far the pipe's middle stays from equipment. */
  readonly clearance: number;
  readonly #unit: number;
  readonly #width: number;
  readonly #obstacles: readonly Obstacle[];
  readonly #others: () => readonly Course[];
  #zones: Zone[] | undefined;

  /** `others` gives the other pipes, as they now lie. */
  constructor(
    { network, obstacles }: Diagram,
    { width, clone }: Course,
    ends: readonly Anchor[],
    others: () => readonly Course[],
  ) {
    this.#unit = network.unit;
    this.#width = width;
    this.#others = others;
    this.clearance = Math.max(CLEARANCE * network.unit, width / 2 + (CLEARANCE / 2) * network.unit);
    // What holds an end, such as a room or a skid, cannot be avoided. Only the end's own equipment still counts.
    const holdsEnd = ({ instance, body }: Obstacle): boolean =>
      !ends.some(({ owner }) => owner === instance) &&
      ends.some(({ at }) => containsPoint(grow(body, -NEAR), at));
    this.#obstacles = obstacles.filter(
      (obstacle) => (!clone || isWithin(obstacle.instance.parent, clone)) && !holdsEnd(obstacle),
    );
  }

  /** Whether a route goes through equipment. Its first and last runs may lie in their own, to reach a port inside it. */
  isObstructed(points: readonly Point[], from: Anchor, to: Anchor): boolean {
    const runs = runsOf(points);
    return this.#obstacles.some(({ instance, body }) =>
      runs.some(
        (run, index) =>
          cutsThrough(run, grow(body, -GRAZE * this.#unit)) &&
          !(index === 0 && instance === from.owner) &&
          !(index === runs.length - 1 && instance === to.owner),
      ),
    );
  }

  route(from: Anchor, to: Anchor): Point[] {
    if (isSamePoint(from.at, to.at)) return [from.at];
    const terrain = {
      zones: (this.#zones ??= this.#findZones()),
      bend: COST.bend * this.#unit,
      margin: 2 * this.clearance,
      unit: this.#unit,
    };
    return simplified([
      from.at,
      ...searchRoute(this.#leadOut(from, to), this.#leadOut(to, from), terrain),
      to.at,
    ]);
  }

  /** A pipe leaves a port straight, until it is clear of the port's equipment. The search starts from there. */
  #leadOut({ at, sides, owner }: Anchor, other: Anchor): SearchEnd {
    const [side] = sides;
    if (!owner || !side) return { at, exits: Object.fromEntries(sides.map((each) => [each, 0])) };
    const body = this.#obstacles.find(({ instance }) => instance === owner)?.body;
    const inside = Math.max(0, ...(body ? cornersOf(body) : []).map((corner) => advance(at, corner, side)));
    // Ports that face each other closely share the room between them. So does a port with a pipe just ahead.
    const ahead = advance(at, other.at, side);
    const room = ahead > 0 && other.sides.includes(opposite(side)) ? ahead / 2 : Infinity;
    const exits = SIDES.filter((each) => each !== opposite(side)).map(
      (each) => [each, each === side ? 0 : COST.bend * this.#unit] as const,
    );
    return { at: step(at, side, Math.min(room, inside + this.clearance)), exits: Object.fromEntries(exits) };
  }

  #findZones(): Zone[] {
    const unit = this.#unit;
    const half = this.#width / 2;
    const ofEquipment = this.#obstacles.flatMap(({ body, words }) => [
      { box: grow(body, half), cost: COST.body },
      { box: grow(body, this.clearance), cost: COST.margin },
      ...words.map((box) => ({ box: grow(box, half + 4 * unit), cost: COST.words })),
    ]);
    const ofPipes = this.#others().flatMap(({ points, width }) =>
      runsOf(points).map((run) => ({
        box: grow(boxAround(run), half + width / 2 + SPACING * unit),
        cost: COST.alongside,
        toll: COST.crossing * unit,
      })),
    );
    return [...ofEquipment, ...ofPipes];
  }
}
