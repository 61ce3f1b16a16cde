import { z } from 'zod';
import type { OpcUaSettings } from '../../../shared/drivers/opcua/settings.ts';
import type { Driver } from '../driver.ts';
import type { ConnectionTool, HostProtocol } from '../host-protocol.ts';
import type { NodeBrowser } from './opcua-driver.ts';

const NODES: ConnectionTool<{ node?: string }> = {
  query: z.object({ node: z.string().optional() }),
  expected: 'one "node"',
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
  tools: { nodes: NODES },
};
