import type { KeyEdit } from '../../shared/model/key-edits.ts';
import { memberKey, valueAt, type KeyPath } from '../../shared/model/key-path.ts';
import type { Layout } from '../../shared/model/layout/layout.ts';
import { USUAL_REGISTER_TYPES } from '../../shared/model/layout/registers.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { MODBUS_AREAS } from '../../shared/model/schema/connections.ts';
import { isDataType } from '../../shared/model/tag.ts';
import { splitPath } from '../../shared/model/tag-path.ts';
import { asLiteral } from '../../shared/model/variables.ts';
import { COLUMN_NAMES, COLUMNS, type ColumnName } from '../../shared/tag-lists/columns.ts';
import { rowOf, type Row } from '../../shared/tag-lists/rows.ts';
import { RowError } from './read-row.ts';

const OF_PLACE = ['connection', 'unitId', 'area', 'address'] as const;

export interface RowChange {
  readonly at: KeyPath;
  readonly isNew: boolean;
  /** The row with what it leaves to be understood. */
  readonly row: Row;
  readonly fields: readonly ColumnName[];
  readonly edits: readonly KeyEdit[];
}

export function writeDuration(milliseconds: number): string {
  return milliseconds % 1000 === 0 ? `${milliseconds / 1000}s` : `${milliseconds}ms`;
}

/** The fields in which a tag is not as a row says. */
export function differences(wanted: Row, present: Row, types: readonly string[] = []): ColumnName[] {
  const plain = (value: Scalar = false): Scalar =>
    typeof value === 'string' ? value.trim().replace(/\r\n?/g, '\n') : value;
  return COLUMN_NAMES.filter(
    (field) =>
      wanted[field] !== undefined &&
      plain(wanted[field]) !== plain(present[field]) &&
      !(field === 'type' && types.includes(String(wanted.type))),
  ).filter((field) => field !== 'path');
}

/** The least edits that make a tag as a row says. Throws `RowError`. `connection` is for a row that names none. */
export function changeFor(given: Row, layout: Layout, connection: string | undefined): RowChange {
  const path = String(given.path);
  const node = layout.find(path);
  const present = node ? rowOf(node) : {};
  const at = node?.at ?? splitPath(path).reduce(memberKey, []);
  const row = { ...given };
  if (row.area !== undefined) {
    row.connection ??= present.connection ?? connection;
    row.unitId ??= present.unitId ?? 1;
    if (row.connection === undefined)
      throw new RowError(
        'the row has an address, but no connection; add a column "connection", or choose one for all rows',
        'connection',
      );
    if (row.bit !== undefined || row.area === 'coil' || row.area === 'discrete')
      row.type ??= present.type ?? 'bool';
    if ((row.type ?? present.type) === undefined)
      throw new RowError('the row has no type, and a register could hold any', 'type');
  } else {
    // A list often fills these in all the way down.
    row.connection = row.unitId = undefined;
  }

  const fields = differences(row, present, node?.expansion.types);
  const type = String(row.type ?? present.type);
  const dataType = isDataType(type)
    ? type
    : layout.typeNames.includes(type)
      ? layout.type(type).dataType
      : undefined;
  const edits: KeyEdit[] = [];
  const set = (key: KeyPath, value: unknown): number =>
    edits.push({ at: [...at, ...key], value: typeof value === 'string' ? asLiteral(value) : value });

  if (fields.includes('type')) set(['type'], type);
  for (const field of ['caption', 'unit'] as const) if (fields.includes(field)) set([field], row[field]);
  if (OF_PLACE.some((field) => fields.includes(field))) {
    const holder = dataType ? 'io' : 'base';
    set([holder, 'connection'], row.connection);
    set([holder, 'unitId'], row.unitId);
    for (const area of MODBUS_AREAS)
      if (area === row.area || dataType) set([holder, area], area === row.area ? row.address : undefined);
  }
  for (const field of fields.filter((each) => each !== 'caption' && each !== 'unit')) {
    const { key } = COLUMNS[field];
    const isUsual =
      field === 'as' &&
      dataType &&
      row.as === USUAL_REGISTER_TYPES[dataType] &&
      node?.settings.io?.as === undefined;
    if (!key || isUsual) continue;
    if (typeof key.at(-1) === 'number')
      set(key.slice(0, -1), rangeOf(key.slice(0, -1), { ...present, ...definedIn(row) }, field));
    else set(key, field === 'pulse' ? writeDuration(Number(row.pulse)) : row[field]);
  }
  return { at, isNew: !node, row, fields, edits };
}

function definedIn(row: Row): Row {
  return Object.fromEntries(Object.entries(row).filter(([field]) => valueAt(row, [field]) !== undefined));
}

function rangeOf(key: KeyPath, row: Row, field: ColumnName): Scalar[] {
  const fields = COLUMN_NAMES.filter((name) => COLUMNS[name].key?.slice(0, -1).join() === key.join());
  const ends = fields.flatMap((name) => row[name] ?? []);
  if (ends.length < 2) throw new RowError(`a range needs both ${fields.join(' and ')}`, field);
  return ends;
}
