import type { ProtocolName } from '../../../shared/drivers/registry.ts';
import { MODBUS_ELEMENTS } from './modbus/elements.ts';
import { OPC_UA_ELEMENTS } from './opcua/elements.ts';
import type { ProtocolElements } from './protocol-elements.ts';

export const PROTOCOL_ELEMENTS: Readonly<Record<ProtocolName, ProtocolElements>> = {
  modbus: MODBUS_ELEMENTS,
  opcua: OPC_UA_ELEMENTS,
  mqtt: {},
};
