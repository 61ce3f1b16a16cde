import type { ModbusAddress } from '../../../shared/drivers/modbus/address.ts';
import { holdsBits } from '../../../shared/drivers/modbus/registers.ts';
import type { ModbusSettings } from '../../../shared/drivers/modbus/settings.ts';
import type { DevicePoint } from '../driver.ts';

export type AddressRange = Pick<ModbusAddress, 'unitId' | 'area' | 'start' | 'count'>;

/** How a point is read from its place in an answer. All points that are stored alike share one. */
export interface PointFormat extends Pick<ModbusAddress, 'count' | 'as' | 'order' | 'bit'> {
  readonly repeats: boolean;
  /** Whether its bytes can change while its value does not. */
  readonly hasSpareBits: boolean;
}

/** Points in columns. A million of them as objects would take more memory than their tags do. */
export interface PointColumns {
  readonly ids: number[];
  readonly starts: number[];
  readonly formats: PointFormat[];
}

/** The points of one area of one unit that are read at one rate. Only these can share a request. */
export interface BlockKey extends Pick<AddressRange, 'unitId' | 'area'> {
  readonly period: number;
}

/** One read request, the points that it serves, and how it stands. */
export interface ReadBlock extends AddressRange, BlockKey, PointColumns {
  /** When it is next to be read. Absent, it is due at once. */
  due: number | undefined;
  /** The bytes of the last answer, or the bad quality that was last reported. */
  last: Buffer | number | undefined;
}

/** Groups points into requests. It remembers where a device has refused one, for all later plans. */
export class BlockPlanner {
  readonly #settings: ModbusSettings;
  /** The addresses at which a block must start. */
  readonly #cuts = new Set<string>();
  readonly #formats = new Map<string, PointFormat>();
  #lastFormat: PointFormat | undefined;

  constructor(settings: ModbusSettings) {
    this.#settings = settings;
  }

  get usualPeriod(): number {
    return this.#settings.poll;
  }

  formatOf({
    address: { count, as, order, bit },
    dataType,
    repeats = false,
  }: DevicePoint<ModbusAddress>): PointFormat {
    const hasSpareBits = bit !== undefined || as === 'string' || dataType === 'bool';
    const last = this.#lastFormat;
    const isStoredAlike = last?.count === count && last.as === as && last.order === order && last.bit === bit;
    if (isStoredAlike && last.repeats === repeats && last.hasSpareBits === hasSpareBits) return last;
    const key = `${count} ${as} ${order} ${bit ?? ''} ${String(repeats)} ${String(hasSpareBits)}`;
    const format = this.#formats.get(key) ?? { count, as, order, bit, repeats, hasSpareBits };
    this.#formats.set(key, format);
    return (this.#lastFormat = format);
  }

  plan(key: BlockKey, points: PointColumns): ReadBlock[] {
    const { maxBits, maxRegisters, maxGap } = this.#settings;
    const { unitId, area, period } = key;
    const most = holdsBits(area) ? maxBits : maxRegisters;
    const gap = holdsBits(area) ? maxGap * 8 : maxGap;
    const { ids, starts, formats } = inOrder(points);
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
        ids: ids.slice(first, next),
        starts: starts.slice(first, next),
        formats: formats.slice(first, next),
        due: undefined,
        last: undefined,
      });
      first = next;
      end = 0;
    };
    starts.forEach((start, index) => {
      const count = formats[index]?.count ?? 1;
      const isSame = starts[index - 1] === start && formats[index - 1]?.count === count;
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
      ...new Set(block.starts.map((start, index) => cutAt(block, start, block.formats[index]?.count ?? 1))),
    ];
    const cut = cuts.length > 1 ? cuts[Math.floor(cuts.length / 2)] : undefined;
    if (cut === undefined) return undefined;
    this.#cuts.add(cut);
    return this.plan(block, block);
  }
}

function cutAt({ unitId, area }: BlockKey, start: number, count: number): string {
  return `${unitId} ${area} ${start} ${count}`;
}

/** By address, and the shorter first among those at one address. */
function inOrder(points: PointColumns): PointColumns {
  const { ids, starts, formats } = points;
  const compare = (a: number, b: number): number =>
    (starts[a] ?? 0) - (starts[b] ?? 0) || (formats[a]?.count ?? 0) - (formats[b]?.count ?? 0);
  if (starts.every((_start, index) => index === 0 || compare(index - 1, index) <= 0)) return points;
  const order = starts.map((_start, index) => index).sort(compare);
  const sorted = <Item>(column: readonly Item[]): Item[] =>
    order.map((index) => column[index]).filter((item) => item !== undefined);
  return { ids: sorted(ids), starts: sorted(starts), formats: sorted(formats) };
}
