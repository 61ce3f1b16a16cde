import type { RegisterType } from '../drivers/modbus/registers.ts';
import { suggestName } from '../model/nearest-name.ts';
import type { ModbusArea } from '../model/project-schema.ts';
import { MODBUS_AREAS } from '../model/schema/connections.ts';
import { DATA_TYPES, isDataType, type DataType } from '../model/tag.ts';
import { bare } from './columns.ts';

/** What is wrong with one cell of a list. Everything here throws it. */
export class CellError extends Error {}

function byWord<Meaning>(
  entries: readonly (readonly [words: string, meaning: Meaning])[],
): ReadonlyMap<string, Meaning> {
  return new Map(
    entries.flatMap(([words, meaning]) => words.split(' ').map((word) => [word, meaning] as const)),
  );
}

export interface ListedType {
  readonly type: string;
  readonly as?: RegisterType;
  readonly length?: number;
}

const PLC_TYPES = byWord<ListedType & { type: DataType }>([
  ['bool boolean bit digital', { type: 'bool' }],
  ['int integer int16 short s16 i16', { type: 'int', as: 'int16' }],
  ['word uint uint16 ushort u16', { type: 'word', as: 'uint16' }],
  ['dint int32 long s32 i32', { type: 'int', as: 'int32' }],
  ['dword udint uint32 ulong u32', { type: 'dword', as: 'uint32' }],
  ['lint int64 s64 i64', { type: 'int', as: 'int64' }],
  ['ulint lword uint64 u64', { type: 'int', as: 'uint64' }],
  ['float real float32 single f32', { type: 'float', as: 'float32' }],
  ['double lreal float64 f64', { type: 'double', as: 'float64' }],
]);

/** `own` are the project's types. They, and Mnemo's, count as they are written. A PLC's type also says how it is stored. */
export function readType(text: string, own: readonly string[]): ListedType {
  if (own.includes(text) || isDataType(text)) return { type: text };
  const word = bare(text);
  const characters = /^string\s*[[(]\s*(\d+)\s*[\])]$/i.exec(text)?.[1];
  if (characters) return { type: 'string', length: Math.ceil(Number(characters) / 2) };
  const listed = PLC_TYPES.get(word) ?? (isDataType(word) ? { type: word } : undefined);
  if (listed) return listed;
  if (['byte', 'sint', 'usint', 'char'].includes(word))
    throw new CellError(`${text} is half a register, and the list does not say which half; use WORD or INT`);
  throw new CellError(
    `unknown type "${text}"${suggestName(text, [...own, ...DATA_TYPES, 'DINT', 'UINT', 'UDINT', 'REAL', 'LREAL'])}`,
  );
}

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

export type DecimalSign = '.' | ',';

/** The sign that a number shows to be the decimal one. 1,500 and 1.500 show nothing. */
export function decimalSignIn(text: string): DecimalSign | undefined {
  const digits = text.replace(/[\s'’]/g, '');
  if (!/^[-+−]?[\d.,]*\d(e[-+]?\d+)?$/i.test(digits) || /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/.test(digits))
    return undefined;
  const signs = digits.match(/[.,]/g) ?? [];
  const last = signs.at(-1) as DecimalSign | undefined;
  return signs.length > 1 && signs[0] === last ? (last === '.' ? ',' : '.') : last;
}

/** `usual` is the list's decimal sign, where something shows it. */
export function readNumber(text: string, usual: DecimalSign | undefined): number {
  const own = decimalSignIn(text);
  const sign = own ?? usual ?? '.';
  const digits = text.replace(/[\s'’]/g, '').replace('−', '-');
  const [whole = '', ...fraction] = digits.split(sign);
  const isGrouped = /^[-+]?\d{1,3}([.,]\d{3})+$/.test(whole);
  if (isGrouped && !own)
    throw new CellError(
      `${text} could be ${digits.replace(/[.,]/, '')} or ${Number(digits.replace(',', '.'))}; write it without a sign for thousands`,
    );
  const plain = [isGrouped ? whole.replace(/[.,]/g, '') : whole, ...fraction].join('.');
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) || !Number.isFinite(Number(plain)))
    throw new CellError(`expected a number, not "${text}"`);
  return Number(plain);
}

export function readWhole(text: string): number {
  if (/^\d+([.,]0{1,2})?$/.test(text)) return parseInt(text, 10);
  throw new CellError(`expected a whole number, not "${text}"`);
}

const FLAGS = byWord([
  ['true yes y x 1 rw rdwr wr w wo write readwrite wahr ja да истина так істина', true],
  ['false no n na none 0 r rd ro read readonly falsch nein нет ложь ні хибність', false],
]);

export function flagIn(text: string): boolean | undefined {
  return /^[-–—]$/.test(text) ? false : FLAGS.get(bare(text));
}

export function readChoice<Choice extends string>(text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => bare(each) === bare(text));
  if (choice) return choice;
  throw new CellError(`expected one of ${choices.join(', ')}, not "${text}"`);
}

const LIKE_FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** A spreadsheet takes a cell that starts with an apostrophe for text. */
export function guardText(text: string): string {
  return LIKE_FORMULA.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  return text.startsWith("'") && LIKE_FORMULA.test(text) ? text.slice(1) : text;
}
