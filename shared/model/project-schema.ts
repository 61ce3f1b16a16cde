import { z } from 'zod';
import { connectionSchema } from '../drivers/schemas.ts';
import { severitiesSchema } from './schema/alarms.ts';
import { reportsSchema, shiftsSchema, storeSchema } from './schema/archive.ts';
import { paletteSchema } from './schema/palette.ts';
import { serveSchema } from './schema/serve.ts';
import {
  type filterSchema,
  type generateSchema,
  type procedureSchema,
  type scaleSchema,
  tagSettingsSchema,
  typeSettingsSchema,
} from './schema/tags.ts';
import { duration, entered, named, orEmpty, setting, text, whole } from './schema/values.ts';
import { DATA_TYPES } from './tag.ts';
import { isTimeZone } from './time-zone.ts';

/** The version of the `project.yaml` format that this release reads. */
const PROJECT_VERSION = 1;

export type TagSettings = z.output<typeof tagSettingsSchema>;
export interface TagDefinition extends TagSettings {
  members?: Record<string, TagDefinition>;
}

const membersSchema: z.ZodType<Record<string, TagDefinition>> = z.lazy(() =>
  orEmpty(z.record(z.string(), tagSchema)),
);
const tagSchema = orEmpty(tagSettingsSchema.extend({ members: membersSchema.optional() }));
const typeSchema = orEmpty(typeSettingsSchema.extend({ members: membersSchema.optional() }));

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
  steps: named('Steps', whole(100, 10_000_000).default(100_000), '', '100000'),
  memory: named('Memory', whole(1000, 100_000_000).default(1_000_000), '', '1000000'),
});

const accessSchema = z.strictObject({
  anonymous: named(
    'Visitors',
    z.enum(['view', 'none']).default('none'),
    'With "view", anyone may look, though never operate.',
    'none',
  ),
  idle: setting('Idle sign-out', duration, 'A user who does nothing for this long can only view.', 'never'),
});

const includeSchema = z
  .preprocess((input) => (typeof input === 'string' ? [input] : (input ?? [])), z.array(z.string().min(1)))
  .meta({ type: ['array', 'string', 'null'] });

/** The project's own settings, as far as the designer may change them. */
export const projectSettingsSchema = z.strictObject({
  name: named('Name', text.default('Mnemo'), 'Shown in the top bar.'),
  home: setting('Home screen', entered('screen', text)),
  scan: named('Scan', duration.default(100), 'How often the model is worked out.', '100ms'),
  timeZone: setting(
    'Time zone',
    z.string().refine(isTimeZone, 'expected a time zone, such as UTC or Europe/Kyiv'),
    'For cron, periods and reports.',
    "the host's",
  ),
  shifts: setting('Shifts', shiftsSchema, 'When each starts.', '00:00, 08:00, 16:00'),
  access: named('Access', orEmpty(accessSchema)),
  serve: setting('Serve', serveSchema),
  severities: setting(
    'Severity ranges',
    severitiesSchema,
    'Their names and colours.',
    'High, Medium, Low, Notice',
  ),
  palette: setting('Palette', paletteSchema, 'Named colours, each with a day and a night value.'),
  store: setting('Store', storeSchema, 'Where the archive and the journal are.'),
  reports: setting('Reports', reportsSchema),
  budget: named('Budget', orEmpty(budgetSchema), 'What one run of a procedure may use.'),
  include: named(
    'Include',
    includeSchema,
    'Further model files, such as plant/*.yaml, mnemo:equipment or mnemo:control.',
  ),
});

export const includedSchema = z.strictObject({ version: version.optional(), ...SECTIONS });

export const projectSchema = z.strictObject({
  version,
  ...projectSettingsSchema.shape,
  external: named(
    'External functions',
    z.array(moduleSchema).default([]),
    'Trusted modules whose functions logic can call.',
  ),
  ...SECTIONS,
});

export const SECTION_NAMES = ['connections', 'enums', 'types', 'tags'] as const;

export type ProjectDefinition = z.output<typeof projectSchema>;
export type IncludedDefinition = z.output<typeof includedSchema>;
export type TypeDefinition = z.output<typeof typeSchema>;
export type { BaseSettings, ConnectionSettings, IoSettings } from '../drivers/schemas.ts';
export type ScaleSettings = z.output<typeof scaleSchema>;
export type GenerateSettings = z.output<typeof generateSchema>;
export type FilterSettings = z.output<typeof filterSchema>;
export type ProcedureSettings = z.output<typeof procedureSchema>;
export type ModuleSettings = z.output<typeof moduleSchema>;
