import { z } from 'zod';
import type { InputKind } from './values.ts';

/** As much of JSON Schema as forms read. */
export interface JsonSchema {
  readonly title?: string;
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly string[];
  readonly const?: string;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly additionalProperties?: JsonSchema;
  readonly required?: readonly string[];
  readonly items?: JsonSchema;
  readonly anyOf?: readonly JsonSchema[];
  readonly 'x-input'?: InputKind;
  readonly 'x-usual'?: string;
}

/** Describes what may be written in a file, not what it is read into. Draft 7 is the one that all editors know. */
export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  return z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    // What may be empty may be left out.
    override: ({ jsonSchema }) => {
      const { properties, required } = jsonSchema as JsonSchema;
      if (required)
        jsonSchema.required = required.filter((key) => !properties?.[key]?.type?.includes('null'));
    },
  }) as JsonSchema;
}
