import { z } from 'zod';
import { duration, entered, flag, named, setting, whole } from '../../model/schema/values.ts';
import { driverSchema, READ_ONLY } from '../connection-settings.ts';
import type { ValuesOf } from '../protocol.ts';
import { STORAGE_TYPES } from '../storage.ts';

export const MODBUS_AREAS = ['coil', 'discrete', 'holding', 'input'] as const;
export const WORD_ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;

/** The most registers that one request can write, and so the most that a tag can have. */
export const MOST_REGISTERS = 123;

const address = whole(0, 65535);

export const MODBUS_BASE_KEYS = {
  unitId: setting('Unit id', whole(0, 255), "The device's Modbus address.", '1'),
  coil: setting('Coil', address, 'From 0: the reference 00001 is 0.'),
  discrete: setting('Discrete input', address, 'From 0: the reference 10001 is 0.'),
  holding: setting('Holding register', address, 'From 0: the reference 40001 is 0.'),
  input: setting('Input register', address, 'From 0: the reference 30001 is 0.'),
};

export const MODBUS_IO_KEYS = {
  as: setting('Stored as', z.enum(STORAGE_TYPES), 'How the device holds it.', 'by its type'),
  order: setting('Byte order', z.enum(WORD_ORDERS), 'ABCD has the most significant byte first.', 'ABCD'),
  bit: setting('Bit', whole(0, 15), 'One bit of the register. 0 is the least significant.'),
  length: setting('Length', whole(1, MOST_REGISTERS), 'Of a string, in registers.'),
};

const OF_SOCKETS = {
  host: named('Host', z.string().min(1), "The device's name or IP address."),
  port: named('Port', whole(1, 65535).default(502), '', '502'),
};

const OF_MODBUS = {
  poll: named('Poll', duration.default(1000), 'How often a tag with no period of its own is read.', '1s'),
  timeout: named('Timeout', duration.default(1000), 'How long an answer may take.', '1s'),
  delay: setting('Delay', duration, 'A pause before each request, for a device that needs one.', 'none'),
  maxRegisters: named('Block size', whole(1, 125).default(125), 'The most registers in one read.', '125'),
  maxBits: named(
    'Bit block size',
    whole(1, 2000).default(2000),
    'The most coils or inputs in one read.',
    '2000',
  ),
  maxGap: named(
    'Gap',
    whole(0, 124).default(16),
    'A read spans this many unused registers, or eight times as many bits.',
    '16',
  ),
  writeMultiple: setting(
    'Only 15 and 16',
    flag,
    'Single values are written with these functions too, not with 5 and 6.',
  ),
  readOnly: READ_ONLY,
};

export const MODBUS_DRIVERS = [
  driverSchema('modbus-tcp', 'Modbus TCP', {
    ...OF_SOCKETS,
    ...OF_MODBUS,
    concurrentReads: setting(
      'Concurrent reads',
      whole(1, 16),
      'Reads sent without waiting for answers. Many devices take only one. A delay turns it off.',
      '1',
    ),
  }),
  driverSchema('modbus-rtu', 'Modbus RTU', {
    path: named('Serial port', entered('serial-port', z.string().min(1)), 'Such as /dev/ttyUSB0 or COM3.'),
    baud: named('Baud', whole(50, 4_000_000).default(9600), '', '9600'),
    parity: named('Parity', z.enum(['none', 'even', 'odd']).default('none'), '', 'none'),
    stopBits: named('Stop bits', whole(1, 2).default(1), '', '1'),
    ...OF_MODBUS,
  }),
  driverSchema('modbus-rtu-tcp', 'Modbus RTU over TCP', { ...OF_SOCKETS, ...OF_MODBUS }),
] as const;

export type ModbusArea = (typeof MODBUS_AREAS)[number];
export type ModbusSettings = z.output<(typeof MODBUS_DRIVERS)[number]>;
export type ModbusIo = ValuesOf<typeof MODBUS_BASE_KEYS & typeof MODBUS_IO_KEYS>;
