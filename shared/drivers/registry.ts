import { MODBUS } from './modbus/protocol.ts';
import { MQTT } from './mqtt/protocol.ts';
import { OPC_UA } from './opcua/protocol.ts';

/** Every protocol, by the name of its folder. Forms, schemas and tag lists keep this order, so a new one goes last. */
export const PROTOCOLS = {
  modbus: MODBUS,
  opcua: OPC_UA,
  mqtt: MQTT,
};

export type ProtocolName = keyof typeof PROTOCOLS;

/** The protocol that the designer and tag lists assume where nothing names one. */
export const DEFAULT_PROTOCOL_NAME = 'modbus' satisfies ProtocolName;
