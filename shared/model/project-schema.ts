import { z } from 'zod';
import { parseDuration } from './duration.ts';
import { DATA_TYPES } from './tag.ts';
import { isTimeZone } from './time-zone.ts';

/** The version of the `project.yaml` format that this release reads. */
export const PROJECT_VERSION = 1;

/** Timers overflow a little past 24 days. */
const LONGEST_DURATION = 24 * 86_400_000;

// An environment variable is always text, so numbers and flags may be written as text.
const numeric = <Schema extends z.ZodNumber>(schema: Schema): z.ZodType<z.output<Schema>> =>
  z.preprocess(
    (input) =>
      typeof input === 'string' && input.trim() !== '' && !Number.isNaN(Number(input))
        ? Number(input)
        : input,
    schema,
  );
const number = numeric(z.number());
const whole = (min: number, max: number): z.ZodType<number> => numeric(z.number().int().min(min).max(max));
const text = z.preprocess((input) => (typeof input === 'number' ? String(input) : input), z.string());
const range = z.tuple([number, number], { error: 'expected two numbers, as in [0, 100]' });

const DURATION_HINT = 'expected a duration with its unit, as in 200ms, 1s or 5min';
export const duration = z.string({ error: DURATION_HINT }).transform((input, context) => {
  const milliseconds = parseDuration(input);
  if (milliseconds !== undefined && milliseconds >= 1 && milliseconds <= LONGEST_DURATION)
    return milliseconds;
  const message = milliseconds === undefined ? DURATION_HINT : 'expected a duration from 1ms to 24d';
  context.issues.push({ code: 'custom', input, message });
  return z.NEVER;
});

export const MODBUS_AREAS = ['coil', 'discrete', 'holding', 'input'] as const;
export type ModbusArea = (typeof MODBUS_AREAS)[number];

const address = whole(0, 65535).optional();
const baseSchema = z.strictObject({
  connection: text.optional(),
  unitId: whole(0, 255).optional(),
  coil: address,
  discrete: address,
  holding: address,
  input: address,
});

const ioSchema = baseSchema.extend({
  as: z
    .enum(['int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64', 'float32', 'float64', 'string'])
    .optional(),
  order: z.enum(['ABCD', 'CDAB', 'BADC', 'DCBA']).optional(),
  bit: whole(0, 15).optional(),
  length: whole(1, 123).optional(),
});

const scaleSchema = z.strictObject({
  raw: range.optional(),
  to: range.optional(),
  curve: z.enum(['linear', 'sqrt', 'square', 'sin', 'cos', 'exponential', 'reciprocal']).optional(),
  gain: number.optional(),
  offset: number.optional(),
});

const generateSchema = z.strictObject({
  wave: z.enum(['sine', 'sawtooth', 'triangle', 'square', 'random']).optional(),
  min: number.optional(),
  max: number.optional(),
  period: duration.optional(),
});

const positive = numeric(z.number().positive());
const notNegative = numeric(z.number().min(0));
const code = z.preprocess((input) => (typeof input === 'boolean' ? String(input) : input), text);

const filterSchema = z.strictObject({
  spike: positive.optional(),
  deadband: notNegative.optional(),
  smoothing: numeric(z.number().min(0).lt(1, 'expected less than 1')).optional(),
});

const limitsSchema = z.strictObject({
  lowLimit: number.optional(),
  lowAlarm: number.optional(),
  lowWarning: number.optional(),
  highWarning: number.optional(),
  highAlarm: number.optional(),
  highLimit: number.optional(),
  hysteresis: notNegative.optional(),
  invalidate: z.boolean().optional(),
});

export const TRIGGER_EVENTS = ['change', 'any-change', 'update', 'scan', 'start', 'event'] as const;

const procedureSchema = z
  .strictObject({
    on: z.enum(TRIGGER_EVENTS).optional(),
    every: duration.refine((period) => period >= 100, 'expected 100ms or more').optional(),
    cron: z.string().optional(),
    run: z.string(),
  })
  .refine(
    ({ on, every, cron }) => [on, every, cron].filter((each) => each !== undefined).length === 1,
    'a procedure needs exactly one of "on", "every" and "cron"',
  );

const MOST_IN_ARRAY = 1_000_000;

const tagSettingsSchema = z.strictObject({
  type: text.optional(),
  optional: z.boolean().optional(),
  caption: text.optional(),
  unit: text.optional(),
  minScale: number.optional(),
  maxScale: number.optional(),
  enum: text.optional(),
  initial: z.union([z.boolean(), z.number(), z.string()], { error: 'expected a single value' }).optional(),
  writable: z
    .union([z.boolean(), z.string().min(1)], { error: "expected true or a role's name" })
    .refine(
      (role) => !/^(yes|no|on|off|true|false)$/i.test(typeof role === 'string' ? role : ''),
      'write true or false, with no quotes',
    )
    .optional(),
  io: ioSchema.optional(),
  base: baseSchema.optional(),
  scale: scaleSchema.optional(),
  invert: z.boolean().optional(),
  pulse: duration.optional(),
  generate: generateSchema.optional(),
  formula: code.optional(),
  masked: z.boolean().optional(),
  count: whole(0, MOST_IN_ARRAY).optional(),
  stride: baseSchema.omit({ connection: true }).optional(),
  link: text.optional(),
  collect: z.strictObject({ type: text, under: text.optional(), where: code.optional() }).optional(),
  retain: z.boolean().optional(),
  period: duration.optional(),
  filter: filterSchema.optional(),
  limits: limitsSchema.optional(),
  rollover: positive.optional(),
  ramp: positive.optional(),
  clamp: range.refine(([low, high]) => low <= high, 'expected the lower end first').optional(),
  setpoint: z.boolean().optional(),
  resend: z.boolean().optional(),
  procedures: z.array(procedureSchema).optional(),
});

export type TagSettings = z.output<typeof tagSettingsSchema>;
export interface TagDefinition extends TagSettings {
  members?: Record<string, TagDefinition>;
}

/** A key with nothing after it, such as `tags:` in a new project, is an empty map. */
const orEmpty = <Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> =>
  z.preprocess((input) => input ?? {}, schema);

const membersSchema: z.ZodType<Record<string, TagDefinition>> = z.lazy(() =>
  orEmpty(z.record(z.string(), tagSchema)),
);
const tagSchema = orEmpty(tagSettingsSchema.extend({ members: membersSchema.optional() }));
const typeSchema = orEmpty(
  tagSettingsSchema.extend({ extends: text.optional(), members: membersSchema.optional() }),
);

const modbusTcpSchema = z.strictObject({
  driver: z.literal('modbus-tcp'),
  host: z.string().min(1),
  port: whole(1, 65535).default(502),
  poll: duration.default(1000),
  timeout: duration.default(1000),
});

const connectionSchema = z.discriminatedUnion('driver', [modbusTcpSchema]);

const version = z.literal([PROJECT_VERSION, String(PROJECT_VERSION)], {
  error: `this release reads "version: ${PROJECT_VERSION}"`,
});

/** What any of a project's model files may hold. */
const SECTIONS = {
  connections: orEmpty(z.record(z.string(), connectionSchema)),
  enums: orEmpty(z.record(z.string(), z.record(z.string(), text))),
  types: orEmpty(z.record(z.string(), typeSchema)),
  tags: membersSchema,
};

const moduleSchema = z.strictObject({
  module: z.string().regex(/\.(m?js|wasm)$/, 'expected a file that ends in .js, .mjs or .wasm'),
  functions: z.record(
    z.string(),
    z.strictObject({ takes: z.array(z.enum(DATA_TYPES)).default([]), gives: z.enum(DATA_TYPES) }),
  ),
});

const budgetSchema = z.strictObject({
  steps: whole(100, 10_000_000).default(100_000),
  memory: whole(1000, 100_000_000).default(1_000_000),
});

export const includedSchema = z.strictObject({ version: version.optional(), ...SECTIONS });

export const projectSchema = z.strictObject({
  version,
  name: text.default('Mnemo'),
  scan: duration.default(100),
  home: text.optional(),
  timeZone: z.string().refine(isTimeZone, 'expected a time zone, such as UTC or Europe/Kyiv').optional(),
  budget: orEmpty(budgetSchema),
  external: z.array(moduleSchema).default([]),
  access: orEmpty(z.strictObject({ anonymous: z.enum(['view', 'none']).default('none') })),
  include: z.preprocess(
    (input) => (typeof input === 'string' ? [input] : (input ?? [])),
    z.array(z.string().min(1)),
  ),
  ...SECTIONS,
});

export type ProjectDefinition = z.output<typeof projectSchema>;
export type IncludedDefinition = z.output<typeof includedSchema>;
export type TypeDefinition = z.output<typeof typeSchema>;
export type ConnectionSettings = z.output<typeof connectionSchema>;
export type BaseSettings = z.output<typeof baseSchema>;
export type IoSettings = z.output<typeof ioSchema>;
export type ScaleSettings = z.output<typeof scaleSchema>;
export type GenerateSettings = z.output<typeof generateSchema>;
export type FilterSettings = z.output<typeof filterSchema>;
export type ProcedureSettings = z.output<typeof procedureSchema>;
export type ModuleSettings = z.output<typeof moduleSchema>;
