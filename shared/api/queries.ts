import { z } from 'zod';
import { ROOT_PATH } from '../model/tag-path.ts';
import { DATA_TYPES } from '../model/tag.ts';
import { expecting, json, type RouteTable } from './route.ts';
import { tagAnswerSchema } from './tags.ts';

const PAGE = expecting(
  '"offset" from 0, and "limit" from 1 to 1000',
  z.object({
    offset: z.coerce.number().int().min(0).default(0),
    limit: z.coerce.number().int().min(1).max(1000).default(100),
  }),
);

export type PageChoice = z.output<typeof PAGE.schema>;

/** Only a tag that has a value has the fields of a state. */
const tagEntrySchema = tagAnswerSchema.partial().extend({
  path: z.string(),
  name: z.string(),
  type: z.string().optional(),
  dataType: z.enum(DATA_TYPES).optional(),
  caption: z.string().optional(),
  unit: z.string().optional(),
  writeRole: z.string().optional(),
  link: z.string().optional(),
  isArchived: z.boolean().optional(),
  members: z.number(),
});
const tagPageSchema = z.object({
  total: z.number(),
  next: z.number().nullable(),
  tags: z.array(tagEntrySchema),
});

export type TagEntry = z.output<typeof tagEntrySchema>;
export type TagPage = z.output<typeof tagPageSchema>;

export const MODEL_QUERY = expecting(
  '{ "transaction": …, "request": { "target", "method", "input" } }',
  z.object({
    transaction: z.unknown().optional(),
    request: z.object({ target: z.string(), method: z.string(), input: z.record(z.string(), z.unknown()) }),
  }),
);

const modelAnswerSchema = z.object({
  transaction: z.union([z.string(), z.number()]).optional(),
  result: z.object({ return: z.unknown() }).optional(),
  error: z.string().optional(),
});

export type ModelAnswer = z.output<typeof modelAnswerSchema>;

export const QUERY_ROUTES = {
  'GET /api/browse': {
    summary: 'List the members of the root',
    access: 'view',
    page: PAGE,
    answer: json(tagPageSchema),
  },
  'GET /api/browse/*': {
    summary: 'List the members of a tag',
    access: 'view',
    page: PAGE,
    answer: json(tagPageSchema),
  },
  'GET /api/search': {
    summary: 'Search the tags by path and caption',
    access: 'view',
    query: expecting(
      'one each of "text", "type" and "under"',
      z.object({
        text: z.string().default(''),
        type: z.string().optional(),
        under: z.string().default(ROOT_PATH),
      }),
    ),
    page: PAGE,
    answer: json(tagPageSchema),
  },
  'POST /api/invoke': {
    summary: 'Answer a model query',
    access: 'view',
    body: MODEL_QUERY,
    answer: json(modelAnswerSchema),
  },
} satisfies RouteTable;
