import { z } from 'zod';
import { type ModbusSettings, MOST_REGISTERS, WORD_ORDERS } from '../../../shared/drivers/modbus/settings.ts';
import { STORAGE_TYPES } from '../../../shared/drivers/storage.ts';
import { toText } from '../../../shared/model/sample.ts';
import { whole } from '../../../shared/model/schema/values.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Driver } from '../driver.ts';
import type { ConnectionTool, HostProtocol } from '../host-protocol.ts';
import { decodeRegisters } from './codec.ts';
import type { ModbusDriver } from './modbus-driver.ts';

/** A simulated device stands in for the driver, and has no registers. */
type RegisterReader = Driver & Partial<Pick<ModbusDriver, 'readRegisters'>>;

const spanSchema = z.object({
  unitId: whole(0, 255).default(1),
  area: z.enum(['holding', 'input']),
  start: whole(0, 65535),
  count: whole(1, MOST_REGISTERS),
  as: z.enum(STORAGE_TYPES),
});

/** Reads registers that need be no tag's, and gives their value in each byte order. */
const REGISTERS: ConnectionTool<z.output<typeof spanSchema>> = {
  query: spanSchema,
  expected: '"area", "start", "count" and "as"',
  connection: 'Modbus connection',
  faultIn: ({ start, count, as }) =>
    start + count > 0x10000 || (as !== 'string' && count * 16 !== Number(as.slice(-2)))
      ? `${count} registers from ${start} cannot hold a ${as}`
      : undefined,
  async run(driver: RegisterReader, span) {
    const answer = await driver.readRegisters?.(span);
    if (!answer) return undefined;
    const bytes = Buffer.from(answer);
    return {
      bytes: bytes.toString('hex'),
      values: Object.fromEntries(
        WORD_ORDERS.map((order) => [order, toText(decodeRegisters({ ...span, order }, bytes))]),
      ),
    };
  },
};

export const MODBUS_HOST: HostProtocol<ModbusSettings> = {
  async load(settings) {
    const loaded = await import('./modbus-driver.ts');
    return (listener) => new loaded.ModbusDriver(settings, listener);
  },
  // A line that opens proves nothing. Any answer from the unit does, even a refusal.
  async test(driver: RegisterReader, { unitId = 1 }) {
    if (!driver.readRegisters) return undefined;
    try {
      await driver.readRegisters({ unitId, area: 'holding', start: 0, count: 1 });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.kind !== 'device-refused')
        return { ok: false, message: `the line opens, but unit ${unitId} does not answer` };
    }
    return { ok: true, message: `unit ${unitId} answers` };
  },
  tools: { registers: REGISTERS },
};
