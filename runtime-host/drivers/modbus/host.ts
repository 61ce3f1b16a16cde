import type { z } from 'zod';
import type { AnswerOf } from '../../../shared/api/route-types.ts';
import type { REGISTERS_QUERY } from '../../../shared/drivers/modbus/routes.ts';
import { type ModbusSettings, WORD_ORDERS } from '../../../shared/drivers/modbus/settings.ts';
import { toText } from '../../../shared/model/sample.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Driver } from '../driver.ts';
import type { ConnectionTool, HostProtocol } from '../host-protocol.ts';
import { decodeRegisters } from './codec.ts';
import type { ModbusDriver } from './modbus-driver.ts';

/** A simulated device stands in for the driver, and has no registers. */
type RegisterReader = Driver & Partial<Pick<ModbusDriver, 'readRegisters'>>;

const ROUTE = 'GET /api/connections/:name/registers';

/** Reads registers that need be no tag's, and gives their value in each byte order. */
const REGISTERS: ConnectionTool<z.output<typeof REGISTERS_QUERY>, AnswerOf<typeof ROUTE>> = {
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
  tools: { [ROUTE]: REGISTERS },
};
