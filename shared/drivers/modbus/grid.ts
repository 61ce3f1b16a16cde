import { CellError } from '../../tag-lists/cells.ts';
import type { GridAddress, GridHints, GridTag, TypedAddress } from '../grid-hints.ts';
import { STORAGE_TYPES } from '../storage.ts';
import { readAddress, readArea } from './references.ts';
import { areaOf, holdsBits, USUAL_REGISTER_TYPES } from './registers.ts';
import { MODBUS_AREAS, type ModbusIo } from './settings.ts';

export const MODBUS_GRID: GridHints<ModbusIo> = {
  columns: {
    as: { width: '76px', choices: STORAGE_TYPES },
    bit: { width: '40px' },
    unitId: { width: '60px' },
  },
  help: 'An address counts from 0, or is a reference such as 40001.',
  readAddress: readTypedAddress,
  isBit,
  storageKeys: ({ as, length }, dataType, typed, io) => {
    const isInRegisters = !isBit(typed) && (Boolean(typed.address) || areaOf(io) !== undefined);
    const isUsual = as === USUAL_REGISTER_TYPES[dataType] && io?.as === undefined;
    return isInRegisters && !isUsual ? { as, length } : {};
  },
};

function isBit({ area, address }: TypedAddress): boolean {
  return address ? holdsBits(readAddress(address, area ? readArea(area) : undefined).area) : false;
}

function readTypedAddress(
  typed: TypedAddress,
  { dataType, place, own, located }: GridTag<ModbusIo>,
): GridAddress {
  const present = MODBUS_AREAS.find((area) => area === place);
  const named = typed.area ? readArea(typed.area) : present;
  const written = present ? (own?.[present] ?? 0) : 0;
  const reference = dataType === 'bool' || !dataType ? /^[0134]\d{4,5}\b/ : /^[34]\d{4,5}\b/;
  const isReference =
    !typed.area &&
    typed.address !== undefined &&
    (!present || (reference.test(typed.address) && written < 10_000));
  // A tag takes its number along to another area, while an object has a base for each area.
  const kept = dataType || !named ? written : (own?.[named] ?? 0);
  const { area, address, bit } = readAddress(typed.address ?? String(kept), isReference ? undefined : named);
  // A reference is absolute, so what bases and strides add is taken off it.
  const added = isReference && located ? (located[area] ?? 0) - (own?.[area] ?? 0) : 0;
  if (address < added) throw new CellError(`the reference lies below the base around it, ${area} ${added}`);
  return { place: area, value: address - added, others: bit === undefined ? {} : { bit } };
}
