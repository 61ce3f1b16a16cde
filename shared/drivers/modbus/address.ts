import type { DataType } from '../../model/tag.ts';
import type { AddressRequest, Extent, Resolver } from '../protocol.ts';
import type { StorageType } from '../storage.ts';
import { areaOf, holdsBits, isReadOnly, USUAL_REGISTER_TYPES, widthOf } from './registers.ts';
import { MODBUS_AREAS, MOST_REGISTERS, type ModbusArea, type ModbusIo } from './settings.ts';

export interface ModbusAddress {
  readonly unitId: number;
  readonly area: ModbusArea;
  /** Zero-based, as on the wire. */
  readonly start: number;
  /** In bits or registers, as the area has it. */
  readonly count: number;
  readonly as: StorageType;
  readonly order: NonNullable<ModbusIo['order']>;
  readonly bit?: number;
}

/** Offsets add up, and the innermost unit id wins. */
export function addModbusBase(sum: ModbusIo, outer: ModbusIo, inner: ModbusIo): void {
  sum.unitId = inner.unitId ?? outer.unitId;
  addOffsets(sum, outer, inner);
}

/** Unlike a base's unit id, a stride's is added. */
export function addModbusStride(sum: ModbusIo, base: ModbusIo, shift: ModbusIo): void {
  sum.unitId = shift.unitId ? (base.unitId ?? 1) + shift.unitId : base.unitId;
  addOffsets(sum, base, shift);
}

function addOffsets(sum: ModbusIo, outer: ModbusIo, inner: ModbusIo): void {
  sum.coil = (outer.coil ?? 0) + (inner.coil ?? 0);
  sum.discrete = (outer.discrete ?? 0) + (inner.discrete ?? 0);
  sum.holding = (outer.holding ?? 0) + (inner.holding ?? 0);
  sum.input = (outer.input ?? 0) + (inner.input ?? 0);
}

export function modbusResolver({
  dataType,
  isWritable,
  io,
  driver,
  refuse,
}: AddressRequest<ModbusIo>): Resolver<ModbusIo, ModbusAddress> {
  const [area, second] = MODBUS_AREAS.filter((candidate) => io[candidate] !== undefined);
  if (!area || second) return refuse('"io" needs exactly one of: coil, discrete, holding, input');

  const { unitId: ownUnitId, bit, length, order = 'ABCD', as = USUAL_REGISTER_TYPES[dataType] } = io;
  for (const key of ['as', 'order', 'bit', 'length'] as const)
    if (holdsBits(area) && io[key] !== undefined)
      refuse(`a ${area} is one bit, so it takes no "${key}"`, key);
  if (bit !== undefined && io.as !== undefined && !as.endsWith('int16'))
    refuse('"bit" picks from a 16-bit register', 'bit');
  if (as === 'string' && length === undefined) refuse('a string needs its "length" in registers', 'length');
  if (as !== 'string' && length !== undefined) refuse('only a string takes a "length"', 'length');
  if (isWritable && isReadOnly(area))
    return (_base, _shift, nameOf) =>
      refuse(`${nameOf()} is writable, but Modbus cannot write the ${area} area`, area);

  const count = widthOf(dataType, area, io);
  const offset = io[area] ?? 0;
  const isSerial = driver !== 'modbus-tcp';
  return (base, shift, nameOf) => {
    const start = offset + (base[area] ?? 0) + (shift?.[area] ?? 0);
    const unitId = (ownUnitId ?? base.unitId ?? 1) + (shift?.unitId ?? 0);
    if (start + count > 0x10000)
      refuse(`with its bases, ${nameOf()} lies past the last address, 65535`, area);
    if (unitId > 255) refuse(`with its stride, ${nameOf()} lies past the last unit, 255`, area);
    if (unitId === 0 && isSerial)
      refuse('on a serial line, unit 0 is the broadcast, which no device answers', 'unitId');
    return { unitId, area, start, count, as, order, bit };
  };
}

export function modbusExtentOf(dataType: DataType, io: ModbusIo, located: ModbusIo): Extent | undefined {
  const area = areaOf(io);
  if (!area) return undefined;
  // The designer's draft has not been checked, and may hold text or any length.
  const count = Math.min(MOST_REGISTERS, widthOf(dataType, area, io));
  const start: unknown = located[area];
  return { space: `${located.unitId ?? 1} ${area}`, start: Number(start), count, bit: io.bit };
}
