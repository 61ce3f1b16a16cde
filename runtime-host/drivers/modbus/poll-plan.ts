import { holdsBits } from '../../../shared/model/layout/registers.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { DriverListener, Point } from '../driver.ts';
import { planBlocks, splitBlock, type Block } from './blocks.ts';
import { decodeRegisters } from './codec.ts';
import type { DeviceException } from './link.ts';

const ILLEGAL_ADDRESS = 2;

/** The blocks to read, and what each last gave, so that only changes are reported. */
export class PollPlan {
  readonly blocks: Block[];
  readonly #listener: DriverListener;
  /** The bytes of the last answer, or the bad quality that was last reported. */
  readonly #last = new Map<Block, Buffer | number>();

  /** Until when each block with a period of its own is left out. */
  readonly #resting = new Map<Block, number>();

  constructor(points: readonly Point[], listener: DriverListener) {
    this.blocks = planBlocks(points);
    this.#listener = listener;
  }

  isDue(block: Block): boolean {
    return performance.now() >= (this.#resting.get(block) ?? 0);
  }

  /** What has been written is read back at the next poll. */
  wake({ path }: Point): void {
    for (const block of this.#resting.keys())
      if (block.points.some((point) => point.path === path)) this.#resting.delete(block);
  }

  answered(block: Block, bytes: Buffer): void {
    const last = this.#last.get(block);
    const previous = typeof last === 'object' ? last : undefined;
    const isSame = previous?.equals(bytes) === true;
    this.#last.set(block, bytes);
    if (block.period > 0) this.#resting.set(block, performance.now() + block.period);
    for (const point of block.points) {
      if (isSame && !point.repeats) continue;
      const value = valueIn(block, bytes, point);
      if (!previous || point.repeats || !Object.is(value, valueIn(block, previous, point)))
        this.#listener.sample(point.path, value, Quality.good);
    }
  }

  /** Returns whether the block was split, in which case its halves have taken its place and are yet to be read. */
  refused(block: Block, exception: DeviceException): boolean {
    const halves = exception.code === ILLEGAL_ADDRESS ? splitBlock(block) : undefined;
    if (halves) {
      this.blocks.splice(this.blocks.indexOf(block), 1, ...halves);
      return true;
    }
    const quality = exception.code === ILLEGAL_ADDRESS ? Quality.configurationError : Quality.deviceFailure;
    if (this.#last.get(block) !== quality) {
      const tags = `${block.points[0]?.path ?? ''}${block.points.length > 1 ? ' and others' : ''}`;
      this.#listener.notice(
        `unit ${block.unitId} refuses ${block.area} ${block.start} (${tags}): ${exception.message}`,
      );
    }
    this.#fail(block, quality);
    return false;
  }

  /** Marks one unit's points bad, or all of them. */
  lose(quality: number, unitId?: number): void {
    for (const block of this.blocks)
      if (unitId === undefined || block.unitId === unitId) this.#fail(block, quality);
  }

  #fail(block: Block, quality: number): void {
    this.#resting.delete(block);
    if (this.#last.get(block) === quality) return;
    this.#last.set(block, quality);
    for (const { path } of block.points) this.#listener.sample(path, null, quality);
  }
}

function valueIn(block: Block, bytes: Buffer, { address }: Point): Scalar {
  const offset = address.start - block.start;
  if (holdsBits(block.area)) return ((bytes.readUInt8(offset >> 3) >> (offset & 7)) & 1) === 1;
  return decodeRegisters(address, bytes.subarray(offset * 2, (offset + address.count) * 2));
}
