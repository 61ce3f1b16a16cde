import { z } from 'zod';
import { LIMITS } from '../document/limits.ts';
import type { ImportReport } from '../protocol/import-report.ts';
import type { VersionSummary } from '../protocol/messages.ts';
import type { ModelPage } from '../protocol/model-pages.ts';
import { MODEL_PAGE } from './query-fields.ts';
import { ENGINEER, expecting, json, jsonOrFile, NOTHING, type RouteTable, SVG } from './route.ts';

export const DESIGNER_ROUTES = {
  'GET /api/model': {
    summary: 'Describe every tag, and name the types. With `page`, give a page of the model in short form',
    access: ENGINEER,
    page: MODEL_PAGE,
    answer: jsonOrFile<ModelPage>('application/json'),
  },
  'PUT /api/project/home': {
    summary: 'Set the home screen',
    access: ENGINEER,
    body: expecting('{ "screen": … }', z.object({ screen: z.string() })),
    answer: NOTHING,
  },
  'DELETE /api/screens/*': { summary: 'Delete a screen', access: ENGINEER, answer: NOTHING },
  'PATCH /api/screens/*': {
    summary: 'Rename a screen',
    access: ENGINEER,
    body: expecting('{ "name": … }', z.object({ name: z.string() })),
    answer: NOTHING,
  },
  'GET /api/screen-history/*': {
    summary: "List a screen's past versions, or read one of them",
    access: ENGINEER,
    query: expecting('a "version"', z.object({ version: z.coerce.string().optional() })),
    answer: jsonOrFile<{ versions: VersionSummary[] }>(SVG),
  },
  'POST /api/import': {
    summary: 'Import a drawing as a screen',
    access: ENGINEER,
    body: expecting(
      '{ "name": …, "drawing": base64 }',
      z.object({
        name: z.string(),
        update: z.boolean().default(false),
        drawing: z.string(),
        pictures: z.record(z.string(), z.string()).default({}),
      }),
    ),
    bodyLimit: 2 * LIMITS.bytes,
    answer: json<ImportReport>(),
  },
} satisfies RouteTable;
