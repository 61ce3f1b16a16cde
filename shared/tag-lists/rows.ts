import type { ListedTag, ListRow } from '../drivers/list-hints.ts';
import { ALL_PROTOCOLS, type AnyProtocol, placeIn, protocolOfPlace } from '../drivers/protocols.ts';
import type { IoSettings } from '../drivers/schemas.ts';
import { valueAt } from '../model/key-path.ts';
import { type LayoutNode, locate } from '../model/layout/layout.ts';
import type { Scalar } from '../model/sample.ts';
import { COLUMN_NAMES, type ColumnName, COLUMNS, placeColumnsOf } from './columns.ts';

/** A tag as a list has it. Its address is absolute, and its pulse in milliseconds. */
export type Row = Partial<Record<ColumnName, Scalar>>;

/** The protocol of a row's address, if it has one. */
export function protocolOfRow(row: ListRow): AnyProtocol | undefined {
  return ALL_PROTOCOLS.find(({ list }) => row[list.placeColumn] !== undefined);
}

export function rowOf(node: LayoutNode): Row {
  const { path, dataType, settings } = node;
  const row: Row = { path, type: dataType ?? settings.type };
  for (const name of COLUMN_NAMES) {
    const { key } = COLUMNS[name];
    if (key) row[name] = valueAt(settings, key) as Scalar | undefined;
  }
  const own = dataType ? settings.io : settings.base;
  if (!own) return row;
  const located = dataType ? locate(node) : node.base;
  const tag = { dataType, own, located, base: own.connection === undefined ? node.base : {} };
  const protocol = protocolOfPlace(placeIn(own));
  // A tag without a place of its own has it in its bases, which may be of any protocol.
  for (const each of protocol ? [protocol] : ALL_PROTOCOLS) {
    const cells = each.list.cellsOf ? each.list.cellsOf(tag) : plainCellsOf(each, tag);
    if (cells) Object.assign(row, { connection: located.connection }, cells);
  }
  return row;
}

function plainCellsOf(
  protocol: AnyProtocol,
  { dataType, own, located }: ListedTag<IoSettings>,
): ListRow | undefined {
  const valueOf = (name: string): Scalar | undefined =>
    (valueAt(located, [name]) ?? valueAt(own, [name])) as Scalar | undefined;
  return dataType && Object.fromEntries(placeColumnsOf(protocol).map((name) => [name, valueOf(name)]));
}

export function describeAddress(row: Row): string {
  const protocol = protocolOfRow(row);
  if (!protocol) return '';
  if (protocol.list.describe) return protocol.list.describe(row);
  const parts = [row.connection, ...placeColumnsOf(protocol).map((name) => row[name])];
  return parts.filter((part) => part !== undefined && part !== '').join(' ');
}

/** Its scale, its unit and whether it can be written, in a few signs. */
export function describeDetails({
  gain,
  scaleOffset,
  rawMin,
  rawMax,
  scaledMin,
  scaledMax,
  unit,
  writable,
}: Row): string {
  return [
    gain !== undefined && `×${gain}`,
    scaleOffset && `${Number(scaleOffset) > 0 ? '+' : ''}${scaleOffset}`,
    rawMin !== undefined && `${rawMin}…${rawMax ?? ''} → ${scaledMin ?? ''}…${scaledMax ?? ''}`,
    unit,
    writable && 'writable',
  ]
    .filter(Boolean)
    .join(' ');
}
