import type { StorageType } from '../drivers/storage.ts';
import { suggestName } from '../model/nearest-name.ts';
import { DATA_TYPES, type DataType, isDataType } from '../model/tag.ts';

/** What is wrong with one cell of a list. Everything here throws it. */
export class CellError extends Error {
  /** The column at fault, where it is not the one that is being read. */
  readonly column: string | undefined;

  constructor(message: string, column?: string) {
    super(message);
    this.column = column;
  }
}

/** A word as it is looked up: letter case, spaces and signs do not count. */
export function bare(word: string): string {
  return word
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function byWord<Meaning>(
  entries: readonly (readonly [words: string, meaning: Meaning])[],
): ReadonlyMap<string, Meaning> {
  return new Map(
    entries.flatMap(([words, meaning]) => words.split(' ').map((word) => [word, meaning] as const)),
  );
}

export interface ListedType {
  readonly type: string;
  readonly as?: StorageType;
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

/** A whole number with a gain of 0.1 is stored as one, but is no longer one. */
export function makesFractions({ rawMin, gain, scaleOffset }: Readonly<Record<string, unknown>>): boolean {
  return rawMin !== undefined || [gain, scaleOffset].some((each) => !Number.isInteger(each ?? 0));
}

const LIKE_FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** A spreadsheet takes a cell that starts with an apostrophe for text. */
export function guardText(text: string): string {
  return LIKE_FORMULA.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  return text.startsWith("'") && LIKE_FORMULA.test(text) ? text.slice(1) : text;
}
