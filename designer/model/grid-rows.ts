import { applyEdits, type KeyEdit } from '../../shared/model/key-edits.ts';
import { memberKey, valueAt, type KeyPath } from '../../shared/model/key-path.ts';
import { SOURCE_KEYS } from '../../shared/model/layout/layers.ts';
import { isInType, isRunning, Layout, type LayoutNode } from '../../shared/model/layout/layout.ts';
import { faultInName } from '../../shared/model/layout/members.ts';
import { holdsBits, widthOf } from '../../shared/model/layout/registers.ts';
import type { ModbusArea } from '../../shared/model/project-schema.ts';
import { REGISTER_TYPES } from '../../shared/model/schema/connections.ts';
import { isDataType } from '../../shared/model/tag.ts';
import { joinPath, splitPath } from '../../shared/model/tag-path.ts';
import type { WrittenDefinition } from '../../shared/protocol/workbench.ts';
import {
  CellError,
  readAddress,
  readArea,
  readChoice,
  readType,
  readWhole,
} from '../../shared/tag-lists/cells.ts';
import { areaOf, rowOf } from '../../shared/tag-lists/rows.ts';
import { nodeAt } from './entries.ts';

export const GRID_COLUMNS = [
  'path',
  'type',
  'area',
  'address',
  'caption',
  'unit',
  'as',
  'bit',
  'connection',
  'unitId',
] as const;
export type GridColumn = (typeof GRID_COLUMNS)[number];
export type Cells = Partial<Record<GridColumn, string>>;

/** The tags below a holder that have, or could have, an address or a base. */
export function gridNodes(layout: Layout, holder: LayoutNode): LayoutNode[] {
  const canHaveAddress = ({ settings }: LayoutNode): boolean =>
    (settings.type !== undefined || settings.base !== undefined) &&
    SOURCE_KEYS.every((key) => key === 'io' || settings[key] === undefined);
  return [...layout.descendants(holder, (node) => isInType(node) || isRunning(node))].filter(canHaveAddress);
}

/** Where a column's value is written in a tag's settings. An object's address is its base. */
export function keyOfCell(
  column: GridColumn,
  { dataType, settings }: Pick<LayoutNode, 'dataType' | 'settings'>,
): KeyPath {
  const holder = dataType ? 'io' : 'base';
  if (column === 'area' || column === 'address') return [holder, areaOf(settings[holder]) ?? ''];
  return column === 'type' || column === 'caption' || column === 'unit' ? [column] : [holder, column];
}

/** For each tag that shares a bit or a register with another, the path of one such. */
export function findOverlaps(layout: Layout, holder: LayoutNode): Map<string, string> {
  const taken = new Map<string, { readonly path: string; readonly bit: unknown }[]>();
  const overlaps = new Map<string, string>();
  const nodes = isInType(holder) ? layout.descendants(holder) : layout.descendants(layout.root, isRunning);
  for (const node of nodes) {
    const {
      path,
      dataType,
      settings: { io },
    } = node;
    const area = areaOf(io);
    if (!dataType || !io || !area) continue;
    const { connection = '', unitId = 1, address, bit } = rowOf(node);
    for (let offset = 0; offset < Math.min(123, widthOf(dataType, area, io)); offset++) {
      const key = [connection, unitId, area, Number(address) + offset].join(' ');
      const users = taken.get(key) ?? [];
      const other = users.find((each) => each.bit === undefined || bit === undefined || each.bit === bit);
      if (other) overlaps.set(path, other.path).set(other.path, overlaps.get(other.path) ?? path);
      users.push({ path, bit });
      taken.set(key, users);
    }
  }
  return overlaps;
}

/** The edits for rows of cells, each row naming its tag inside `holder`. Throws `CellError`, and then none is made. */
export function gridEdits(definition: WrittenDefinition, holder: string, rows: readonly Cells[]): KeyEdit[] {
  const inRow = <Result>({ path = '' }: Cells, read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      throw error instanceof CellError && rows.length > 1
        ? new CellError(`in the row of "${path}": ${error.message}`)
        : error;
    }
  };
  const layout = new Layout(definition);
  // What a tag is decides where its address goes, and which bases lie around it.
  const ofTypes = rows.flatMap((cells) => inRow(cells, () => typeEdits(layout, holder, cells)));
  const typed = new Layout(applyEdits(definition, ofTypes));
  const ofRest = rows.flatMap((cells) => {
    const node = nodeAt(typed, joinPath(holder, cells.path ?? ''));
    return node
      ? inRow(cells, () => [...wordEdits(node, cells, definition), ...addressEdits(node, cells, definition)])
      : [];
  });
  return [...ofTypes, ...ofRest].filter(
    ({ at, value }) => value !== undefined || valueAt(definition, at) !== undefined,
  );
}

function typeEdits(
  layout: Layout,
  holder: string,
  { path = '', type, area = '', address = '' }: Cells,
): KeyEdit[] {
  const fault = path.split('.').map(faultInName).find(Boolean);
  if (fault) throw new CellError(fault);
  const node = nodeAt(layout, joinPath(holder, path));
  const at = node?.at ?? splitPath(path).reduce(memberKey, nodeAt(layout, holder)?.at ?? []);
  if (node && !type) return type === undefined ? [] : [{ at: [...at, 'type'] }];
  const isBit =
    address !== '' && holdsBits(readAddress(address, area === '' ? undefined : readArea(area)).area);
  const listed = type ? readType(type, layout.typeNames) : { type: isBit ? 'bool' : 'int' };
  const isPlaced = isDataType(listed.type) && (address !== '' || node?.settings.io !== undefined);
  const stored = (['as', 'length'] as const).flatMap((key) =>
    isPlaced && listed[key] !== undefined ? { at: [...at, 'io', key], value: listed[key] } : [],
  );
  return [
    ...(listed.type === node?.settings.type ? [] : [{ at: [...at, 'type'], value: listed.type }]),
    ...stored,
  ];
}

function wordEdits(node: LayoutNode, cells: Cells, { connections }: WrittenDefinition): KeyEdit[] {
  const readers = {
    caption: String,
    unit: String,
    as: (text: string) => readChoice(text, REGISTER_TYPES),
    bit: readWhole,
    connection: (text: string) => readChoice(text, Object.keys(connections)),
    unitId: readWhole,
  };
  return Object.entries(readers).flatMap(([column, read]) => {
    const [text, key] = [cells[column as GridColumn], keyOfCell(column as GridColumn, node)];
    const value = text ? read(text) : undefined;
    return text === undefined ||
      (text === '' && cells.type && column === 'as') ||
      (value !== undefined && value === valueAt(node.settings, key))
      ? []
      : { at: [...node.at, ...key], value };
  });
}

function addressEdits(
  node: LayoutNode,
  { area: areaText, address: text }: Cells,
  { connections }: WrittenDefinition,
): KeyEdit[] {
  const holder = node.dataType ? 'io' : 'base';
  const present = node.settings[holder];
  const presentArea = areaOf(present);
  const at = (...key: string[]): KeyPath => [...node.at, holder, ...key];
  if (text === undefined && !areaText) return [];
  if (text === '') return [{ at: node.dataType || !presentArea ? at() : at(presentArea) }];

  const written = presentArea && present?.[presentArea];
  const isReference =
    !areaText &&
    text !== undefined &&
    (!presentArea || (/^[0134]\d{4,5}\b/.test(text) && (written ?? 0) < 10_000));
  const { area, address, bit } = readAddress(
    text ?? String(written ?? 0),
    isReference ? undefined : areaText ? readArea(areaText) : presentArea,
  );
  const [connection, other] = Object.keys(connections);
  const needsConnection =
    (present?.connection ?? node.base.connection) === undefined &&
    !isInType(node) &&
    connection !== undefined &&
    other === undefined;
  return [
    ...(needsConnection ? [{ at: at('connection'), value: connection }] : []),
    {
      at: at(area),
      value: isReference && !needsConnection ? address - baseAround(node, area, address) : address,
    },
    ...(presentArea && presentArea !== area && (node.dataType !== undefined || text === undefined)
      ? [{ at: at(presentArea) }]
      : []),
    ...(bit === undefined ? [] : [{ at: at('bit'), value: bit }]),
  ];
}

/** A reference is absolute, so what the bases add is taken off it. */
function baseAround(
  { dataType, settings, base, parent }: LayoutNode,
  area: ModbusArea,
  address: number,
): number {
  const start =
    settings[dataType ? 'io' : 'base']?.connection === undefined
      ? ((dataType ? base : parent?.base)?.[area] ?? 0)
      : 0;
  if (address < start) throw new CellError(`the reference lies below the base around it, ${area} ${start}`);
  return start;
}
