import type { Protocol } from '../protocol.ts';
import { type NodeAddress, nodeResolver, nodeWithin } from './address.ts';
import { OPC_UA_ROUTES } from './routes.ts';
import { OPC_UA_BASE_KEYS, OPC_UA_DRIVER, type OpcUaIo, type OpcUaSettings } from './settings.ts';
import { checkOpcUaConnection } from './warnings.ts';

export const OPC_UA = {
  drivers: [OPC_UA_DRIVER],
  endpointKeys: ['endpoint'],
  updates: 'on-change',
  baseKeys: OPC_UA_BASE_KEYS,
  ioKeys: {},
  strideKeys: {},
  places: ['node'],
  addBase: (sum, outer, inner) => {
    sum.node = nodeWithin(outer.node, inner.node);
  },
  resolver: nodeResolver,
  routes: OPC_UA_ROUTES,
  list: { columns: { node: { title: 'Node', aliases: 'nodeid' } }, placeColumn: 'node', noun: 'a node' },
  form: { firstAddress: (name, base) => (base.node === undefined ? `ns=2;s=${name}` : name) },
  warnings: { ofConnection: checkOpcUaConnection },
} satisfies Protocol<OpcUaSettings, OpcUaIo, NodeAddress>;
