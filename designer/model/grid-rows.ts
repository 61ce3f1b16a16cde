import { applyEdits, type KeyEdit } from '../../shared/model/key-edits.ts';
import { memberKey, valueAt, type KeyPath } from '../../shared/model/key-path.ts';
import { SOURCE_KEYS } from '../../shared/model/layout/layers.ts';
import { isInType, isRunning, Layout, locate, type LayoutNode } from '../../shared/model/layout/layout.ts';
import { faultInName } from '../../shared/model/layout/members.ts';
import { holdsBits, USUAL_REGISTER_TYPES } from '../../shared/drivers/modbus/registers.ts';
import type { ModbusArea } from '../../shared/model/project-schema.ts';
import { ADDRESS_KEYS, REGISTER_TYPES, type AddressKey } from '../../shared/model/schema/connections.ts';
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
import { areaOf } from '../../shared/tag-lists/rows.ts';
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
export type Cells = Partial<Record<GridColumn, string>> & Pick<GridRow, 'place'>;

export interface GridRow {
  readonly node: LayoutNode;
  readonly place?: AddressKey;
}

const holderOf = ({ dataType }: LayoutNode): 'io' | 'base' => (dataType ? 'io' : 'base');
const placesOf = (node: LayoutNode): AddressKey[] =>
  ADDRESS_KEYS.filter((place) => node.settings[holderOf(node)]?.[place] !== undefined);

/** The tags below a holder that have, or could have, an address. An object has a row for each area of its base. */
export function gridRows(layout: Layout, holder: LayoutNode): GridRow[] {
  const canHaveAddress = ({ settings }: LayoutNode): boolean =>
    (settings.type !== undefined || settings.base !== undefined) &&
    SOURCE_KEYS.every((key) => key === 'io' || settings[key] === undefined);
  return [...layout.descendants(holder, (node) => isInType(node) || isRunning(node))]
    .filter(canHaveAddress)
    .flatMap((node): GridRow[] => {
      const places = placesOf(node);
      return places.length > 0 ? places.map((place) => ({ node, place })) : [{ node }];
    });
}

/** Where a column's value is written in a tag's settings. An object's address is its base. */
export function keyOfCell(column: GridColumn, { node, place }: GridRow): KeyPath {
  if (column === 'area' || column === 'address') return [holderOf(node), place ?? ''];
  return column === 'type' || column === 'caption' || column === 'unit' ? [column] : [holderOf(node), column];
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
    address !== '' &&
    !isNamed(area) &&
    holdsBits(readAddress(address, area === '' ? undefined : readArea(area)).area);
  const listed = type ? readType(type, layout.typeNames) : { type: isBit ? 'bool' : 'int' };
  const { io, scale, type: present = '' } = node?.settings ?? {};
  // Its scale makes fractions of the whole number that the device stores.
  const wanted =
    scale && /^(float|double)$/.test(present) && listed.as?.includes('int') ? present : listed.type;
  const isInRegisters =
    isDataType(wanted) && !isBit && !isNamed(area) && (address !== '' || areaOf(io) !== undefined);
  const isUsual = isDataType(wanted) && listed.as === USUAL_REGISTER_TYPES[wanted] && io?.as === undefined;
  const stored = (['as', 'length'] as const).flatMap((key) =>
    isInRegisters && !isUsual && listed[key] !== undefined
      ? { at: [...at, 'io', key], value: listed[key] }
      : [],
  );
  return [...(wanted === present ? [] : [{ at: [...at, 'type'], value: wanted }]), ...stored];
}

function isNamed(place: string | undefined): place is 'node' | 'topic' {
  return place === 'node' || place === 'topic';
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
    const [text, key] = [cells[column as GridColumn], keyOfCell(column as GridColumn, { node })];
    const value = text ? read(text) : undefined;
    return text === undefined ||
      (text === '' && cells.type && column === 'as') ||
      (value !== undefined && value === valueAt(node.settings, key))
      ? []
      : { at: [...node.at, ...key], value };
  });
}

function addressEdits(node: LayoutNode, cells: Cells, { connections }: WrittenDefinition): KeyEdit[] {
  const { area: areaText, address: text, place: present = placesOf(node)[0] } = cells;
  const settings = node.settings[holderOf(node)];
  const at = (...key: string[]): KeyPath => [...node.at, holderOf(node), ...key];
  if (text === undefined && !areaText) return [];
  if (text === '') return [{ at: node.dataType || !present ? at() : at(present) }];

  const [connection, other] = Object.keys(connections);
  const needsConnection =
    (settings?.connection ?? node.base.connection) === undefined &&
    !isInType(node) &&
    connection !== undefined &&
    other === undefined;
  const named = areaText ? (isNamed(areaText) ? areaText : readArea(areaText)) : present;
  const editsFor = (place: AddressKey, value: string | number): KeyEdit[] => [
    ...(needsConnection ? [{ at: at('connection'), value: connection }] : []),
    { at: at(place), value },
    // An object's other bases still hold its other members in place.
    ...(node.dataType && present && present !== place ? [{ at: at(present) }] : []),
  ];
  if (isNamed(named)) return editsFor(named, text ?? settings?.[named] ?? node.name);

  const written = isNamed(present) || !present ? 0 : (settings?.[present] ?? 0);
  const reference = node.dataType === 'bool' || !node.dataType ? /^[0134]\d{4,5}\b/ : /^[34]\d{4,5}\b/;
  const isReference =
    !areaText && text !== undefined && (!present || (reference.test(text) && written < 10_000));
  const kept = node.dataType || !named ? written : (settings?.[named] ?? 0);
  const { area, address, bit } = readAddress(text ?? String(kept), isReference ? undefined : named);
  return [
    ...editsFor(area, isReference && !needsConnection ? address - addedAround(node, area, address) : address),
    ...(bit === undefined ? [] : [{ at: at('bit'), value: bit }]),
  ];
}

/** A reference is absolute, so what bases and strides add is taken off it. */
function addedAround(node: LayoutNode, area: ModbusArea, address: number): number {
  const added =
    ((node.dataType ? locate(node) : node.base)[area] ?? 0) - (node.settings[holderOf(node)]?.[area] ?? 0);
  if (address < added) throw new CellError(`the reference lies below the base around it, ${area} ${added}`);
  return added;
}
