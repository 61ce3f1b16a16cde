import type { GridColumnHints } from '../../shared/drivers/grid-hints.ts';
import { ALL_PROTOCOLS, type AnyProtocol, DEFAULT_PROTOCOL, PLACES } from '../../shared/drivers/protocols.ts';
import type { WrittenDefinition } from '../../shared/protocol/workbench.ts';
import { type ColumnName, COLUMNS } from '../../shared/tag-lists/columns.ts';
import { protocolOfConnection } from './connections/drivers.ts';

export interface GridColumn extends GridColumnHints {
  readonly name: ColumnName;
  readonly title: string;
}

const OWN = {
  path: { title: 'Name', width: 'minmax(120px, 3fr)' },
  type: { title: COLUMNS.type.title, width: 'minmax(76px, 1.5fr)' },
  area: { title: 'Area', width: '76px', choices: PLACES },
  address: { title: 'Address', width: 'minmax(72px, 1.5fr)' },
  caption: { title: COLUMNS.caption.title, width: 'minmax(90px, 2fr)' },
  unit: { title: COLUMNS.unit.title, width: '56px' },
};

/** The protocols whose columns the grid shows: the default one, and those of the project's connections. */
export function gridProtocols(definition: WrittenDefinition): AnyProtocol[] {
  const used = Object.keys(definition.connections).map((name) => protocolOfConnection(definition, name));
  return ALL_PROTOCOLS.filter((protocol) => protocol === DEFAULT_PROTOCOL || used.includes(protocol));
}

/** The columns of the address grid, from the left. Those that choose a device follow the connection. */
export function gridColumns(definition: WrittenDefinition): GridColumn[] {
  const ofValue: Record<string, Omit<GridColumn, 'name'>> = { ...OWN };
  const ofDevice: typeof ofValue = {
    connection: {
      title: COLUMNS.connection.title,
      width: '88px',
      choices: Object.keys(definition.connections),
    },
  };
  for (const { grid, list, deviceKeys = [] } of gridProtocols(definition))
    for (const [name, hints] of Object.entries(grid?.columns ?? {}))
      (deviceKeys.includes(name) ? ofDevice : ofValue)[name] ??= {
        ...hints,
        title: list.columns[name]?.title ?? name,
      };
  return Object.entries({ ...ofValue, ...ofDevice }).map(([name, column]) => ({
    ...column,
    name: name as ColumnName,
  }));
}
