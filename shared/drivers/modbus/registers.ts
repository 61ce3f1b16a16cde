import type { IoSettings, ModbusArea } from '../../model/project-schema.ts';
import type { DataType } from '../../model/tag.ts';

export type RegisterType = NonNullable<IoSettings['as']>;

export const USUAL_REGISTER_TYPES: Readonly<Record<DataType, RegisterType>> = {
  bool: 'uint16',
  int: 'int16',
  word: 'uint16',
  dword: 'uint32',
  float: 'float32',
  double: 'float64',
  string: 'string',
  datetime: 'uint64',
};

export function holdsBits(area: ModbusArea): boolean {
  return area === 'coil' || area === 'discrete';
}

export function isReadOnly(area: ModbusArea): boolean {
  return area === 'discrete' || area === 'input';
}

/** How many bits or registers a tag takes up. */
export function widthOf(dataType: DataType, area: ModbusArea, io: IoSettings): number {
  const { bit, length, as = USUAL_REGISTER_TYPES[dataType] } = io;
  return holdsBits(area) || bit !== undefined ? 1 : (length ?? Number(as.slice(-2)) / 16);
}
