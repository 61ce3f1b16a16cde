import { valueAt } from '../model/key-path.ts';
import { locate, writeTopicOf, type LayoutNode } from '../model/layout/layout.ts';
import { holdsBits, USUAL_REGISTER_TYPES } from '../drivers/modbus/registers.ts';
import type { ModbusArea } from '../model/project-schema.ts';
import type { Scalar } from '../model/sample.ts';
import { MODBUS_AREAS } from '../model/schema/connections.ts';
import { COLUMN_NAMES, COLUMNS, type ColumnName } from './columns.ts';

/** A tag as a list has it. Its address is absolute, and its pulse in milliseconds. */
export type Row = Partial<Record<ColumnName, Scalar>>;

export function areaOf(io: object | undefined): ModbusArea | undefined {
  return MODBUS_AREAS.find((area) => valueAt(io, [area]) !== undefined);
}

export function rowOf(node: LayoutNode): Row {
  const { path, dataType, settings, base } = node;
  const { io } = settings;
  const row: Row = { path, type: dataType ?? settings.type };
  for (const name of COLUMN_NAMES) {
    const { key } = COLUMNS[name];
    if (key) row[name] = valueAt(settings, key) as Scalar | undefined;
  }
  if (dataType && io && !areaOf(io)) {
    const { connection, node: nodeId, topic } = locate(node);
    return { ...row, connection, node: nodeId, topic, writeTopic: writeTopicOf(node) };
  }
  const area = areaOf(dataType ? io : settings.base);
  if (!area) return row;
  const { connection, unitId = 1, [area]: address } = dataType ? locate(node) : base;
  const isWholeRegister = dataType && !holdsBits(area) && io?.bit === undefined;
  return {
    ...row,
    connection,
    unitId,
    area,
    address,
    as: io?.as ?? (isWholeRegister ? USUAL_REGISTER_TYPES[dataType] : undefined),
  };
}

export function describeAddress({ connection, unitId, area, address, bit, node, topic, field }: Row): string {
  if ((node ?? topic) !== undefined) return [connection, node ?? topic, field].filter(Boolean).join(' ');
  if (area === undefined) return '';
  const device = connection === undefined ? '' : `${connection}:${unitId ?? 1} `;
  return `${device}${area} ${address ?? ''}${bit === undefined ? '' : `.${bit}`}`;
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
