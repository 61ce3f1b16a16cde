import type { Protocol } from '../protocol.ts';
import {
  addModbusBase,
  addModbusStride,
  type ModbusAddress,
  modbusExtentOf,
  modbusResolver,
} from './address.ts';
import { MODBUS_GRID } from './grid.ts';
import { MODBUS_LIST } from './list.ts';
import { isReadOnly } from './registers.ts';
import { MODBUS_ROUTES } from './routes.ts';
import {
  MODBUS_AREAS,
  MODBUS_BASE_KEYS,
  MODBUS_DRIVERS,
  MODBUS_IO_KEYS,
  type ModbusIo,
  type ModbusSettings,
} from './settings.ts';
import { MODBUS_WARNINGS } from './warnings.ts';

export const MODBUS = {
  drivers: MODBUS_DRIVERS,
  endpointKeys: ['host', 'port', 'path'],
  updates: 'polled',
  baseKeys: MODBUS_BASE_KEYS,
  ioKeys: MODBUS_IO_KEYS,
  strideKeys: MODBUS_BASE_KEYS,
  places: MODBUS_AREAS,
  deviceKeys: ['unitId'],
  addBase: addModbusBase,
  addStride: addModbusStride,
  resolver: modbusResolver,
  isReadOnly: ({ area }) => isReadOnly(area),
  storageOf: ({ as }) => as,
  extentOf: modbusExtentOf,
  routes: MODBUS_ROUTES,
  list: MODBUS_LIST,
  grid: MODBUS_GRID,
  form: { usualPlace: (dataType) => (dataType === 'bool' ? 'coil' : 'holding'), blankAddress: 0 },
  warnings: MODBUS_WARNINGS,
} satisfies Protocol<ModbusSettings, ModbusIo, ModbusAddress>;
