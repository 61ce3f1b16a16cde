import { holdsBits } from '../../../shared/model/layout/registers.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { DriverListener, Point } from '../driver.ts';
import type { ModbusAddress } from './address.ts';
import type { Block, BlockPlanner } from './blocks.ts';
import { decodeRegisters } from './codec.ts';
import type { DeviceException } from './link.ts';

const ILLEGAL_ADDRESS = 2;
/** What a device says to a block that is too long for it. */
const ILLEGAL_VALUE = 3;

/** The blocks to read, and what each last gave, so that only changes are reported. */
export class PollPlan {
  readonly blocks: Block[];
  readonly #listener: DriverListener;
  /** The bytes of the last answer, or the bad quality that was last reported. */
  readonly #last = new Map<Block, Buffer | number>();

  readonly #planner: BlockPlanner;
  readonly #due = new Map<Block, number>();

  constructor(points: readonly Point<ModbusAddress>[], planner: BlockPlanner, listener: DriverListener) {
    this.blocks = planner.plan(points);
    this.#planner = planner;
    this.#listener = listener;
  }

  /** The block whose turn comes first, given when each unit may next be asked. */
  next(freeAt: (unitId: number) => number): { readonly block: Block; readonly due: number } | undefined {
    let first: { block: Block; due: number } | undefined;
    for (const block of this.blocks) {
      const due = Math.max(this.#due.get(block) ?? 0, freeAt(block.unitId));
      if (!first || due < first.due) first = { block, due };
    }
    return first;
  }

  /** It keeps its rhythm, unless the line is too slow for that. Then it goes to the back of the queue. */
  started(block: Block): void {
    const now = performance.now();
    this.#due.set(block, Math.max(now, (this.#due.get(block) ?? now) + block.period));
  }

  /** What has been written is read back at once. */
  wake({ path }: Point): void {
    for (const block of this.blocks)
      if (block.points.some((point) => point.path === path)) this.#due.delete(block);
  }

  answered(block: Block, bytes: Buffer): void {
    const last = this.#last.get(block);
    const previous = typeof last === 'object' ? last : undefined;
    const isSame = previous?.equals(bytes) === true;
    this.#last.set(block, bytes);
    for (const point of block.points) {
      if (isSame && !point.repeats) continue;
      const value = valueIn(block, bytes, point);
      if (!previous || point.repeats || !Object.is(value, valueIn(block, previous, point)))
        this.#listener.sample(point.path, value, Quality.good);
    }
  }

  /** A block with an address that the device lacks gives way to its halves, which are read next. */
  refused(block: Block, exception: DeviceException): void {
    const halves = [ILLEGAL_ADDRESS, ILLEGAL_VALUE].includes(exception.code)
      ? this.#planner.split(block)
      : undefined;
    if (halves) {
      this.blocks.splice(this.blocks.indexOf(block), 1, ...halves);
      return;
    }
    const quality = exception.code === ILLEGAL_ADDRESS ? Quality.configurationError : Quality.deviceFailure;
    if (this.#last.get(block) !== quality) {
      const tags = `${block.points[0]?.path ?? ''}${block.points.length > 1 ? ' and others' : ''}`;
      this.#listener.notice(
        `unit ${block.unitId} refuses ${block.area} ${block.start} (${tags}): ${exception.message}`,
      );
    }
    this.#fail(block, quality);
  }

  /** Marks one unit's points bad, or all of them. */
  lose(quality: number, unitId?: number): void {
    for (const block of this.blocks.filter((each) => unitId === undefined || each.unitId === unitId)) {
      this.#due.delete(block);
      this.#fail(block, quality);
    }
  }

  #fail(block: Block, quality: number): void {
    if (this.#last.get(block) === quality) return;
    this.#last.set(block, quality);
    for (const { path } of block.points) this.#listener.sample(path, null, quality);
  }
}

function valueIn(block: Block, bytes: Buffer, { address }: Point<ModbusAddress>): Scalar {
  const offset = address.start - block.start;
  if (holdsBits(block.area)) return ((bytes.readUInt8(offset >> 3) >> (offset & 7)) & 1) === 1;
  return decodeRegisters(address, bytes.subarray(offset * 2, (offset + address.count) * 2));
}
