import type { KeyWarning, ProtocolWarnings } from '../protocol.ts';
import { looksLikeReference } from './references.ts';
import { USUAL_REGISTER_TYPES } from './registers.ts';
import type { ModbusIo, ModbusSettings } from './settings.ts';

export const MODBUS_WARNINGS: ProtocolWarnings<ModbusSettings, ModbusIo> = {
  *ofConnection(settings) {
    if (settings.driver === 'modbus-tcp' && settings.delay && (settings.concurrentReads ?? 1) > 1)
      yield [
        'concurrentReads',
        'with a "delay", reads go one at a time, so "concurrentReads" has no effect; remove one of them',
      ];
  },
  ofAddress: findReferences,
  whyNoWrites: ({ input, discrete }) => {
    if ((input ?? discrete) === undefined) return undefined;
    const area = input === undefined ? 'discrete' : 'input';
    return `is in the ${area} area, which Modbus cannot write; remove it, or give the tag a ${area === 'input' ? 'holding register' : 'coil'}`;
  },
  storageOf: (dataType, { holding, input, bit, as }) =>
    (holding ?? input) === undefined || bit !== undefined
      ? undefined
      : (as ?? USUAL_REGISTER_TYPES[dataType]),
};

const NUMBERED_AREAS = ['holding', 'input', 'discrete'] as const;

/** Finds addresses such as `holding: 40001`, which a manual gives for register 0. */
function findReferences(keys: ModbusIo): KeyWarning[] | undefined {
  let found: KeyWarning[] | undefined;
  for (const area of NUMBERED_AREAS) {
    const address = keys[area] ?? 0;
    if (!looksLikeReference(area, address)) continue;
    const offset = address % 10_000;
    const message =
      `"${area}: ${address}" looks like a reference, but addresses count from 0; write "${area}: ${offset - 1}", and check the connection's other addresses. ` +
      `If the device does have the address ${address}, write it as ${offset} under a "base" of ${address - offset}`;
    (found ??= []).push([area, message]);
  }
  return found;
}
