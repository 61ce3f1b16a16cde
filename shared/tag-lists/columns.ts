import type { ListColumn } from '../drivers/list-hints.ts';
import { ALL_PROTOCOLS, type AnyProtocol, DEFAULT_PROTOCOL } from '../drivers/protocols.ts';
import type { ProtocolName, PROTOCOLS } from '../drivers/registry.ts';
import type { AllOf } from '../drivers/schemas.ts';
import { bare } from './cells.ts';

const OF_TAG = {
  path: {
    title: 'Path',
    aliases: 'tag tagname tagpath name symbol variable signal тег имя имятега путь переменная імя назва шлях',
  },
  type: { title: 'Type', aliases: 'datatype typ datentyp тип типданных типданих' },
  caption: {
    title: 'Caption',
    key: ['caption'],
    aliases:
      'description desc comment kommentar beschreibung описание комментарий наименование опис коментар',
  },
  unit: {
    title: 'Unit',
    key: ['unit'],
    aliases:
      'units eu engunit engunits engineeringunit engineeringunits uom einheit едизм единицы единица одиниці одиниця',
  },
  connection: { title: 'Connection', aliases: 'соединение подключение зєднання' },
} satisfies Record<string, ListColumn>;

const OF_VALUE = {
  writable: {
    title: 'Writable',
    key: ['writable'],
    aliases: 'writeable access rw readwrite clientaccess доступ',
  },
  minScale: { title: 'Lowest value', key: ['minScale'], aliases: 'min minimum scalefrom мин мін' },
  maxScale: { title: 'Highest value', key: ['maxScale'], aliases: 'max maximum scaleto макс' },
  gain: { title: 'Gain', key: ['scale', 'gain'], aliases: 'factor multiplier scalefactor множитель множник' },
  scaleOffset: { title: 'Scale offset', key: ['scale', 'offset'] },
  rawMin: { title: 'Raw from', key: ['scale', 'raw', 0], aliases: 'rawlow' },
  rawMax: { title: 'Raw to', key: ['scale', 'raw', 1], aliases: 'rawhigh' },
  scaledMin: { title: 'Scaled from', key: ['scale', 'to', 0], aliases: 'scaledlow' },
  scaledMax: { title: 'Scaled to', key: ['scale', 'to', 1], aliases: 'scaledhigh' },
  curve: { title: 'Curve', key: ['scale', 'curve'] },
  invert: { title: 'Invert', key: ['invert'] },
  pulse: { title: 'Pulse', key: ['pulse'] },
} satisfies Record<string, ListColumn>;

type ProtocolColumns = AllOf<(typeof PROTOCOLS)[ProtocolName]['list']['columns']>;

export type ColumnName = keyof typeof OF_TAG | keyof typeof OF_VALUE | keyof ProtocolColumns;

/** The columns of a tag list, in the order of an export. A shared column has its first protocol's words. */
export const COLUMNS = gatherColumns();
export const COLUMN_NAMES = Object.keys(COLUMNS) as ColumnName[];

function gatherColumns(): Readonly<Record<ColumnName, ListColumn>> {
  const columns: Record<string, ListColumn> = { ...OF_TAG, ...DEFAULT_PROTOCOL.list.columns, ...OF_VALUE };
  for (const { list } of ALL_PROTOCOLS)
    for (const [name, column] of Object.entries(list.columns)) columns[name] ??= column;
  return columns as Record<ColumnName, ListColumn>;
}

/** A protocol's columns that together say where a tag is. */
export function placeColumnsOf({ list }: AnyProtocol): ColumnName[] {
  return (Object.keys(list.columns) as ColumnName[]).filter((name) => !list.columns[name]?.key);
}

/** The field that a heading names. One that is the field's own name wins over another word for it. */
export function fieldOfHeading(
  heading: string,
): { readonly field: ColumnName; readonly isExact: boolean } | undefined {
  const word = bare(heading);
  const exact = COLUMN_NAMES.find((name) => name.toLowerCase() === word);
  const field = exact ?? COLUMN_NAMES.find((name) => COLUMNS[name].aliases?.split(' ').includes(word));
  return field && { field, isExact: exact !== undefined };
}

/** As a spreadsheet names the column at this index. */
export function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
