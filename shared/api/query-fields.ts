import { z } from 'zod';
import { whole } from '../model/schema/values.ts';
import { fields } from './route.ts';

/** Without `page`, the answer is the whole model at once. */
export const MODEL_PAGE = fields({
  page: whole(0, 1_000_000).optional(),
  since: z.string().max(100).optional(),
  revision: z.string().max(100).optional(),
});

export const timeField = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], {
    error: 'expected a time such as 2030-01-07T06:00:00Z',
  })
  .transform(Date.parse);

/** A list with commas between its names, as in `kind=alarm,command`. */
export function listField<Name extends string>(names: readonly Name[]): z.ZodType<Name[]> {
  return z.preprocess(
    (input) => (typeof input === 'string' ? input.split(',') : input),
    z.array(z.enum(names)),
  );
}

export const TIME_RANGE = fields({ from: timeField.optional(), to: timeField.optional() });
