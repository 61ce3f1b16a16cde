import type { Base } from '../../model/layout/base.ts';
import {
  holdsBits,
  isReadOnly,
  USUAL_REGISTER_TYPES,
  widthOf,
  type RegisterType,
} from './registers.ts';
import type { IoSettings, ModbusArea } from '../../model/project-schema.ts';
import { MODBUS_AREAS } from '../../model/schema/connections.ts';
import type { TagDescription } from '../../model/tag.ts';
import { SettingError } from '../../model/setting-error.ts';

export interface ModbusAddress {
  readonly unitId: number;
  readonly area: ModbusArea;
  /** Zero-based, as on the wire. */
  readonly start: number;
  /** In bits or registers, as the area has it. */
  readonly count: number;
  readonly as: RegisterType;
  readonly order: NonNullable<IoSettings['order']>;
  readonly bit?: number;
}

/** `located` is `io` with the bases around it added. Throws `SettingError`. */
export function resolveModbusAddress(tag: TagDescription, io: IoSettings, located: Base): ModbusAddress {
  const [area, second] = MODBUS_AREAS.filter((candidate) => io[candidate] !== undefined);
  if (!area || second)
    throw new SettingError('"io" needs exactly one of: coil, discrete, holding, input', ['io']);
  const refuseIf = (isWrong: boolean, key: string, message: string): void => {
    if (isWrong) throw new SettingError(message, ['io', key]);
  };

  const { bit, length, order = 'ABCD', as = USUAL_REGISTER_TYPES[tag.dataType ?? 'word'] } = io;
  for (const key of ['as', 'order', 'bit', 'length'] as const) {
    refuseIf(holdsBits(area) && io[key] !== undefined, key, `a ${area} is one bit, so it takes no "${key}"`);
  }
  refuseIf(
    bit !== undefined && io.as !== undefined && !as.endsWith('int16'),
    'bit',
    '"bit" picks from a 16-bit register',
  );
  refuseIf(as === 'string' && length === undefined, 'length', 'a string needs its "length" in registers');
  refuseIf(as !== 'string' && length !== undefined, 'length', 'only a string takes a "length"');
  refuseIf(
    isReadOnly(area) && tag.writeRole !== undefined,
    area,
    `${tag.path} is writable, but Modbus cannot write the ${area} area`,
  );

  const count = widthOf(tag.dataType ?? 'word', area, io);
  const start = located[area] ?? 0;
  refuseIf(start + count > 0x10000, area, `with its bases, ${tag.path} lies past the last address, 65535`);
  refuseIf((located.unitId ?? 1) > 255, area, `with its stride, ${tag.path} lies past the last unit, 255`);
  return { unitId: located.unitId ?? 1, area, start, count, as, order, bit };
}
