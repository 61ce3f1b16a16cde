import { z } from 'zod';
import { COMMAND_EVENTS } from '../../../shared/bindings/command-events.ts';
import { PROPERTY_NAMES } from '../../../shared/bindings/properties.ts';
import { duration } from '../../../shared/model/schema/values.ts';

/** The version of the scenario format that this release reads. */
const VERSION = 1;

const scalar = z.union([z.boolean(), z.number(), z.string()], { error: 'expected a single value' });
const byPath = <Value>(value: z.ZodType<Value>): z.ZodType<Record<string, Value>> =>
  z.record(z.string(), value);

/** A single value stands for the object that has it under `key`. */
const orJust = <Output>(key: string, schema: z.ZodType<Output>): z.ZodType<Output> =>
  z.preprocess((input) => (typeof input === 'object' && input !== null ? input : { [key]: input }), schema);

const quality = z.union([z.enum(['good', 'bad']), z.number().int().min(0).max(255)], {
  error: 'expected good, bad or a code from 0 to 255',
});

const matcher = orJust(
  'value',
  z
    .strictObject({
      value: scalar.nullable().optional(),
      within: z.number().min(0).optional(),
      above: z.number().optional(),
      below: z.number().optional(),
      quality: quality.optional(),
    })
    .refine(
      (given) => Object.keys(given).some((key) => key !== 'within'),
      'expected a value, or one of: above, below, quality',
    )
    .refine(
      ({ within, value }) => within === undefined || typeof value === 'number',
      '"within" needs a number as its "value"',
    ),
);

const SHAPE_KEYS = [...PROPERTY_NAMES, 'bad', 'forced', 'pressed', 'reading', 'supplied'] as const;
const ofShape = z.strictObject(Object.fromEntries(SHAPE_KEYS.map((key) => [key, matcher.optional()])));

const STEPS = {
  set: byPath(scalar),
  raw: byPath(scalar),
  quality: byPath(quality),
  write: byPath(scalar),
  disconnect: z.string(),
  connect: z.string(),
  advance: duration,
  roles: z.array(z.string()),
  open: orJust('screen', z.strictObject({ screen: z.string(), slots: byPath(z.string()).default({}) })),
  click: orJust(
    'shape',
    z.strictObject({
      shape: z.string(),
      on: z.enum(COMMAND_EVENTS).optional(),
      value: scalar.optional(),
      confirm: z.boolean().default(true),
    }),
  ),
  expect: byPath(matcher),
  'expect-write': byPath(matcher),
  'expect-no-write': z.union([z.literal(true), z.array(z.string())], {
    error: 'expected true, or a list of tags',
  }),
  'expect-shape': byPath(ofShape),
  'expect-screen': z.string(),
  'expect-refusal': z.string().min(1),
  'expect-log': z.string().min(1),
};

export type StepKind = keyof typeof STEPS;
export type Step<Kind extends StepKind = StepKind> = {
  [Each in Kind]: { readonly kind: Each; readonly given: z.output<(typeof STEPS)[Each]> };
}[Kind];

const step = z
  .strictObject(STEPS)
  .partial()
  .refine(
    (given) => Object.keys(given).length === 1,
    'a step does one thing, so each starts with its own "-"',
  )
  .transform((given) => Object.entries(given).map(([kind, value]) => ({ kind, given: value }))[0] as Step);

const scenario = z.strictObject({
  name: z.string().min(1),
  start: z.iso
    .datetime({ offset: true, error: 'expected a time with its offset, such as 2030-01-07T06:00:00Z' })
    .default('2030-01-07T00:00:00Z'),
  steps: z.array(step),
});

export const scenarioFileSchema = z.strictObject({
  version: z.literal([VERSION, String(VERSION)], { error: `this release reads "version: ${VERSION}"` }),
  scenarios: z.array(scenario),
});

export type Scenario = z.output<typeof scenario>;
export type Matcher = z.output<typeof matcher>;
