import { z } from 'zod';
import { toHex } from '../../bindings/colours.ts';
import { isBuiltInColour } from '../../palette/palette.ts';
import { COLOUR_NAME_HINT, isColourName } from '../../palette/references.ts';
import { entered, orEmpty, setting } from './values.ts';

// YAML takes an unquoted # for the start of a comment, and the value is then missing.
const COLOUR_HINT = `expected an opaque colour in quotes, such as '#1f9d4d' or 'teal'`;

const colour = entered(
  'colour',
  z
    .string({ error: COLOUR_HINT })
    .refine((text) => toHex(text)?.length === '#rrggbb'.length, COLOUR_HINT)
    .transform((text) => toHex(text) ?? text),
);

const entrySchema = z.strictObject(
  { day: setting('Day', colour), night: setting('Night', colour) },
  {
    error: ({ code }) =>
      code === 'invalid_type' ? `expected its values, as in { day: '#1f9d4d', night: '#2ea05a' }` : undefined,
  },
);

export const paletteSchema = orEmpty(
  z.record(z.string(), entrySchema).superRefine((entries, context) => {
    for (const [name, { day }] of Object.entries(entries)) {
      const refuse = (message: string): void => context.addIssue({ code: 'custom', path: [name], message });
      if (!isColourName(name)) refuse(`expected ${COLOUR_NAME_HINT}`);
      else if (day === undefined && !isBuiltInColour(name)) refuse('a new colour needs its "day" value');
    }
  }),
);
