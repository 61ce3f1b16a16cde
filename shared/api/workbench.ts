import { z } from 'zod';
import { LIMITS } from '../document/limits.ts';
import type { KeyPath } from '../model/key-path.ts';
import type { SourcePage } from '../protocol/model-pages.ts';
import {
  type RenamePreview,
  type Some,
  SUBJECT_KINDS,
  type TagListPreview,
  type Use,
  type Verdict,
} from '../protocol/workbench.ts';
import { COLUMN_NAMES } from '../tag-lists/columns.ts';
import { MODEL_PAGE } from './query-fields.ts';
import { ENGINEER, expecting, file, json, jsonOrFile, type RouteTable } from './route.ts';

const WHOLE_FILES = { access: ENGINEER, bodyLimit: LIMITS.bytes };

export const LIST_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

const key: z.ZodType<string | number, KeyPath[number]> = z
  .union([z.string(), z.number()])
  .refine((step) => step !== '__proto__');
/** Its type is `unknown`, as the value of a `KeyEdit` is. */
const jsonValue: z.ZodType = z.json();
const editsSchema = z.object({
  revision: z.string(),
  edits: z.array(z.strictObject({ at: z.array(key).min(1).max(200), value: jsonValue.optional() })),
  apply: z.boolean().default(false),
});
const subjectSchema = z.object({ kind: z.enum(SUBJECT_KINDS), name: z.string().min(1) });
const renameSchema = subjectSchema.extend({ to: z.string(), token: z.string().optional() });
const listSchema = z.object({
  name: z.string().default('the list'),
  file: z.string(),
  token: z.string().optional(),
  options: z
    .object({
      columns: z.partialRecord(
        z.enum(COLUMN_NAMES),
        z.union([z.string(), z.number().int().min(0), z.null()]),
      ),
      header: z.boolean(),
      sheet: z.string(),
      encoding: z.string(),
      connection: z.string(),
      under: z.string(),
    })
    .partial()
    .default({}),
});

export const WORKBENCH_ROUTES = {
  'GET /api/model/source': {
    summary: "Read the model's files as one definition. With `page`, give a page of it",
    access: ENGINEER,
    page: MODEL_PAGE,
    answer: jsonOrFile<SourcePage>('application/json'),
  },
  'POST /api/model/edits': {
    summary: 'Check edits of the model, or make them',
    ...WHOLE_FILES,
    body: expecting('{ "revision": …, "edits": [{ "at": [key, …], "value": … }] }', editsSchema),
    answer: json<Verdict & { readonly error?: string }>(),
  },
  'GET /api/uses': {
    summary: 'Find where a name is used',
    access: ENGINEER,
    query: expecting(`a "name", and a "kind" of: ${SUBJECT_KINDS.join(', ')}`, subjectSchema),
    answer: json<Some<Use>>(),
  },
  'POST /api/renames': {
    summary: 'Preview a rename, or make it',
    ...WHOLE_FILES,
    body: expecting('{ "kind": …, "name": …, "to": … }', renameSchema),
    answer: json<RenamePreview>(),
  },
  'POST /api/changes/:id/undo': {
    summary: 'Take a change of the project back',
    ...WHOLE_FILES,
    answer: json(z.object({ change: z.string() })),
  },
  'GET /api/tag-list': {
    summary: 'Export the tag list',
    access: ENGINEER,
    query: expecting('"format" as csv or xlsx', z.object({ format: z.enum(['csv', 'xlsx']).default('csv') })),
    answer: file(...Object.values(LIST_TYPES)),
  },
  'POST /api/tag-list': {
    summary: 'Preview the import of a tag list, or make it',
    ...WHOLE_FILES,
    body: expecting('{ "name": …, "file": base64, "options": … }', listSchema),
    answer: json<TagListPreview>(),
  },
} satisfies RouteTable;
