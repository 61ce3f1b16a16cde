import { z } from 'zod';
import { parseDuration } from '../duration.ts';

/** Timers overflow a little past 24 days. */
const LONGEST_DURATION = 24 * 86_400_000;

/** What a form offers for a value, where its JSON type does not say enough. */
export type InputKind =
  | 'number'
  | 'duration'
  | 'range'
  | 'value'
  | 'role'
  | 'formula'
  | 'procedure'
  | 'path'
  | 'type'
  | 'enum'
  | 'connection'
  | 'screen'
  | 'colour'
  | 'serial-port';

export function entered<Schema extends z.ZodType>(input: InputKind, schema: Schema): Schema {
  return schema.meta({ 'x-input': input });
}

/** The words that forms, and text editors through the JSON Schema, show for a key. `usual` is what applies without it. */
export function named<Schema extends z.ZodType>(
  title: string,
  schema: Schema,
  about = '',
  usual?: string,
): Schema {
  const description = `${about} ${usual === undefined ? '' : `Left out: ${usual}.`}`.trim() || undefined;
  return schema.meta({ ...schema.meta(), title, description, 'x-usual': usual });
}

/** A key that may be left out. */
export function setting<Schema extends z.ZodType>(
  title: string,
  schema: Schema,
  about?: string,
  usual?: string,
): z.ZodOptional<Schema> {
  return named(title, schema.optional(), about, usual);
}

/** An environment variable is always text, so numbers may be written as text. */
export function numeric<Schema extends z.ZodNumber>(schema: Schema): z.ZodType<z.output<Schema>> {
  const fromText = (input: unknown): unknown =>
    typeof input === 'string' && input.trim() !== '' && !Number.isNaN(Number(input)) ? Number(input) : input;
  return z.preprocess(fromText, schema).meta({
    'x-input': 'number',
    type: [schema.format === 'safeint' ? 'integer' : 'number', 'string'],
    pattern: String.raw`\$\{|^\s*[-+.\d]`,
  });
}

export const number = numeric(z.number());
export const positive = numeric(z.number().positive());
export const notNegative = numeric(z.number().min(0));
export const whole = (min: number, max: number): z.ZodType<number> =>
  numeric(
    z
      .number({ error: `expected a whole number from ${min} to ${max}` })
      .int()
      .min(min)
      .max(max),
  );
export const flag = z.boolean();
export const text = z
  .preprocess((input) => (typeof input === 'number' ? String(input) : input), z.string())
  .meta({ type: ['string', 'number'] });
export const code = z
  .preprocess((input) => (typeof input === 'boolean' ? String(input) : input), text)
  .meta({ 'x-input': 'formula', type: ['string', 'number', 'boolean'] });
export const range = entered(
  'range',
  z.tuple([number, number], { error: 'expected two numbers, as in [0, 100]' }),
);

const DURATION_HINT = 'expected a duration with its unit, as in 200ms, 1s or 5min';
export const duration = z
  .string({ error: DURATION_HINT })
  .transform((input, context) => {
    const milliseconds = parseDuration(input);
    if (milliseconds !== undefined && milliseconds >= 1 && milliseconds <= LONGEST_DURATION)
      return milliseconds;
    const message = milliseconds === undefined ? DURATION_HINT : 'expected a duration from 1ms to 24d';
    context.issues.push({ code: 'custom', input, message });
    return z.NEVER;
  })
  .meta({ 'x-input': 'duration' });

/** A key with nothing after it, such as `tags:` in a new project, is an empty map. */
export function orEmpty<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z.preprocess((input) => input ?? {}, schema).meta({ type: ['object', 'null'] });
}
