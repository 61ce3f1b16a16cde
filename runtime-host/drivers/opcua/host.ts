import type { AnswerOf } from '../../../shared/api/route-types.ts';
import type { OpcUaSettings } from '../../../shared/drivers/opcua/settings.ts';
import type { Driver } from '../driver.ts';
import type { ConnectionTool, HostProtocol } from '../host-protocol.ts';
import type { NodeBrowser } from './opcua-driver.ts';

const ROUTE = 'GET /api/connections/:name/nodes';

const NODES: ConnectionTool<{ node?: string }, AnswerOf<typeof ROUTE>> = {
  connection: 'OPC UA connection',
  async run(driver: Driver & Partial<NodeBrowser>, { node }) {
    const nodes = await driver.browse?.(node);
    return nodes && { nodes };
  },
};

export const OPC_UA_HOST: HostProtocol<OpcUaSettings> = {
  async load(settings, folders) {
    const { startOpcUaDriver } = await import('./opcua-driver.ts');
    return (listener) => startOpcUaDriver(settings, listener, folders.data);
  },
  tools: { [ROUTE]: NODES },
};
