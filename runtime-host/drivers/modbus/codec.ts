import type { ModbusAddress } from '../../../shared/drivers/modbus/address.ts';
import type { StorageType } from '../../../shared/drivers/storage.ts';
import { type Scalar, toNumber, toText } from '../../../shared/model/sample.ts';
import { Refusal } from '../../base/refusal.ts';
import { shortestFloat32 } from '../foreign-values.ts';

/** How a value lies in its registers. */
type Storage = Pick<ModbusAddress, 'count' | 'as' | 'order' | 'bit'>;

interface NumberCodec {
  read(bytes: Buffer, at: number): number;
  /** Throws `RangeError` when the value does not fit. */
  write(bytes: Buffer, value: number): void;
}

function toFloat32(value: number): number {
  if (!Number.isFinite(Math.fround(value))) throw new RangeError();
  return value;
}

const NUMBERS: Readonly<Record<Exclude<StorageType, 'string'>, NumberCodec>> = {
  int16: {
    read: (bytes, at) => bytes.readInt16BE(at),
    write: (bytes, value) => bytes.writeInt16BE(Math.round(value)),
  },
  uint16: {
    read: (bytes, at) => bytes.readUInt16BE(at),
    write: (bytes, value) => bytes.writeUInt16BE(Math.round(value)),
  },
  int32: {
    read: (bytes, at) => bytes.readInt32BE(at),
    write: (bytes, value) => bytes.writeInt32BE(Math.round(value)),
  },
  uint32: {
    read: (bytes, at) => bytes.readUInt32BE(at),
    write: (bytes, value) => bytes.writeUInt32BE(Math.round(value)),
  },
  int64: {
    read: (bytes, at) => Number(bytes.readBigInt64BE(at)),
    write: (bytes, value) => bytes.writeBigInt64BE(BigInt(Math.round(value))),
  },
  uint64: {
    read: (bytes, at) => Number(bytes.readBigUInt64BE(at)),
    write: (bytes, value) => bytes.writeBigUInt64BE(BigInt(Math.round(value))),
  },
  float32: {
    read: (bytes, at) => shortestFloat32(bytes.readFloatBE(at)),
    write: (bytes, value) => bytes.writeFloatBE(toFloat32(value)),
  },
  float64: {
    read: (bytes, at) => bytes.readDoubleBE(at),
    write: (bytes, value) => bytes.writeDoubleBE(value),
  },
};

/** Goes between the device's order and big-endian. It is its own inverse. Text keeps its order of registers. */
function reorder(bytes: Buffer, { order, as }: Storage): Buffer {
  if (order === 'ABCD') return bytes;
  const ordered = Buffer.from(bytes);
  if (order !== 'BADC' && as !== 'string') ordered.reverse().swap16();
  return order === 'CDAB' ? ordered : ordered.swap16();
}

/** `bytes` are as they came from the wire, with the address's registers from `at`. */
export function decodeRegisters(address: Storage, bytes: Buffer, at = 0): Scalar {
  const { as, order, bit, count } = address;
  // The usual case needs no buffer of its own, which would cost more than the reading.
  if (order === 'ABCD' && bit === undefined && as !== 'string') return NUMBERS[as].read(bytes, at);
  const ordered = reorder(bytes.subarray(at, at + count * 2), address);
  if (bit !== undefined) return ((ordered.readUInt16BE() >> bit) & 1) === 1;
  if (as !== 'string') return NUMBERS[as].read(ordered, 0);
  const end = ordered.indexOf(0);
  return ordered.toString('utf8', 0, end === -1 ? undefined : end);
}

/** Throws `Refusal` when the value does not fit the registers. */
export function encodeRegisters(address: ModbusAddress, value: Scalar): Buffer {
  const bytes = Buffer.alloc(address.count * 2);
  if (address.as === 'string') {
    const text = toText(value);
    if (Buffer.byteLength(text) > bytes.length)
      throw new Refusal('bad-value', `the device holds at most ${bytes.length} bytes of text`);
    bytes.write(text);
    return reorder(bytes, address);
  }
  try {
    const number = toNumber(value);
    if (!Number.isFinite(number)) throw new RangeError();
    NUMBERS[address.as].write(bytes, number);
    return reorder(bytes, address);
  } catch {
    throw new Refusal('bad-value', `the raw value ${toText(value)} does not fit the device's ${address.as}`);
  }
}

/** A register with one bit changed and the others as they were. */
export function withBit(address: ModbusAddress, register: Buffer, isSet: boolean): Buffer {
  const word = reorder(register, address).readUInt16BE();
  const mask = 1 << (address.bit ?? 0);
  return encodeRegisters({ ...address, as: 'uint16' }, isSet ? word | mask : word & ~mask);
}
