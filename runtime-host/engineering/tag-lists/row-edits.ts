import type { ListRow, PresentTag } from '../../../shared/drivers/list-hints.ts';
import { ALL_PROTOCOLS, type AnyProtocol } from '../../../shared/drivers/protocols.ts';
import type { IoSettings } from '../../../shared/drivers/schemas.ts';
import { isWhole } from '../../../shared/model/data-types.ts';
import type { KeyEdit } from '../../../shared/model/key-edits.ts';
import { type KeyPath, memberKey, valueAt } from '../../../shared/model/key-path.ts';
import type { Layout } from '../../../shared/model/layout/layout.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { splitPath } from '../../../shared/model/tag-path.ts';
import { isDataType } from '../../../shared/model/tag.ts';
import { asLiteral } from '../../../shared/model/variables.ts';
import { makesFractions } from '../../../shared/tag-lists/cells.ts';
import { COLUMN_NAMES, type ColumnName, COLUMNS, placeColumnsOf } from '../../../shared/tag-lists/columns.ts';
import { protocolOfRow, type Row, rowOf } from '../../../shared/tag-lists/rows.ts';
import { inRow, RowError } from './read-row.ts';

/** The columns of all protocols that say where a tag is. */
const OF_PLACE: readonly ColumnName[] = ['connection', ...ALL_PROTOCOLS.flatMap(placeColumnsOf)];

/** The columns that say how a device stores a value. */
const OF_STORAGE = COLUMN_NAMES.filter((name) => COLUMNS[name].usualStorage);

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
  const tag = { row: present, io: node?.settings.io };
  const row = { ...given };
  const protocol = protocolOfRow(row);
  completePlace(row, protocol, tag, connection);
  fitTypeToScale(row, tag, node?.settings.scale !== undefined);

  const written = (field: ColumnName): Scalar | undefined =>
    valueAt(node?.settings, COLUMNS[field].key ?? []) as Scalar | undefined;
  const compared = { ...present };
  // The storage that goes without saying for one type has to be said for another.
  if ((row.type ?? present.type) !== present.type)
    for (const field of OF_STORAGE) compared[field] = written(field);
  const fields = differences(row, compared, node?.expansion.types);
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
  for (const key of ALL_PROTOCOLS.flatMap(({ list }) => list.droppedKeys?.(row, tag, dataType) ?? []))
    set(['io', key], undefined);
  for (const field of ['caption', 'unit'] as const) if (fields.includes(field)) set([field], row[field]);
  if (protocol && fields.some((field) => OF_PLACE.includes(field) || protocol.list.columns[field]?.hasBase))
    for (const [key, value] of placeSettings(row, protocol, tag, dataType ? 'io' : 'base')) set(key, value);
  for (const field of fields.filter((each) => each !== 'caption' && each !== 'unit')) {
    const { key, usualStorage } = COLUMNS[field];
    const isUsual = dataType && row[field] === usualStorage?.[dataType] && written(field) === undefined;
    if (!key || isUsual) continue;
    if (typeof key.at(-1) === 'number')
      set(key.slice(0, -1), rangeOf(key.slice(0, -1), { ...present, ...definedIn(row) }, field));
    else set(key, field === 'pulse' ? writeDuration(Number(row.pulse)) : row[field]);
  }
  return { at, isNew: !node, row, fields, edits };
}

/** Gives a row with an address the connection and the device that it leaves unsaid. Throws `RowError`. */
function completePlace(
  row: Row,
  protocol: AnyProtocol | undefined,
  tag: PresentTag<IoSettings>,
  connection: string | undefined,
): void {
  const own: readonly ColumnName[] = protocol ? ['connection', ...placeColumnsOf(protocol)] : [];
  // A list often fills in a connection or a device all the way down, also in rows that have no use for it.
  for (const field of OF_PLACE) row[field] = own.includes(field) ? (row[field] ?? tag.row[field]) : undefined;
  if (!protocol) return;
  row.connection ??= connection;
  if (row.connection === undefined)
    throw new RowError(
      'the row has an address, but no connection; add a column "connection", or choose one for all rows',
      'connection',
    );
  inRow(() => protocol.list.fillIn?.(row, tag));
  if ((row.type ?? tag.row.type) === undefined)
    throw new RowError('the row has no type, and its address could hold any', 'type');
}

/** A list's type often says how the device stores a value, and a scale makes fractions of that whole number. */
function fitTypeToScale(row: Row, tag: PresentTag<IoSettings>, hasScale: boolean): void {
  const present = tag.row;
  const storage = OF_STORAGE.map((field) => row[field]).find((each) => each !== undefined);
  if (hasScale && /^(float|double)$/.test(String(present.type)) && String(storage).includes('int'))
    row.type = present.type;
  const listedType = String(row.type ?? present.type);
  const isNewlyScaled = makesFractions(row) && !(makesFractions(present) && listedType === present.type);
  if (!isDataType(listedType) || !isWhole(listedType) || !isNewlyScaled || storage !== undefined) return;
  row.type = 'float';
  for (const { list } of ALL_PROTOCOLS) list.keepStorage?.(row, tag, listedType);
}

/** The settings that put a tag or an object at the row's address, which owes nothing to the bases around it. */
function* placeSettings(
  row: Row,
  protocol: AnyProtocol,
  tag: PresentTag<IoSettings>,
  holder: 'io' | 'base',
): Generator<readonly [KeyPath, Scalar | undefined]> {
  const { list } = protocol;
  const place: ListRow = {
    connection: row.connection,
    ...(list.placeOf?.(row) ?? Object.fromEntries(placeColumnsOf(protocol).map((name) => [name, row[name]]))),
  };
  for (const [key, value] of Object.entries(place))
    if (holder === 'io' || value !== undefined) yield [[holder, key], value];
  if (holder === 'base') return;
  // What belonged to the old place would be a mistake at the new one.
  const kept = list.keptKeys?.(row) ?? protocol.keys;
  for (const key of Object.keys(tag.io ?? {}))
    if (!(key in place) && !kept.includes(key)) yield [['io', key], undefined];
  // The bases no longer add to the keys that stay, so those are written out in full.
  for (const [name, { key, hasBase }] of Object.entries(list.columns))
    if (key && hasBase && tag.row[name] !== undefined) yield [key, tag.row[name]];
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
