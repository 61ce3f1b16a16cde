import type { ModbusAddress } from '../../../shared/drivers/modbus/address.ts';
import { holdsBits } from '../../../shared/drivers/modbus/registers.ts';
import { MODBUS_AREAS } from '../../../shared/drivers/modbus/settings.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import type { DevicePoint, DriverListener, PointChange } from '../driver.ts';
import { BlockGroup } from './block-group.ts';
import type { BlockKey, BlockPlanner, PointFormat, ReadBlock } from './blocks.ts';
import { decodeRegisters } from './codec.ts';
import { earlierAnswerOf } from './earlier-answer.ts';
import type { DeviceException } from './link.ts';
import { type PointColumns, PointList } from './point-columns.ts';

const ILLEGAL_ADDRESS = 2;
/** What a device says to a block that is too long for it. */
const ILLEGAL_VALUE = 3;

type Listener = Pick<DriverListener, 'sample' | 'notice' | 'pathOf'>;

/** The blocks to read, and what each last gave, so that only changes are reported. */
export class PollPlan {
  readonly #listener: Listener;
  readonly #planner: BlockPlanner;
  readonly #start = performance.now();
  readonly #byKey = new Map<number, BlockGroup>();
  /** In the order in which they are first read. None is empty. */
  #groups: readonly BlockGroup[] = [];
  /** The ids of the points that the next answer reports, changed or not: those that were written, or are new. */
  readonly #owed = new Set<number>();

  constructor(planner: BlockPlanner, listener: Listener) {
    this.#planner = planner;
    this.#listener = listener;
  }

  get blocks(): ReadBlock[] {
    return this.#groups.flatMap(({ blocks }) => blocks);
  }

  get units(): Set<number> {
    return new Set(this.#groups.map(({ key }) => key.unitId));
  }

  *change({ added, removed }: PointChange<ModbusAddress>): Steps {
    const additions = new Map<BlockGroup, PointList>();
    let count = 0;
    for (const point of added) {
      const { unitId, area, start } = point.address;
      const group = this.#groupOf({ unitId, area, period: point.period ?? this.#planner.usualPeriod });
      let points = additions.get(group);
      if (!points) additions.set(group, (points = new PointList()));
      points.add(point.id, start, this.#planner.formatOf(point));
      if (count++ % 64 === 0) yield;
    }
    for (const id of this.#owed) if (removed.has(id)) this.#owed.delete(id);
    const groups = [...this.#byKey].sort(([a], [b]) => a - b).map(([, group]) => group);
    for (const group of groups) {
      if (additions.has(group) || group.hasAny(removed))
        this.#replan(group, removed, additions.get(group)?.columns);
      additions.delete(group);
      yield;
    }
    this.#groups = groups.filter(({ blocks }) => blocks.length > 0);
  }

  /** Has every point read and reported anew. The answers that are under way are dropped. */
  refresh(): void {
    for (const group of this.#groups)
      group.blocks = group.blocks.map((block) => ({ ...block, last: undefined }));
  }

  /** The block whose turn comes first, given when each unit may next be asked. */
  next(freeAt: (unitId: number) => number): { readonly block: ReadBlock; readonly due: number } | undefined {
    let next: { block: ReadBlock; due: number } | undefined;
    for (const group of this.#groups) {
      const block = group.first;
      const due = block ? Math.max(group.dueOf(block), freeAt(block.unitId)) : Infinity;
      if (block && (!next || due < next.due)) next = { block, due };
    }
    return next;
  }

  /** It keeps its rhythm, unless the line is too slow for that. Then it goes to the back of the queue. */
  started(block: ReadBlock): void {
    const now = performance.now();
    const group = this.#groupOf(block);
    // Blocks that were first read in a row stay due together, and so stay one round.
    const due = group.dueOf(block) || now - ((now - this.#start) % block.period);
    group.setDue(block, Math.max(now, due + block.period));
  }

  /** What has been written is read back at once, and is reported even if the device has put its old value back. */
  wake({ id, address: { unitId, area, start } }: DevicePoint<ModbusAddress>): void {
    for (const group of this.#groups.filter(({ key }) => key.unitId === unitId && key.area === area))
      for (const block of group.blocks) {
        if (start < block.start || start >= block.start + block.count || !block.ids.includes(id)) continue;
        this.#owed.add(id);
        group.setDue(block, 0);
      }
  }

  /** An answer for a block that has been replaced meanwhile is dropped. */
  answered(block: ReadBlock, bytes: Buffer): void {
    if (!this.#groupOf(block).has(block)) return;
    const previous = typeof block.last === 'object' ? block.last : undefined;
    const isSame = previous?.equals(bytes) === true;
    const time = Date.now();
    const { ids, starts, formats } = block;
    for (let index = 0; index < ids.length; index++) {
      const format = this.#planner.formats[formats[index] ?? 0];
      if (!format) continue;
      const id = ids[index] ?? 0;
      const offset = (starts[index] ?? 0) - block.start;
      const isOwed = this.#owed.size > 0 && this.#owed.delete(id);
      if (
        !previous ||
        isOwed ||
        format.repeats ||
        (!isSame && differs(block, format, offset, bytes, previous))
      )
        this.#listener.sample(id, valueIn(block, format, offset, bytes), Quality.good, time);
    }
    // The answer itself is not kept. It would outlive the young generation, only to be garbage at the next poll.
    if (previous?.length === bytes.length) previous.set(bytes);
    else block.last = Buffer.alloc(bytes.length, bytes);
  }

  /** A block with an address that the device lacks gives way to its halves, which are read next. */
  refused(block: ReadBlock, exception: DeviceException): void {
    const group = this.#groupOf(block);
    const index = group.blocks.indexOf(block);
    // Two reads of it may have been under way.
    if (index === -1) return;
    const halves = [ILLEGAL_ADDRESS, ILLEGAL_VALUE].includes(exception.code)
      ? this.#planner.split(block)
      : undefined;
    if (halves) {
      group.blocks = group.blocks.toSpliced(index, 1, ...halves);
      return;
    }
    const quality = exception.code === ILLEGAL_ADDRESS ? Quality.configurationError : Quality.deviceFailure;
    if (block.last !== quality) {
      const tags = `${this.#listener.pathOf?.(block.ids[0] ?? 0) ?? ''}${block.ids.length > 1 ? ' and others' : ''}`;
      this.#listener.notice(
        `unit ${block.unitId} refuses ${block.area} ${block.start} (${tags}): ${exception.message}${hintOn(block)}`,
      );
    }
    this.#fail(block, quality);
  }

  /** Marks one unit's points bad, or all of them. */
  lose(quality: number, unitId?: number): void {
    for (const group of this.#byKey.values()) {
      if (unitId !== undefined && group.key.unitId !== unitId) continue;
      for (const block of group.blocks) {
        group.setDue(block, 0);
        this.#fail(block, quality);
      }
    }
  }

  #replan(group: BlockGroup, removed: ReadonlySet<number>, added: PointColumns | undefined): void {
    const earlier = group.blocks;
    group.blocks = this.#planner.plan(group.key, group.pointsAfter(removed, added));
    for (const block of group.blocks) block.last = earlierAnswerOf(block, earlier);
    if (earlier.length > 0) added?.ids.forEach((id) => this.#owed.add(id));
  }

  #fail(block: ReadBlock, quality: number): void {
    if (block.last === quality) return;
    const time = Date.now();
    block.last = quality;
    for (const id of block.ids) this.#listener.sample(id, null, quality, time);
  }

  #groupOf({ period, unitId, area }: BlockKey): BlockGroup {
    // Sorted by this number, the fastest come first, and then each unit's areas in turn.
    const number = Math.round(period * 1000) * 1024 + unitId * 4 + MODBUS_AREAS.indexOf(area);
    let group = this.#byKey.get(number);
    if (!group) this.#byKey.set(number, (group = new BlockGroup({ period, unitId, area })));
    return group;
  }
}

function hintOn({ area, start }: ReadBlock): string {
  const first = { holding: 40_001, input: 30_001, discrete: 10_001, coil: Infinity }[area];
  return start >= first && start < first + 9999
    ? `; if ${start} is a reference, its address is ${start - first}`
    : '';
}

/** `offset` counts bits or registers from the start of the block. */
function valueIn({ area }: ReadBlock, format: PointFormat, offset: number, bytes: Buffer): Scalar {
  if (holdsBits(area)) return ((bytes.readUInt8(offset >> 3) >> (offset & 7)) & 1) === 1;
  return decodeRegisters(format, bytes, offset * 2);
}

/** The bytes are enough to tell, unless a point has only a part of them. */
function differs(
  block: ReadBlock,
  format: PointFormat,
  offset: number,
  bytes: Buffer,
  previous: Buffer,
): boolean {
  if (holdsBits(block.area) || format.hasSpareBits)
    return valueIn(block, format, offset, bytes) !== valueIn(block, format, offset, previous);
  for (let at = offset * 2; at < (offset + format.count) * 2; at++)
    if (bytes[at] !== previous[at]) return true;
  return false;
}
