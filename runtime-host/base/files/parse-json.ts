import type { z } from 'zod';

/** `undefined` for text that is no JSON, or not of the schema. */
export function parseJson<Value>(text: string, schema: z.ZodType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
