import { isWhole } from '../../../shared/model/data-types.ts';
import type { KeyEdit } from '../../../shared/model/key-edits.ts';
import { memberKey, valueAt, type KeyPath } from '../../../shared/model/key-path.ts';
import type { Layout } from '../../../shared/model/layout/layout.ts';
import { USUAL_REGISTER_TYPES } from '../../../shared/drivers/modbus/registers.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { IO_KEYS } from '../../../shared/model/schema/connections.ts';
import { isDataType } from '../../../shared/model/tag.ts';
import { splitPath } from '../../../shared/model/tag-path.ts';
import { asLiteral } from '../../../shared/model/variables.ts';
import { COLUMN_NAMES, COLUMNS, type ColumnName } from '../../../shared/tag-lists/columns.ts';
import { rowOf, type Row } from '../../../shared/tag-lists/rows.ts';
import { makesFractions, RowError } from './read-row.ts';

const OF_PLACE = ['connection', 'unitId', 'area', 'address', 'node', 'topic'] as const;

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
  if ((row.area ?? row.node ?? row.topic) !== undefined) {
    row.connection ??= present.connection ?? connection;
    row.unitId = row.area === undefined ? undefined : (row.unitId ?? present.unitId ?? 1);
    if (row.connection === undefined)
      throw new RowError(
        'the row has an address, but no connection; add a column "connection", or choose one for all rows',
        'connection',
      );
    if (row.bit !== undefined || row.area === 'coil' || row.area === 'discrete')
      row.type ??= present.type ?? 'bool';
    if ((row.type ?? present.type) === undefined)
      throw new RowError('the row has no type, and its address could hold any', 'type');
  } else {
    // A list often fills these in all the way down.
    row.connection = row.unitId = undefined;
  }
  const isInRegisters = row.area === 'holding' || row.area === 'input';
  if (
    isInRegisters &&
    present.bit !== undefined &&
    row.bit === undefined &&
    row.address !== present.address &&
    (row.type ?? 'bool') === 'bool'
  )
    throw new RowError(
      `${path} is bit ${present.bit} of its register, and the row moves it but names no bit`,
      'address',
    );
  // The list says how the device stores it, and the scale that the tag has makes fractions of that.
  if (node?.settings.scale && /^(float|double)$/.test(String(present.type)) && String(row.as).includes('int'))
    row.type = present.type;
  const listedType = String(row.type ?? present.type);
  const isNewlyScaled = makesFractions(row) && !(makesFractions(present) && listedType === present.type);
  if (isDataType(listedType) && isWhole(listedType) && isNewlyScaled && row.as === undefined) {
    row.type = 'float';
    if (isInRegisters || present.area === 'holding' || present.area === 'input')
      row.as = node?.settings.io?.as ?? USUAL_REGISTER_TYPES[listedType];
  }

  // The storage that goes without saying for one type has to be said for another.
  const as = (row.type ?? present.type) === present.type ? present.as : node?.settings.io?.as;
  const fields = differences(row, { ...present, as }, node?.expansion.types);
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
  if (present.type === 'bool' && dataType !== 'bool' && present.bit !== undefined && row.bit === undefined)
    set(['io', 'bit'], undefined);
  for (const field of ['caption', 'unit'] as const) if (fields.includes(field)) set([field], row[field]);
  if (
    OF_PLACE.some((field) => fields.includes(field)) ||
    (row.topic !== undefined && fields.includes('writeTopic'))
  ) {
    const holder = dataType ? 'io' : 'base';
    const { area, address, unitId, node: nodeId, topic } = row;
    const place = {
      connection: row.connection,
      unitId,
      ...(area !== undefined && { [String(area)]: address }),
      node: nodeId,
      topic,
    };
    const kept: readonly string[] = isInRegisters
      ? ['as', 'order', 'bit', 'length']
      : topic === undefined
        ? []
        : IO_KEYS.mqtt;
    // What belonged to the old place would be a mistake at the new one.
    const stale = dataType
      ? Object.keys(node?.settings.io ?? {}).filter((key) => !(key in place) && !kept.includes(key))
      : [];
    for (const [key, value] of Object.entries(place))
      if (dataType || value !== undefined) set([holder, key], value);
    for (const key of stale) set([holder, key], undefined);
    // A row's write topic is absolute, and the place now stands by itself.
    if (topic !== undefined && present.writeTopic !== undefined)
      set([holder, 'writeTopic'], present.writeTopic);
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
