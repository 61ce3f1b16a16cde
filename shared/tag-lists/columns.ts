interface Column {
  readonly title: string;
  /** Where its value goes in a tag's settings. A column without one says where the tag is, or what it is. */
  readonly key?: readonly (string | number)[];
  /** Other headings that mean it, in lower case and without spaces or signs. */
  readonly aliases?: string;
}

const DECLARED = {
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
  unitId: { title: 'Unit id', aliases: 'slave slaveid slaveaddress serverid deviceid' },
  area: { title: 'Area', aliases: 'registertype regtype table memoryarea область' },
  address: {
    title: 'Address',
    aliases:
      'addr register reg reference ref modbusaddress registeraddress adresse адрес регистр адреса регістр',
  },
  as: { title: 'Stored as', key: ['io', 'as'], aliases: 'storedas' },
  order: { title: 'Byte order', key: ['io', 'order'], aliases: 'byteorder wordorder' },
  bit: { title: 'Bit', key: ['io', 'bit'], aliases: 'бит біт' },
  length: { title: 'Length', key: ['io', 'length'] },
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
  node: { title: 'Node', aliases: 'nodeid' },
  topic: { title: 'Topic' },
  writeTopic: { title: 'Write topic', key: ['io', 'writeTopic'] },
  field: { title: 'Field', key: ['io', 'field'] },
} satisfies Record<string, Column>;

export type ColumnName = keyof typeof DECLARED;

/** The columns of a tag list, in the order of an export. */
export const COLUMNS: Readonly<Record<ColumnName, Column>> = DECLARED;
export const COLUMN_NAMES = Object.keys(COLUMNS) as ColumnName[];

/** A word as it is looked up: letter case, spaces and signs do not count. */
export function bare(word: string): string {
  return word
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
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
