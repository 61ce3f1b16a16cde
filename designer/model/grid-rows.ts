import type { GridAddress } from '../../shared/drivers/grid-hints.ts';
import {
  type AnyProtocol,
  DEFAULT_PROTOCOL,
  PLACES,
  protocolOfPlace,
} from '../../shared/drivers/protocols.ts';
import { applyEdits, type KeyEdit } from '../../shared/model/key-edits.ts';
import { type KeyPath, memberKey, valueAt } from '../../shared/model/key-path.ts';
import { SOURCE_KEYS } from '../../shared/model/layout/layers.ts';
import { isInType, isRunning, Layout, type LayoutNode, locate } from '../../shared/model/layout/layout.ts';
import { faultInName } from '../../shared/model/layout/members.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { joinPath, splitPath } from '../../shared/model/tag-path.ts';
import { isDataType } from '../../shared/model/tag.ts';
import type { WrittenDefinition } from '../../shared/protocol/workbench.ts';
import { CellError, readChoice, readType } from '../../shared/tag-lists/cells.ts';
import { type ColumnName, COLUMNS } from '../../shared/tag-lists/columns.ts';
import { blankAddressOf } from './connections/drivers.ts';
import { nodeAt } from './entries.ts';
import { gridColumns } from './grid-columns.ts';

export type Cells = Partial<Record<ColumnName, string>> & Pick<GridRow, 'place'>;

export interface GridRow {
  readonly node: LayoutNode;
  readonly place?: string;
}

const holderOf = ({ dataType }: LayoutNode): 'io' | 'base' => (dataType ? 'io' : 'base');
const placesOf = (node: LayoutNode): string[] =>
  PLACES.filter((place) => valueAt(node.settings, [holderOf(node), place]) !== undefined);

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
export function keyOfCell(column: ColumnName, { node, place }: GridRow): KeyPath {
  if (column === 'area' || column === 'address') return [holderOf(node), place ?? ''];
  if (column === 'type' || column === 'caption' || column === 'unit') return [column];
  return [holderOf(node), ...(COLUMNS[column].key?.slice(1) ?? [column])];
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

/** An area that is not exactly a place's name may still be one of the default protocol's other words for it. */
function protocolOfArea(area: string | undefined): AnyProtocol {
  return protocolOfPlace(area) ?? DEFAULT_PROTOCOL;
}

function typeEdits(layout: Layout, holder: string, cells: Cells): KeyEdit[] {
  const { path = '', type } = cells;
  const fault = path.split('.').map(faultInName).find(Boolean);
  if (fault) throw new CellError(fault);
  const node = nodeAt(layout, joinPath(holder, path));
  const at = node?.at ?? splitPath(path).reduce(memberKey, nodeAt(layout, holder)?.at ?? []);
  if (node && !type) return type === undefined ? [] : [{ at: [...at, 'type'] }];
  const { grid } = protocolOfArea(cells.area);
  const isBit = grid?.isBit?.(cells);
  const listed = type ? readType(type, layout.typeNames) : { type: isBit ? 'bool' : 'int' };
  const { io, scale, type: present = '' } = node?.settings ?? {};
  // The tag's scale makes fractions of the whole number that the device stores.
  const wanted =
    scale && /^(float|double)$/.test(present) && listed.as?.includes('int') ? present : listed.type;
  const storage = isDataType(wanted) ? grid?.storageKeys?.(listed, wanted, cells, io) : undefined;
  const stored = Object.entries(storage ?? {}).flatMap(([key, value]) =>
    value === undefined ? [] : { at: [...at, 'io', key], value },
  );
  return [...(wanted === present ? [] : [{ at: [...at, 'type'], value: wanted }]), ...stored];
}

/** The edits for the cells that each stand for one setting. */
function wordEdits(node: LayoutNode, cells: Cells, definition: WrittenDefinition): KeyEdit[] {
  return gridColumns(definition).flatMap(({ name, choices = [] }) => {
    const text = cells[name];
    if (text === undefined || ['path', 'type', 'area', 'address'].includes(name)) return [];
    const { read = String, usualStorage } = COLUMNS[name];
    // The row's type has just said how the value is stored.
    if (text === '' && cells.type && usualStorage) return [];
    const key = keyOfCell(name, { node });
    const value = text === '' ? undefined : name === 'connection' ? readChoice(text, choices) : read(text);
    return value !== undefined && value === valueAt(node.settings, key)
      ? []
      : { at: [...node.at, ...key], value };
  });
}

function addressEdits(node: LayoutNode, cells: Cells, { connections }: WrittenDefinition): KeyEdit[] {
  const { area, address: text, place: present = placesOf(node)[0] } = cells;
  const { dataType } = node;
  const own = node.settings[holderOf(node)];
  const at = (...key: string[]): KeyPath => [...node.at, holderOf(node), ...key];
  if (text === undefined && !area) return [];
  if (text === '') return [{ at: dataType || !present ? at() : at(present) }];

  const [connection, other] = Object.keys(connections);
  const needsConnection =
    (own?.connection ?? node.base.connection) === undefined &&
    !isInType(node) &&
    connection !== undefined &&
    other === undefined;
  const located = needsConnection ? undefined : dataType ? locate(node) : node.base;
  const named = area === undefined || area === '' ? present : area;
  const protocol = protocolOfArea(named);
  const {
    place,
    value,
    others = {},
  } = protocol.grid?.readAddress?.(cells, { dataType, place: present, own, located }) ??
  plainAddress(protocol, named ?? protocol.places[0], text, node);
  return [
    ...(needsConnection ? [{ at: at('connection'), value: connection }] : []),
    { at: at(place), value },
    // An object's other bases still hold its other members in place.
    ...(dataType && present && present !== place ? [{ at: at(present) }] : []),
    ...Object.entries(others).map(([key, each]) => ({ at: at(key), value: each })),
  ];
}

/** An address that is the value of its place, read as a tag list's column of that name would be. */
function plainAddress(
  protocol: AnyProtocol,
  place: string,
  text: string | undefined,
  node: LayoutNode,
): GridAddress {
  if (text !== undefined) return { place, value: protocol.list.columns[place]?.read?.(text) ?? text };
  const written = valueAt(node.settings, [holderOf(node), place]) as Scalar | undefined;
  return { place, value: written ?? blankAddressOf(protocol, node) };
}
