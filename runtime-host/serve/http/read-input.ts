import type { z } from 'zod';
import type { RouteInput } from '../../../shared/api/route.ts';
import { validate } from '../../project/schema-faults.ts';
import { HttpError } from './http-error.ts';

/** Parses a part of a request, or refuses the request with 400. */
export function readInput<Output>(
  { schema, expected }: RouteInput<z.ZodType<Output>>,
  given: unknown,
): Output {
  if (expected === undefined) return readFields(schema, given);
  const parsed = schema.safeParse(given);
  if (!parsed.success) throw new HttpError(400, `expected ${expected}`);
  return parsed.data;
}

/** The answer to a mistake names the field. A field that is empty counts as left out. */
function readFields<Output>(schema: z.ZodType<Output>, given: unknown): Output {
  const fields = Object.entries(given ?? {}).filter(([, value]) => value !== '');
  const read = validate(schema, Object.fromEntries(fields));
  if ('faults' in read) throw new HttpError(400, read.faults[0]?.message ?? '');
  return read.output;
}
