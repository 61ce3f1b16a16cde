import type { z } from 'zod';
import { protocolOf } from '../../shared/drivers/protocols.ts';
import type { ProtocolName, PROTOCOLS } from '../../shared/drivers/registry.ts';
import type { ConnectionSettings } from '../../shared/drivers/schemas.ts';
import type { Folders } from './driver.ts';
import type { ConnectionTool, DriverFactory, HostProtocol } from './host-protocol.ts';
import { MODBUS_HOST } from './modbus/host.ts';
import { MQTT_HOST } from './mqtt/host.ts';
import { OPC_UA_HOST } from './opcua/host.ts';

type SettingsOf<Name extends ProtocolName> = z.output<(typeof PROTOCOLS)[Name]['drivers'][number]>;

const HOST_PROTOCOLS: { readonly [Name in ProtocolName]: HostProtocol<SettingsOf<Name>> } = {
  modbus: MODBUS_HOST,
  opcua: OPC_UA_HOST,
  mqtt: MQTT_HOST,
};

export function hostProtocolOf({ driver }: ConnectionSettings): HostProtocol<ConnectionSettings> {
  return HOST_PROTOCOLS[protocolOf(driver).name];
}

/** The tools of all protocols, by their routes. */
export const CONNECTION_TOOLS: ReadonlyMap<string, ConnectionTool> = new Map(
  Object.values(HOST_PROTOCOLS).flatMap(({ tools = {} }) => Object.entries(tools)),
);

export type DriverSource = (name: string, settings: ConnectionSettings) => Promise<DriverFactory>;

/** A driver's library is loaded only when a project uses it. */
export function realDrivers(folders: Folders): DriverSource {
  return (_name, settings) => hostProtocolOf(settings).load(settings, folders);
}
