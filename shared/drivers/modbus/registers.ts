import type { DataType } from '../../model/tag.ts';
import type { StorageType } from '../storage.ts';
import { MODBUS_AREAS, type ModbusArea, type ModbusIo } from './settings.ts';

export const USUAL_REGISTER_TYPES: Readonly<Record<DataType, StorageType>> = {
  bool: 'uint16',
  int: 'int16',
  word: 'uint16',
  dword: 'uint32',
  float: 'float32',
  double: 'float64',
  string: 'string',
  datetime: 'uint64',
};

/** The area that an `io` has, or the first that a `base` has. */
export function areaOf(keys: ModbusIo | undefined): ModbusArea | undefined {
  return MODBUS_AREAS.find((area) => keys?.[area] !== undefined);
}

export function holdsBits(area: ModbusArea): boolean {
  return area === 'coil' || area === 'discrete';
}

export function isReadOnly(area: ModbusArea): boolean {
  return area === 'discrete' || area === 'input';
}

/** How many bits or registers a tag takes up. */
export function widthOf(dataType: DataType, area: ModbusArea, io: ModbusIo): number {
  const { bit, length, as = USUAL_REGISTER_TYPES[dataType] } = io;
  return holdsBits(area) || bit !== undefined ? 1 : (length ?? Number(as.slice(-2)) / 16);
}
