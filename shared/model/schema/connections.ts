import { z } from 'zod';
import { duration, entered, named, setting, text, whole } from './values.ts';

export const MODBUS_AREAS = ['coil', 'discrete', 'holding', 'input'] as const;
export const REGISTER_TYPES = [
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
  'float32',
  'float64',
  'string',
] as const;
export const WORD_ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;

const address = whole(0, 65535);

export const baseSchema = z.strictObject({
  connection: setting(
    'Connection',
    entered('connection', text),
    'Naming one leaves the bases around it behind.',
  ),
  unitId: setting('Unit id', whole(0, 255), "The device's Modbus address.", '1'),
  coil: setting('Coil', address, 'From 0: the reference 00001 is 0.'),
  discrete: setting('Discrete input', address, 'From 0: the reference 10001 is 0.'),
  holding: setting('Holding register', address, 'From 0: the reference 40001 is 0.'),
  input: setting('Input register', address, 'From 0: the reference 30001 is 0.'),
});

export const ioSchema = baseSchema.extend({
  as: setting('Stored as', z.enum(REGISTER_TYPES), 'How the device holds it.', 'by its type'),
  order: setting('Byte order', z.enum(WORD_ORDERS), 'ABCD has the most significant byte first.', 'ABCD'),
  bit: setting('Bit', whole(0, 15), 'One bit of the register. 0 is the least significant.'),
  length: setting('Length', whole(1, 123), 'Of a string, in registers.'),
});

const modbusTcpSchema = named(
  'Modbus TCP',
  z.strictObject({
    driver: named('Driver', z.literal('modbus-tcp')),
    host: named('Host', z.string().min(1), "The device's name or IP address."),
    port: named('Port', whole(1, 65535).default(502), '', '502'),
    poll: named('Poll', duration.default(1000), 'How often it is read.', '1s'),
    timeout: named('Timeout', duration.default(1000), 'How long an answer may take.', '1s'),
  }),
);

export const connectionSchema = z.discriminatedUnion('driver', [modbusTcpSchema]);
