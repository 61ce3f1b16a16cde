import { DAY } from '../../../shared/archive/periods.ts';
import type { ArchivePoint } from '../../../shared/protocol/history.ts';
import { decode, type Visitor } from './codec.ts';

const MOST_IN_BLOCK = 4096;

/** Points of one series in the order of time, within one UTC day. */
export interface ArchiveBlock {
  readonly first: number;
  readonly last: number;
  readonly count: number;
  readonly data: Uint8Array;
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

/** Whether a point at this time can be added to a block. */
export function canFollow({ last, count }: Omit<ArchiveBlock, 'data'>, time: number): boolean {
  return time >= last && count < MOST_IN_BLOCK && startOfDay(time) === startOfDay(last);
}

/** Visits their points in the order of time. Blocks overlap only where a clock was set back, or a backup restored. */
export function visitBlocks(blocks: readonly ArchiveBlock[], visit: Visitor): void {
  let group: ArchiveBlock[] = [];
  let end = -Infinity;
  for (const block of blocks.toSorted((a, b) => a.first - b.first)) {
    if (block.first >= end) {
      visitOverlapping(group, visit);
      group = [];
    }
    group.push(block);
    end = Math.max(end, block.last);
  }
  visitOverlapping(group, visit);
}

function visitOverlapping(blocks: readonly ArchiveBlock[], visit: Visitor): void {
  if (blocks.length === 1 && blocks[0]) {
    decode(blocks[0].data, visit);
    return;
  }
  const points: ArchivePoint[] = [];
  for (const { data } of blocks)
    decode(data, (time, value, quality) => points.push({ time, value, quality }));
  let before: ArchivePoint | undefined;
  for (const point of points.sort((a, b) => a.time - b.time)) {
    const { time, value, quality } = point;
    if (time !== before?.time || value !== before.value || quality !== before.quality)
      visit(time, value, quality);
    before = point;
  }
}
