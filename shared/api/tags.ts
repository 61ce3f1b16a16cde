import { z } from 'zod';
import { ENGINEER, expecting, json, type RouteTable } from './route.ts';

const scalar = z.union([z.boolean(), z.number(), z.string()]);
const VALUE = expecting('{ "value": … } with a number, text, true or false', z.object({ value: scalar }));

export const tagAnswerSchema = z.object({
  path: z.string(),
  value: scalar.nullable(),
  quality: z.number(),
  good: z.boolean(),
  time: z.iso.datetime().nullable(),
  attention: z.boolean(),
});

export type TagAnswer = Readonly<z.output<typeof tagAnswerSchema>>;

export const TAG_ROUTES = {
  'GET /api/tags/*': { summary: 'Read a tag', access: 'view', answer: json(tagAnswerSchema) },
  'PUT /api/tags/*': {
    summary: 'Send a command to a tag',
    // Each tag names the role that may write it, and the plant checks that.
    access: 'signed-in',
    body: VALUE,
    answer: json(z.object({ path: z.string(), accepted: z.boolean() })),
  },
  'GET /api/forces': {
    summary: 'List the tags that are forced',
    access: 'view',
    answer: json(z.object({ tags: z.array(tagAnswerSchema) })),
  },
  'PUT /api/forces/*': {
    summary: 'Force a tag to a value',
    access: ENGINEER,
    body: VALUE,
    answer: json(tagAnswerSchema),
  },
  'DELETE /api/forces/*': {
    summary: 'Release a forced tag',
    access: ENGINEER,
    answer: json(tagAnswerSchema),
  },
} satisfies RouteTable;
