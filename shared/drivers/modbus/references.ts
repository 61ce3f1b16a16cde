import { bare, byWord, CellError } from '../../tag-lists/cells.ts';
import { MODBUS_AREAS, type ModbusArea } from './settings.ts';

const AREAS = byWord<ModbusArea>([
  ['coil coils co do 0x', 'coil'],
  ['discrete discreteinput discreteinputs inputstatus di 1x', 'discrete'],
  ['input inputregister inputregisters ir 3x', 'input'],
  ['holding holdingregister holdingregisters hr 4x', 'holding'],
]);
const AREA_OF_DIGIT: Readonly<Record<string, ModbusArea>> = {
  0: 'coil',
  1: 'discrete',
  3: 'input',
  4: 'holding',
};

export function readArea(text: string): ModbusArea {
  const area = AREAS.get(bare(text));
  if (area) return area;
  const expected = `expected one of: ${MODBUS_AREAS.join(', ')}`;
  throw new CellError(
    /^\d+$/.test(text)
      ? `the area ${text} could be a function code or the first digit of a reference; ${expected}`
      : `unknown area "${text}"; ${expected}`,
  );
}

export interface ListedAddress {
  readonly area: ModbusArea;
  /** From 0. */
  readonly address: number;
  readonly bit?: number;
}

/** Beside an area it is the address on the wire, from 0. Alone it is a reference, from 1: 40001 or 400001. */
export function readAddress(text: string, area: ModbusArea | undefined): ListedAddress {
  const [, number = '', bitText] = /^(.*?)(?:[.,:/](\d{1,2}))?$/.exec(text.replace(/\s/g, '')) ?? [];
  const bit = bitText === undefined ? undefined : Number(bitText);
  if (bit !== undefined && bit > 15) throw new CellError(`a register has the bits 0 to 15, not ${bit}`);
  if (area) {
    const address = /^(\d+|0x[\da-f]+)$/i.test(number) ? Number(number) : NaN;
    if (address <= 0xffff) return { area, address, bit };
    throw new CellError(
      `beside an area, an address is a number from 0 to 65535, not "${text}"; for a reference, leave the area out`,
    );
  }
  const [, digit = '', offset] = /^(\d)(\d{4,5})$/.exec(number) ?? /^([134])x(\d{1,5})$/i.exec(number) ?? [];
  const named = AREA_OF_DIGIT[digit];
  if (!named)
    throw new CellError(
      `"${text}" does not say its area; add a column "area", or write a reference such as 40001 or 00001`,
    );
  const address = Number(offset) - 1;
  if (address < 0 || address > 0xffff)
    throw new CellError(`there is no reference ${text}: they count from ${digit}0001 to ${digit}65536`);
  return { area: named, address, bit };
}

/** Whether an address beside this area reads like a reference to it, as holding 40001 does. */
export function looksLikeReference(area: ModbusArea, address: number): boolean {
  return address > 10_000 && address % 10_000 > 0 && AREA_OF_DIGIT[Math.floor(address / 10_000)] === area;
}
