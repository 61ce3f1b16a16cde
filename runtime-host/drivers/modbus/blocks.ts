import type { ModbusAddress } from '../../../shared/drivers/modbus/address.ts';
import { holdsBits } from '../../../shared/drivers/modbus/registers.ts';
import type { ModbusSettings } from '../../../shared/drivers/modbus/settings.ts';
import type { DevicePoint } from '../driver.ts';

export type AddressRange = Pick<ModbusAddress, 'unitId' | 'area' | 'start' | 'count'>;

/** One read request, and the points that it serves. */
export interface ReadBlock extends AddressRange {
  count: number;
  readonly period: number;
  readonly points: DevicePoint<ModbusAddress>[];
}

/** Groups points into requests. It remembers where a device has refused one, for all later plans. */
export class BlockPlanner {
  readonly #settings: ModbusSettings;
  /** The addresses at which a block must start. */
  readonly #cuts = new Set<string>();

  constructor(settings: ModbusSettings) {
    this.#settings = settings;
  }

  plan(points: readonly DevicePoint<ModbusAddress>[]): ReadBlock[] {
    const { poll, maxBits, maxRegisters, maxGap } = this.#settings;
    const sorted = points.toSorted(
      ({ address: a, period: first = poll }, { address: b, period: second = poll }) =>
        first - second ||
        a.unitId - b.unitId ||
        a.area.localeCompare(b.area) ||
        a.start - b.start ||
        a.count - b.count,
    );
    const blocks: ReadBlock[] = [];
    let previous: AddressRange | undefined;
    for (const point of sorted) {
      const { address, period = poll } = point;
      const { unitId, area, start, count } = address;
      const [most, gap] = holdsBits(area) ? [maxBits, maxGap * 8] : [maxRegisters, maxGap];
      const last = blocks.at(-1);
      const isSame = previous?.start === start && previous.count === count;
      const joins =
        last?.unitId === unitId &&
        last.period === period &&
        last.area === area &&
        (isSame ||
          (start - (last.start + last.count) <= gap &&
            start + count - last.start <= most &&
            !this.#cuts.has(keyOf(address))));
      if (joins) {
        last.count = Math.max(last.count, start + count - last.start);
        last.points.push(point);
      } else {
        blocks.push({ unitId, area, start, count, period, points: [point] });
      }
      previous = address;
    }
    return blocks;
  }

  /** Halves a block that the device refused. `undefined` when there is nothing left to divide. */
  split({ points }: ReadBlock): ReadBlock[] | undefined {
    const keys = [...new Set(points.map(({ address }) => keyOf(address)))];
    const cut = keys.length > 1 ? keys[Math.floor(keys.length / 2)] : undefined;
    if (cut === undefined) return undefined;
    this.#cuts.add(cut);
    return this.plan(points);
  }
}

function keyOf({ unitId, area, start, count }: AddressRange): string {
  return `${unitId} ${area} ${start} ${count}`;
}
