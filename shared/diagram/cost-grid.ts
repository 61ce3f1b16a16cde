import type { Box } from '../geometry/box.ts';
import { NEAR } from './polyline.ts';

/** A box that a route pays to go through. */
export interface Zone {
  readonly box: Box;
  /** For each unit of length inside it, on top of the length itself. */
  readonly cost: number;
  /** Makes the zone a lane, such as another pipe's. Crossing a lane costs only this, once. */
  readonly toll?: number;
}

/** The only lines that a best route needs: those along the zones' edges, and those through the ends. */
export class CostGrid {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** By node, the cost of the step to its neighbour on the right, and to the one below. */
  readonly across: Float64Array;
  readonly down: Float64Array;

  constructor(xs: readonly number[], ys: readonly number[]) {
    this.xs = distinct(xs);
    this.ys = distinct(ys);
    this.across = new Float64Array(this.xs.length * this.ys.length);
    this.down = new Float64Array(this.across.length);
  }

  nodeAt(x: number, y: number): number {
    return firstAbove(this.ys, y - NEAR) * this.xs.length + firstAbove(this.xs, x - NEAR);
  }

  add({ box, cost, toll }: Zone): void {
    const { xs, ys } = this;
    const columns = { lines: xs, from: box.x, to: box.x + box.width, stride: 1 };
    const rows = { lines: ys, from: box.y, to: box.y + box.height, stride: xs.length };
    const isLevel = box.width >= box.height;
    const pricesOf = (isAlong: boolean): [cost: number, toll: number] =>
      isAlong || toll === undefined ? [cost, 0] : [0, toll];
    charge(this.across, columns, rows, ...pricesOf(isLevel));
    charge(this.down, rows, columns, ...pricesOf(!isLevel));
  }
}

/** A zone's reach along one axis. */
interface Span {
  readonly lines: readonly number[];
  readonly from: number;
  readonly to: number;
  /** From a node to the next along this axis. */
  readonly stride: number;
}

/** Charges the steps along one axis that go through a zone. A step on its very edge is free. */
function charge(costs: Float64Array, along: Span, beside: Span, cost: number, toll: number): void {
  const firstStep = Math.max(0, firstAbove(along.lines, along.from) - 1);
  const firstLine = firstAbove(beside.lines, beside.from + NEAR);
  const endLine = firstAbove(beside.lines, beside.to - NEAR);
  const middle = (along.from + along.to) / 2;
  for (let step = firstStep; step < along.lines.length - 1; step++) {
    const start = along.lines[step] ?? 0;
    const end = along.lines[step + 1] ?? 0;
    if (start > along.to) return;
    const inside = Math.max(0, Math.min(end, along.to) - Math.max(start, along.from));
    const price = inside * cost + (start <= middle && middle < end ? toll : 0);
    for (let line = firstLine; line < endLine; line++) {
      const node = step * along.stride + line * beside.stride;
      costs[node] = (costs[node] ?? 0) + price;
    }
  }
}

function distinct(numbers: readonly number[]): number[] {
  const kept: number[] = [];
  for (const number of numbers.toSorted((a, b) => a - b))
    if (number - (kept.at(-1) ?? -Infinity) >= NEAR) kept.push(number);
  return kept;
}

/** The index of the first line past a place. */
function firstAbove(lines: readonly number[], place: number): number {
  let low = 0;
  let high = lines.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((lines[middle] ?? place) <= place) low = middle + 1;
    else high = middle;
  }
  return low;
}
