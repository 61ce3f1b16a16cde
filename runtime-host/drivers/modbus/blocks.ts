import type { ModbusAddress } from '../../../shared/drivers/modbus/address.ts';
import { holdsBits } from '../../../shared/drivers/modbus/registers.ts';
import type { ModbusSettings } from '../../../shared/drivers/modbus/settings.ts';
import type { DevicePoint } from '../driver.ts';
import { type PointColumns, PointList, slicePoints } from './point-columns.ts';

export type AddressRange = Pick<ModbusAddress, 'unitId' | 'area' | 'start' | 'count'>;

/** How a point is read from its place in an answer. All points that are stored alike share one. */
export interface PointFormat extends Pick<ModbusAddress, 'count' | 'as' | 'order' | 'bit'> {
  readonly repeats: boolean;
  /** Whether its bytes can change while its value does not. */
  readonly hasSpareBits: boolean;
}

/** The points of one area of one unit that are read at one rate. Only these can share a request. */
export interface BlockKey extends Pick<AddressRange, 'unitId' | 'area'> {
  readonly period: number;
}

/** One read request, the points that it serves, and how it stands. */
export interface ReadBlock extends AddressRange, BlockKey, PointColumns {
  /** Where it stands among the blocks of its group. */
  place: number;
  /** The bytes of the last answer, or the bad quality that was last reported. */
  last: Buffer | number | undefined;
}

/** Groups points into requests. It remembers where a device has refused one, for all later plans. */
export class BlockPlanner {
  readonly #settings: ModbusSettings;
  /** The addresses at which a block must start. */
  readonly #cuts = new Set<string>();
  /** By their numbers. */
  readonly formats: PointFormat[] = [];
  readonly #formatNumbers = new Map<string, number>();
  #lastNumber = 0;

  constructor(settings: ModbusSettings) {
    this.#settings = settings;
  }

  get usualPeriod(): number {
    return this.#settings.poll;
  }

  /** The number of a point's format. */
  formatOf({
    address: { count, as, order, bit },
    dataType,
    repeats = false,
  }: DevicePoint<ModbusAddress>): number {
    const hasSpareBits = bit !== undefined || as === 'string' || dataType === 'bool';
    const last = this.formats[this.#lastNumber];
    const isStoredAlike = last?.count === count && last.as === as && last.order === order && last.bit === bit;
    if (isStoredAlike && last.repeats === repeats && last.hasSpareBits === hasSpareBits)
      return this.#lastNumber;
    const key = `${count} ${as} ${order} ${bit ?? ''} ${String(repeats)} ${String(hasSpareBits)}`;
    const number =
      this.#formatNumbers.get(key) ?? this.formats.push({ count, as, order, bit, repeats, hasSpareBits }) - 1;
    this.#formatNumbers.set(key, number);
    return (this.#lastNumber = number);
  }

  plan(key: BlockKey, unordered: PointColumns): ReadBlock[] {
    const { maxBits, maxRegisters, maxGap } = this.#settings;
    const { unitId, area, period } = key;
    const most = holdsBits(area) ? maxBits : maxRegisters;
    const gap = holdsBits(area) ? maxGap * 8 : maxGap;
    const points = this.#inOrder(unordered);
    const { starts } = points;
    const blocks: ReadBlock[] = [];
    let first = 0;
    let end = 0;
    const close = (next: number): void => {
      const start = starts[first] ?? 0;
      blocks.push({
        unitId,
        area,
        period,
        start,
        count: end - start,
        ...slicePoints(points, first, next),
        place: 0,
        last: undefined,
      });
      first = next;
      end = 0;
    };
    starts.forEach((start, index) => {
      const count = this.#countAt(points, index);
      const isSame = index > 0 && starts[index - 1] === start && this.#countAt(points, index - 1) === count;
      const fits = start - end <= gap && start + count - (starts[first] ?? 0) <= most;
      const isCut = this.#cuts.size > 0 && this.#cuts.has(cutAt(key, start, count));
      if (index > 0 && !isSame && (!fits || isCut)) close(index);
      end = Math.max(end, start + count);
    });
    if (starts.length > 0) close(starts.length);
    return blocks;
  }

  /** Halves a block that the device refused. `undefined` when there is nothing left to divide. */
  split(block: ReadBlock): ReadBlock[] | undefined {
    const cuts = [
      ...new Set(
        Array.from(block.starts, (start, index) => cutAt(block, start, this.#countAt(block, index))),
      ),
    ];
    const cut = cuts.length > 1 ? cuts[Math.floor(cuts.length / 2)] : undefined;
    if (cut === undefined) return undefined;
    this.#cuts.add(cut);
    return this.plan(block, block);
  }

  #countAt({ formats }: PointColumns, index: number): number {
    return this.formats[formats[index] ?? 0]?.count ?? 1;
  }

  /** By address, and the shorter first among those at one address. */
  #inOrder(points: PointColumns): PointColumns {
    const { starts } = points;
    const compare = (a: number, b: number): number =>
      (starts[a] ?? 0) - (starts[b] ?? 0) || this.#countAt(points, a) - this.#countAt(points, b);
    if (starts.every((_start, index) => index === 0 || compare(index - 1, index) <= 0)) return points;
    const sorted = new PointList(starts.length);
    for (const index of [...starts.keys()].sort(compare)) sorted.addFrom(points, index);
    return sorted.columns;
  }
}

function cutAt({ unitId, area }: BlockKey, start: number, count: number): string {
  return `${unitId} ${area} ${start} ${count}`;
}
