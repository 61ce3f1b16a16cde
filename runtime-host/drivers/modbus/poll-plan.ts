import { holdsBits } from '../../../shared/drivers/modbus/registers.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { DriverListener, DevicePoint } from '../driver.ts';
import type { ModbusAddress } from '../../../shared/drivers/modbus/address.ts';
import type { ReadBlock, BlockPlanner } from './blocks.ts';
import { decodeRegisters } from './codec.ts';
import type { DeviceException } from './link.ts';

const ILLEGAL_ADDRESS = 2;
/** What a device says to a block that is too long for it. */
const ILLEGAL_VALUE = 3;

/** The blocks to read, and what each last gave, so that only changes are reported. */
export class PollPlan {
  readonly blocks: ReadBlock[];
  readonly #listener: Pick<DriverListener, 'sample' | 'notice'>;
  /** The bytes of the last answer, or the bad quality that was last reported. */
  readonly #last = new Map<ReadBlock, Buffer | number>();

  readonly #planner: BlockPlanner;
  readonly #start = performance.now();
  readonly #due = new Map<ReadBlock, number>();
  readonly #written = new Set<string>();

  constructor(
    points: readonly DevicePoint<ModbusAddress>[],
    planner: BlockPlanner,
    listener: Pick<DriverListener, 'sample' | 'notice'>,
  ) {
    this.blocks = planner.plan(points);
    this.#planner = planner;
    this.#listener = listener;
  }

  /** The block whose turn comes first, given when each unit may next be asked. */
  next(freeAt: (unitId: number) => number): { readonly block: ReadBlock; readonly due: number } | undefined {
    let first: { block: ReadBlock; due: number } | undefined;
    for (const block of this.blocks) {
      const due = Math.max(this.#due.get(block) ?? 0, freeAt(block.unitId));
      if (!first || due < first.due) first = { block, due };
    }
    return first;
  }

  /** It keeps its rhythm, unless the line is too slow for that. Then it goes to the back of the queue. */
  started(block: ReadBlock): void {
    const now = performance.now();
    // Blocks that were first read in a row stay due together, and so stay one round.
    const due = this.#due.get(block) ?? now - ((now - this.#start) % block.period);
    this.#due.set(block, Math.max(now, due + block.period));
  }

  /** What has been written is read back at once, and is reported even if the device has put its old value back. */
  wake({ path }: DevicePoint): void {
    this.#written.add(path);
    for (const block of this.blocks)
      if (block.points.some((point) => point.path === path)) this.#due.delete(block);
  }

  answered(block: ReadBlock, bytes: Buffer): void {
    const last = this.#last.get(block);
    const previous = typeof last === 'object' ? last : undefined;
    const isSame = previous?.equals(bytes) === true;
    const time = Date.now();
    this.#last.set(block, bytes);
    for (const point of block.points) {
      const isReadBack = this.#written.size > 0 && this.#written.delete(point.path);
      if (!previous || isReadBack || point.repeats || (!isSame && differs(block, bytes, previous, point)))
        this.#listener.sample(point.path, valueIn(block, bytes, point), Quality.good, time);
    }
  }

  /** A block with an address that the device lacks gives way to its halves, which are read next. */
  refused(block: ReadBlock, exception: DeviceException): void {
    // Two reads of it may have been under way.
    if (!this.blocks.includes(block)) return;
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
        `unit ${block.unitId} refuses ${block.area} ${block.start} (${tags}): ${exception.message}${hintOn(block)}`,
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

  #fail(block: ReadBlock, quality: number): void {
    if (this.#last.get(block) === quality) return;
    this.#last.set(block, quality);
    for (const { path } of block.points) this.#listener.sample(path, null, quality);
  }
}

function hintOn({ area, start }: ReadBlock): string {
  const first = { holding: 40_001, input: 30_001, discrete: 10_001, coil: Infinity }[area];
  return start >= first && start < first + 9999
    ? `; if ${start} is a reference, its address is ${start - first}`
    : '';
}

function valueIn(block: ReadBlock, bytes: Buffer, { address }: DevicePoint<ModbusAddress>): Scalar {
  const offset = address.start - block.start;
  if (holdsBits(block.area)) return ((bytes.readUInt8(offset >> 3) >> (offset & 7)) & 1) === 1;
  return decodeRegisters(address, bytes, offset * 2);
}

/** The bytes are enough to tell, unless a point has only a part of them. */
function differs(
  block: ReadBlock,
  bytes: Buffer,
  previous: Buffer,
  point: DevicePoint<ModbusAddress>,
): boolean {
  const { start, count, bit, as } = point.address;
  if (holdsBits(block.area) || bit !== undefined || as === 'string' || point.dataType === 'bool')
    return valueIn(block, bytes, point) !== valueIn(block, previous, point);
  const offset = (start - block.start) * 2;
  for (let at = offset; at < offset + count * 2; at++) if (bytes[at] !== previous[at]) return true;
  return false;
}
