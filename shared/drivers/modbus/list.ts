import { isWhole } from '../../model/data-types.ts';
import { isDataType } from '../../model/tag.ts';
import { CellError, makesFractions, readChoice, readWhole } from '../../tag-lists/cells.ts';
import type { ListColumn, ListedTag, ListHints, ListRow, PresentTag, RowCells } from '../list-hints.ts';
import { STORAGE_TYPES } from '../storage.ts';
import { looksLikeReference, readAddress, readArea } from './references.ts';
import { areaOf, holdsBits, USUAL_REGISTER_TYPES } from './registers.ts';
import { MODBUS_IO_KEYS, WORD_ORDERS, type ModbusArea, type ModbusIo } from './settings.ts';

const COLUMNS = {
  unitId: { title: 'Unit id', aliases: 'slave slaveid slaveaddress serverid deviceid', read: readWhole },
  // The area and the address give each other their meaning, so `readRow` reads them together.
  area: { title: 'Area', aliases: 'registertype regtype table memoryarea область', read: String },
  address: {
    title: 'Address',
    aliases:
      'addr register reg reference ref modbusaddress registeraddress adresse адрес регистр адреса регістр',
    read: String,
  },
  as: {
    title: 'Stored as',
    key: ['io', 'as'],
    aliases: 'storedas',
    read: (text) => readChoice(text, STORAGE_TYPES),
    usualStorage: USUAL_REGISTER_TYPES,
  },
  order: {
    title: 'Byte order',
    key: ['io', 'order'],
    aliases: 'byteorder wordorder',
    read: (text) => readChoice(text, WORD_ORDERS),
  },
  bit: { title: 'Bit', key: ['io', 'bit'], aliases: 'бит біт', read: readWhole },
  length: { title: 'Length', key: ['io', 'length'], read: readWhole },
} satisfies Record<string, ListColumn>;

export const MODBUS_LIST = {
  columns: COLUMNS,
  placeColumn: 'area',
  noun: 'an address',
  extentColumns: ['address', 'as'],
  describe,
  cellsOf,
  readRow,
  fillIn,
  keepStorage: (row, present, wholeType) => {
    if (isInRegisters(row) || isInRegisters(present.row))
      row.as = present.io?.as ?? USUAL_REGISTER_TYPES[wholeType];
  },
  placeOf: ({ unitId, area, address }) => ({ unitId, [String(area)]: address }),
  keptKeys: (row) => (isInRegisters(row) ? Object.keys(MODBUS_IO_KEYS) : []),
  droppedKeys: (row, { row: present }, dataType) =>
    present.type === 'bool' && dataType !== 'bool' && present.bit !== undefined && row.bit === undefined
      ? ['bit']
      : [],
  doubt: ({ area, address }, changed) =>
    changed.includes('address') && looksLikeReference(area as ModbusArea, Number(address))
      ? `beside an area, ${String(address)} counts from 0; if it is a reference, leave the column of the areas out`
      : undefined,
} satisfies ListHints<ModbusIo>;

function isInRegisters({ area }: ListRow): boolean {
  return area === 'holding' || area === 'input';
}

function describe({ connection, unitId = 1, area = '', address = '', bit }: ListRow): string {
  const device = connection === undefined ? '' : `${connection}:${unitId} `;
  return `${device}${area} ${address}${bit === undefined ? '' : `.${bit}`}`;
}

function cellsOf({ dataType, own, located }: ListedTag<ModbusIo>): ListRow | undefined {
  const area = areaOf(own);
  if (!area) return undefined;
  const isWholeRegister = dataType && !holdsBits(area) && own.bit === undefined;
  return {
    unitId: located.unitId ?? 1,
    area,
    address: located[area],
    as: own.as ?? (isWholeRegister ? USUAL_REGISTER_TYPES[dataType] : undefined),
  };
}

function readRow(row: ListRow, cells: RowCells): ListRow | undefined {
  const area = cells.read('area', readArea);
  const listed = cells.type();
  const place = cells.read('address', (text, isNumber) => {
    if (isNumber && text.endsWith('.1'))
      throw new CellError(`as a number, ${text} could be bit 1 or bit 10; format the cell as text`);
    const read = readAddress(text, area);
    const isOfBit = !holdsBits(read.area) && (!listed || listed.type === 'bool');
    if (read.bit === undefined || isOfBit) return read;
    // Some programs write every number with a fraction.
    if (/[.,]0+$/.test(text)) return { ...read, bit: undefined };
    throw new CellError(
      `${text} is one bit of a register, which only a BOOL in the holding or input area can be`,
    );
  });
  if (area && !place) {
    const advice = cells.hasColumn('address') ? '' : '; choose the column of the addresses';
    throw new CellError(`the row has an area, but no address${advice}`, 'address');
  }
  if (!place) return undefined;
  if (place.bit !== undefined && (row.bit ?? place.bit) !== place.bit)
    throw new CellError('the address and the column "bit" name different bits', 'bit');

  const placed = { ...place, bit: place.bit ?? row.bit };
  if (!listed || holdsBits(place.area)) return placed;
  const { type, as, length } = listed;
  if (as && isDataType(type) && isWhole(type) && makesFractions(row) && row.as === undefined)
    return { ...placed, type: 'float', as };
  return { ...placed, as: row.as ?? as, length: row.length ?? length };
}

function fillIn(row: ListRow, { row: present }: PresentTag<ModbusIo>): void {
  row.unitId ??= 1;
  if (row.bit !== undefined || !isInRegisters(row)) row.type ??= present.type ?? 'bool';
  const losesItsBit = present.bit !== undefined && row.bit === undefined && (row.type ?? 'bool') === 'bool';
  if (isInRegisters(row) && losesItsBit && row.address !== present.address)
    throw new CellError(
      `${String(row.path)} is bit ${String(present.bit)} of its register, and the row moves it but names no bit`,
      'address',
    );
}
