import TinyQueue from 'tinyqueue';
import { type PortSide, SIDES } from '../bindings/diagram-markup.ts';
import { type Box, boxAround, centreOf, cornersOf, grow, overlaps } from '../geometry/box.ts';
import { distance, type Point } from '../geometry/matrix.ts';
import { CostGrid, type Zone } from './cost-grid.ts';
import { simplified } from './polyline.ts';
import { HEADINGS, opposite } from './sides.ts';

/** One end of a search. */
export interface SearchEnd {
  readonly at: Point;
  /** The sides by which the route may leave it. Each has the cost of leaving that way. */
  readonly exits: Partial<Readonly<Record<PortSide, number>>>;
}

export interface Terrain {
  readonly zones: readonly Zone[];
  /** The cost of a bend, as a length. */
  readonly bend: number;
  /** How far a route may swing out beyond its ends and the zones between them. */
  readonly margin: number;
  /** A line that nothing else places is rounded to this. */
  readonly unit: number;
}

/** Of routes that cost the same, this much more for every other line picks the one through the middle. */
const OFF_CENTRE = 1e-4;

/** How often the searched area grows to take in the zones on its edge. */
const WIDENINGS = 2;

/** The grid grows by the square of its zones. So only this many give it lines, though all of them cost. */
const MOST_ZONES = 400;

/** The cheapest route of level and upright runs. Zones only cost, and never block, so there always is one. */
export function searchRoute(from: SearchEnd, to: SearchEnd, terrain: Terrain): Point[] {
  const { zones, margin, unit } = terrain;
  let area = grow(boxAround([from.at, to.at]), margin);
  for (let round = 0; round < WIDENINGS; round++) {
    const solid = zones.filter(({ box, toll }) => toll === undefined && overlaps(box, area));
    area = boxAround([area, ...solid.map(({ box }) => box)].flatMap(cornersOf));
  }
  const near = zones.filter(({ box }) => overlaps(box, area));
  const middle = {
    x: Math.round((from.at.x + to.at.x) / 2 / unit) * unit,
    y: Math.round((from.at.y + to.at.y) / 2 / unit) * unit,
  };
  const grid = gridOver(area, [from.at, to.at, middle], near);
  return simplified([from.at, ...cheapestPath(grid, from, to, middle, terrain.bend).slice(1, -1), to.at]);
}

function gridOver(area: Box, points: readonly Point[], zones: readonly Zone[]): CostGrid {
  const gapTo = ({ box }: Zone): number => Math.min(...points.map((point) => distance(point, centreOf(box))));
  const nearest =
    zones.length > MOST_ZONES ? zones.toSorted((a, b) => gapTo(a) - gapTo(b)).slice(0, MOST_ZONES) : zones;
  const corners = [area, ...nearest.map(({ box }) => box)].flatMap(cornersOf);
  const linesOn = (axis: 'x' | 'y', size: number): number[] =>
    [...points, ...corners]
      .map((point) => point[axis])
      .filter((line) => line >= area[axis] && line <= area[axis] + size);
  const grid = new CostGrid(linesOn('x', area.width), linesOn('y', area.height));
  for (const zone of zones) grid.add(zone);
  return grid;
}

/** A node, reached by a step towards one side. */
interface Visit {
  readonly node: number;
  readonly side: PortSide | undefined;
  readonly cost: number;
  /** Its cost, and the least that the rest can cost. */
  readonly promise: number;
  readonly previous: Visit | undefined;
}

/** A*, over nodes and the side that each is reached by, because a bend costs. */
function cheapestPath(grid: CostGrid, from: SearchEnd, to: SearchEnd, middle: Point, bend: number): Point[] {
  const { xs, ys } = grid;
  const pointOf = (node: number): Point => ({
    x: xs[node % xs.length] ?? 0,
    y: ys[Math.floor(node / xs.length)] ?? 0,
  });
  const goal = grid.nodeAt(to.at.x, to.at.y);
  const least = new Float32Array(grid.across.length * SIDES.length).fill(Infinity);
  const start = {
    node: grid.nodeAt(from.at.x, from.at.y),
    side: undefined,
    cost: 0,
    promise: 0,
    previous: undefined,
  };
  const queue = new TinyQueue<Visit>([start], (a, b) => a.promise - b.promise);

  let visit: Visit | undefined;
  while ((visit = queue.pop()) && visit.node !== goal) {
    const here = pointOf(visit.node);
    for (const [index, side] of SIDES.entries()) {
      const heading = HEADINGS[side];
      const column = (visit.node % xs.length) + heading.x;
      const node = visit.node + heading.x + heading.y * xs.length;
      if (
        visit.side === opposite(side) ||
        column < 0 ||
        column >= xs.length ||
        node < 0 ||
        node >= grid.across.length
      )
        continue;

      const there = pointOf(node);
      const isCentred = heading.x === 0 ? here.x === middle.x : here.y === middle.y;
      const length = Math.abs(there.x - here.x) + Math.abs(there.y - here.y);
      const turning = visit.side ? Number(visit.side !== side) * bend : from.exits[side];
      const arriving = node === goal ? to.exits[opposite(side)] : 0;
      if (turning === undefined || arriving === undefined) continue;
      const passing = (heading.x === 0 ? grid.down : grid.across)[Math.min(node, visit.node)] ?? 0;
      const cost = visit.cost + length * (isCentred ? 1 : 1 + OFF_CENTRE) + passing + turning + arriving;
      const state = node * SIDES.length + index;
      // Written this way round, it also ends a search whose costs are no numbers.
      if (!(Math.fround(cost) < (least[state] ?? 0))) continue;
      least[state] = cost;
      const rest = Math.abs(to.at.x - there.x) + Math.abs(to.at.y - there.y);
      const mustBend = heading.x === 0 ? there.x !== to.at.x : there.y !== to.at.y;
      queue.push({ node, side, cost, promise: cost + rest + (mustBend ? bend : 0), previous: visit });
    }
  }
  const path: Point[] = [];
  for (; visit; visit = visit.previous) path.push(pointOf(visit.node));
  return path.reverse();
}
