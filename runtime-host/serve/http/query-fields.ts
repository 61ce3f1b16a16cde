import { z } from 'zod';
import { validate } from '../../project/schema-faults.ts';
import { HttpError } from './http-error.ts';

export const timeField = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], {
    error: 'expected a time such as 2030-01-07T06:00:00Z',
  })
  .transform(Date.parse);

/** As in `kind=alarm,command`. */
export function listField<Name extends string>(names: readonly Name[]): z.ZodType<Name[]> {
  return z.preprocess(
    (input) => (typeof input === 'string' ? input.split(',') : input),
    z.array(z.enum(names)),
  );
}

/** The answer to a mistake names the field. One that is empty counts as left out. */
export function readFields<Input>(schema: z.ZodType<Input>, given: unknown): Input {
  const fields = Object.entries(given ?? {}).filter(([, value]) => value !== '');
  const read = validate(schema, Object.fromEntries(fields));
  if ('faults' in read) throw new HttpError(400, read.faults[0]?.message ?? '');
  return read.output;
}
