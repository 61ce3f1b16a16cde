import { z } from 'zod';
import { AGGREGATES, DAY, nameOfPeriod, PERIOD_HINT } from '../../archive/periods.ts';
import { entered, flag, named, notNegative, setting, text } from './values.ts';

function parsed<Output>(parse: (input: string) => Output | undefined, hint: string): z.ZodType<Output> {
  return z.string({ error: hint }).transform((input, context) => {
    const output = parse(input.trim());
    if (output === undefined) context.issues.push({ code: 'custom', input, message: hint });
    return output ?? z.NEVER;
  });
}

/** A number with one of these units, and no less than `least`. */
function amount(units: Readonly<Record<string, number>>, least: number, hint: string): z.ZodType<number> {
  return parsed((input) => {
    const [, count, unit = ''] = /^(\d+(?:\.\d+)?)\s*([a-zA-Z]+)$/.exec(input) ?? [];
    const total = Number(count) * (units[unit] ?? NaN);
    return total >= least ? total : undefined;
  }, hint);
}

function oneOrMore<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .preprocess((input) => (typeof input === 'string' ? [input] : input), z.array(item).min(1))
    .meta({ type: ['array', 'string'] });
}

/** `true`, or nothing after the key, is that part with no settings. */
function orPlain<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z
    .preprocess((input) => (input === true ? {} : (input ?? {})), schema)
    .meta({ type: ['object', 'boolean', 'null'] });
}

export const periodSchema = parsed(nameOfPeriod, PERIOD_HINT);
const aggregates = oneOrMore(z.enum(AGGREGATES));
const masked = setting('Masked', flag, 'This tag does without what it inherits.');

export const archiveSchema = z.strictObject({
  change: setting(
    'On change',
    orPlain(
      z.strictObject({
        deadband: setting('Deadband', notNegative, 'Only a greater change is stored.', '0'),
        masked,
      }),
    ),
    'Stores each change of value or quality.',
  ),
  periodic: setting(
    'Periodic',
    z.strictObject({
      every: setting('Every', oneOrMore(periodSchema), 'Such as 1h, 1d, month.'),
      keep: setting('Keep', aggregates, `Any of ${AGGREGATES.join(', ')}.`, 'mean'),
      masked,
    }),
    'Stores figures for each period.',
  ),
});

const age = amount(
  { d: DAY, w: 7 * DAY, mo: 31 * DAY, y: 366 * DAY },
  DAY,
  'expected a day or more, as in 90d, 6mo or 5y',
);
const size = amount({ MB: 1e6, GB: 1e9, TB: 1e12 }, 1e6, 'expected 1MB or more, as in 500MB or 20GB');

const retentionSchema = z.strictObject({
  changes: setting('Changes', age, 'As in 90d, 6mo or 5y.', 'for ever'),
  periods: setting('Periods', age, 'The periodic figures.', 'for ever'),
  journal: setting('Journal', age, '', 'for ever'),
  size: setting('Size', size, 'Beyond this, as in 20GB, the oldest of the archive goes.', 'no limit'),
});

export const storeSchema = z.strictObject({
  url: setting(
    'PostgreSQL',
    z.string().regex(/^$|^postgres(ql)?:\/\//, 'expected an address that starts with postgres://'),
    'Best as ${DATABASE_URL}. It takes effect when the host next starts.',
    'SQLite in the data folder',
  ),
  name: setting(
    'Host name',
    z.string().regex(/^[^\p{Cc}]{1,64}$/u, 'expected a name of 1 to 64 characters'),
    'Under which this host writes to PostgreSQL.',
    "the machine's",
  ),
  retention: setting('Retention', retentionSchema, 'How long things are kept.'),
});

const REPORT_PERIODS = ['shift', 'day', 'month'] as const;

export const shiftsSchema = oneOrMore(
  z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'expected a time of day, as in "06:00"'),
);

const reportSchema = z.strictObject({
  title: setting('Title', text, '', 'its name'),
  period: named('Period', z.enum(REPORT_PERIODS)),
  every: setting('A row every', periodSchema, '', '1h, or 1d for a month'),
  schedule: setting('Write as CSV', flag, 'Into the data folder, whenever a period has ended.'),
  tags: named(
    'Tags',
    z
      .array(
        z.strictObject({
          tag: named('Tag', entered('path', text)),
          show: setting('Show', aggregates, '', 'mean'),
        }),
      )
      .min(1)
      .max(200),
  ),
});

export const reportsSchema = z.record(z.string(), reportSchema);

export type ArchiveSettings = z.output<typeof archiveSchema>;
export type StoreSettings = z.output<typeof storeSchema>;
export type Retention = z.output<typeof retentionSchema>;
export type ReportSettings = z.output<typeof reportSchema>;
