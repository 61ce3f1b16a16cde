import { z } from 'zod';
import { duration, entered, flag, named, setting, text, whole } from './values.ts';
import { SEVERITY } from '../../alarms/severities.ts';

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
  node: setting(
    'Node',
    text,
    'An OPC UA node id, as in ns=2;s=Level or nsu=URI;i=5. What the bases around it have goes in front.',
  ),
  topic: setting('Topic', text, 'An MQTT topic. What the bases around it have goes in front.'),
});

export const ioSchema = baseSchema.extend({
  as: setting('Stored as', z.enum(REGISTER_TYPES), 'How the device holds it.', 'by its type'),
  order: setting('Byte order', z.enum(WORD_ORDERS), 'ABCD has the most significant byte first.', 'ABCD'),
  bit: setting('Bit', whole(0, 15), 'One bit of the register. 0 is the least significant.'),
  length: setting('Length', whole(1, 123), 'Of a string, in registers.'),
  field: setting(
    'Field',
    text,
    'Its place in a JSON payload, as in motor.speed or values.0.',
    'the whole payload',
  ),
  writeTopic: setting('Write topic', text, 'Where writes are published.', 'its topic'),
  silence: setting(
    'Silence',
    duration,
    'It turns bad when nothing has come for this long.',
    "the connection's",
  ),
});

const readOnly = setting('Read-only', flag, 'Nothing is ever written through it.');
const signIn = {
  user: setting('User', text),
  password: setting('Password', text, 'Write ${NAME} to take it from the environment.'),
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
  readOnly,
};

/** The delay keeps a connection that is back at its next try from calling the operator. */
export const CONNECTION_ALARM = { severity: 700, onDelay: 2000 } as const;

const alarmOfConnection = setting(
  'Alarm',
  z.union(
    [
      z.boolean(),
      z.strictObject({
        severity: setting(
          'Severity',
          whole(SEVERITY.least, SEVERITY.most),
          'From 1 to 1000.',
          String(CONNECTION_ALARM.severity),
        ),
        onDelay: setting(
          'On delay',
          duration,
          'The loss must last for this long.',
          `${CONNECTION_ALARM.onDelay / 1000}s`,
        ),
      }),
    ],
    { error: 'expected false, or settings such as { severity: 800, onDelay: 10s }' },
  ),
  'Unless it is turned off, the loss of the connection, or of a device on it, raises an alarm.',
);

function driver<const Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  title: string,
  shape: Shape,
): z.ZodObject<{ driver: z.ZodLiteral<Name> } & Shape & { alarm: typeof alarmOfConnection }, z.core.$strict> {
  return named(title, z.strictObject({ driver: z.literal(name), ...shape, alarm: alarmOfConnection }));
}

export const connectionSchema = z.discriminatedUnion('driver', [
  driver('modbus-tcp', 'Modbus TCP', {
    ...OF_SOCKETS,
    ...OF_MODBUS,
    concurrentReads: setting(
      'Concurrent reads',
      whole(1, 16),
      'Reads sent without waiting for answers. Many devices take only one. A delay turns it off.',
      '1',
    ),
  }),
  driver('modbus-rtu', 'Modbus RTU', {
    path: named('Serial port', entered('serial-port', z.string().min(1)), 'Such as /dev/ttyUSB0 or COM3.'),
    baud: named('Baud', whole(50, 4_000_000).default(9600), '', '9600'),
    parity: named('Parity', z.enum(['none', 'even', 'odd']).default('none'), '', 'none'),
    stopBits: named('Stop bits', whole(1, 2).default(1), '', '1'),
    ...OF_MODBUS,
  }),
  driver('modbus-rtu-tcp', 'Modbus RTU over TCP', { ...OF_SOCKETS, ...OF_MODBUS }),
  driver('opcua', 'OPC UA', {
    endpoint: named(
      'Endpoint',
      addressWith(['opc.tcp'], 'opc.tcp://plc:4840'),
      'Such as opc.tcp://plc:4840.',
    ),
    security: setting(
      'Security',
      z.enum(['none', 'sign', 'encrypt']),
      '',
      'none on this machine, else encrypt',
    ),
    policy: setting(
      'Policy',
      z.enum(['Basic256Sha256', 'Aes128_Sha256_RsaOaep', 'Aes256_Sha256_RsaPss']),
      '',
      'Basic256Sha256',
    ),
    ...signIn,
    poll: named(
      'Sampling',
      duration.default(250),
      'How often the server samples and reports a tag with no period of its own.',
      '250ms',
    ),
    timeout: named('Timeout', duration.default(5000), 'How long an answer may take.', '5s'),
    readOnly,
  }),
  driver('mqtt', 'MQTT', {
    url: named(
      'Broker',
      addressWith(['mqtt', 'mqtts', 'ws', 'wss'], 'mqtt://broker:1883'),
      'Such as mqtt://broker:1883, or mqtts://broker:8883 for TLS.',
    ),
    clientId: setting('Client id', text, '', 'a random one'),
    ...signIn,
    ca: setting(
      'Authority file',
      text,
      "The certificate, as PEM, that the broker's must be signed by.",
      "the system's",
    ),
    certificate: setting('Certificate file', text, "This client's own, as PEM."),
    key: setting('Key file', text, 'Of that certificate, as PEM.'),
    silence: setting(
      'Silence',
      duration,
      'A tag turns bad when its topic has brought nothing for this long.',
      'never',
    ),
    timeout: named('Timeout', duration.default(5000), 'How long an answer may take.', '5s'),
    readOnly,
  }),
]);

export const serveSchema = z.strictObject({
  https: setting(
    'HTTPS',
    z.strictObject({
      certificate: named(
        'Certificate',
        z.string().min(1),
        "A PEM file with the chain, from the project's folder.",
      ),
      key: named('Key', z.string().min(1), 'A PEM file with the private key.'),
    }),
    'It takes effect when the host next starts.',
  ),
  opcua: setting(
    'OPC UA server',
    z.strictObject({
      port: named(
        'Port',
        whole(1, 65535),
        'With one, the model is served on the address that the host listens on.',
      ),
      insecure: setting('Allow no security', flag, 'Offers the security mode None beyond this machine too.'),
    }),
  ),
});

/** The keys of `io` that each protocol takes, besides `connection`. */
export const IO_KEYS = {
  modbus: ['unitId', ...MODBUS_AREAS, 'as', 'order', 'bit', 'length'],
  opcua: ['node'],
  mqtt: ['topic', 'field', 'writeTopic', 'silence'],
} as const satisfies Record<string, readonly (keyof z.output<typeof ioSchema>)[]>;

export type Protocol = keyof typeof IO_KEYS;

export function protocolOf(driverName: string): Protocol {
  return driverName === 'opcua' || driverName === 'mqtt' ? driverName : 'modbus';
}

function addressWith(schemes: readonly string[], example: string): z.ZodString {
  const fits = (url: URL): boolean => schemes.includes(url.protocol.slice(0, -1)) && url.hostname !== '';
  return z
    .string()
    .refine(
      (written) => URL.canParse(written) && fits(new URL(written)),
      `expected an address such as ${example}`,
    );
}

/** The keys that say where a value lives. A tag has one, and an object's base may have several. */
export const ADDRESS_KEYS = [...MODBUS_AREAS, 'node', 'topic'] as const;
export type AddressKey = (typeof ADDRESS_KEYS)[number];
