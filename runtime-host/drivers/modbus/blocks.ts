import { holdsBits } from '../../../shared/model/layout/registers.ts';
import type { ModbusArea } from '../../../shared/model/project-schema.ts';
import type { Point } from '../driver.ts';

/** One read request, and the points that it serves. */
export interface Block {
  readonly unitId: number;
  readonly area: ModbusArea;
  readonly start: number;
  count: number;
  /** 0 for one that is read at every poll. */
  readonly period: number;
  readonly points: Point[];
}

/** The sizes are from the Modbus Application Protocol 1.1b3, sections 6.1 to 6.4. A small gap costs less than a request. */
const BITS = { most: 2000, gap: 128 };
const REGISTERS = { most: 125, gap: 16 };

export function planBlocks(points: readonly Point[]): Block[] {
  const sorted = points.toSorted(
    ({ address: a, period: first = 0 }, { address: b, period: second = 0 }) =>
      first - second || a.unitId - b.unitId || a.area.localeCompare(b.area) || a.start - b.start,
  );
  const blocks: Block[] = [];
  for (const point of sorted) {
    const { unitId, area, start, count } = point.address;
    const { period = 0 } = point;
    const { most, gap } = holdsBits(area) ? BITS : REGISTERS;
    const last = blocks.at(-1);
    const joins =
      last?.unitId === unitId &&
      last.period === period &&
      last.area === area &&
      start - (last.start + last.count) <= gap &&
      start + count - last.start <= most;
    if (joins) {
      last.count = Math.max(last.count, start + count - last.start);
      last.points.push(point);
    } else {
      blocks.push({ unitId, area, start, count, period, points: [point] });
    }
  }
  return blocks;
}

/** Halves a block that the device refused. `undefined` when there is nothing left to divide. */
export function splitBlock({ points }: Block): Block[] | undefined {
  if (points.length < 2) return undefined;
  const middle = Math.floor(points.length / 2);
  return [...planBlocks(points.slice(0, middle)), ...planBlocks(points.slice(middle))];
}
