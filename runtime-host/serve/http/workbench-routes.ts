import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { LIMITS } from '../../../shared/document/limits.ts';
import { formatProblem } from '../../../shared/model/problem.ts';
import { SUBJECT_KINDS } from '../../../shared/protocol/workbench.ts';
import { COLUMN_NAMES } from '../../../shared/tag-lists/columns.ts';
import { BYTE_ORDER_MARK } from '../../base/files/csv.ts';
import { Outdated, tokenOf, type Plan } from '../../engineering/workbench/plan.ts';
import { signedIn } from './guard.ts';
import { readInput } from './http-error.ts';
import { ENGINEER } from './route-rules.ts';
import type { Services } from './services.ts';

const WHOLE_FILES = { ...ENGINEER, bodyLimit: LIMITS.bytes };

const key = z.union([z.string(), z.number()]).refine((step) => step !== '__proto__');
const editsSchema = z.object({
  revision: z.string(),
  edits: z.array(z.strictObject({ at: z.array(key).min(1).max(200), value: z.json().optional() })),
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

const LIST_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** The first few keys that were edited. Their values may be secrets. */
function keysOf(edits: readonly { readonly at: readonly (string | number)[] }[]): string {
  const keys = edits.slice(0, 10).map(({ at }) => at.join('.'));
  return keys.join(', ') + (edits.length > keys.length ? ` and ${edits.length - keys.length} more` : '');
}

/** Editing the model. Each change can be previewed, and is made only on the files that the preview was of. */
export function addWorkbenchRoutes(app: FastifyInstance, { workbench, changes, reporter }: Services): void {
  const make = async (request: FastifyRequest, plan: Plan, deed: string): Promise<string> => {
    const change = await changes.make({ user: signedIn(request).name, deed }, plan);
    reporter.notice(`${signedIn(request).name} ${deed}.`);
    return change;
  };
  const confirmed = (plan: Plan | undefined, token: string): Plan => {
    if (plan && tokenOf(plan) === token) return plan;
    throw new Outdated();
  };

  app.get('/api/model/source', ENGINEER, () => workbench.ask('source'));

  app.post('/api/model/edits', WHOLE_FILES, async (request, reply) => {
    const { apply, ...edit } = readInput(
      editsSchema,
      request.body,
      '{ "revision": …, "edits": [{ "at": [key, …], "value": … }] }',
    );
    const { report, plan } = await workbench.ask('edit', edit);
    if (!apply) return report;
    if (!plan)
      return reply
        .code(422)
        .send({ ...report, error: `nothing was changed: ${report.problems.map(formatProblem).join('; ')}` });
    return { ...report, change: await make(request, plan, `edited the model at ${keysOf(edit.edits)}`) };
  });

  app.get('/api/uses', ENGINEER, ({ query }) =>
    workbench.ask(
      'uses',
      readInput(subjectSchema, query, `a "name", and a "kind" of: ${SUBJECT_KINDS.join(', ')}`),
    ),
  );

  app.post('/api/renames', WHOLE_FILES, async (request) => {
    const { to, token, ...subject } = readInput(
      renameSchema,
      request.body,
      '{ "kind": …, "name": …, "to": … }',
    );
    const { report, plan } = await workbench.ask('rename', subject, to);
    if (token === undefined) return report;
    return {
      ...report,
      change: await make(
        request,
        confirmed(plan, token),
        `renamed the ${subject.kind} ${subject.name} to ${to}`,
      ),
    };
  });

  app.post<{ Params: { id: string } }>('/api/changes/:id/undo', WHOLE_FILES, async (request) => {
    const change = await changes.undo(signedIn(request).name, request.params.id);
    reporter.notice(`${signedIn(request).name} undid a change of the project.`);
    return { change };
  });

  app.get('/api/tag-list', ENGINEER, async ({ query }, reply) => {
    const { format } = readInput(
      z.object({ format: z.enum(['csv', 'xlsx']).default('csv') }),
      query,
      '"format" as csv or xlsx',
    );
    const list = await workbench.ask('exportTags', format);
    const bytes = Buffer.concat([Buffer.from(format === 'csv' ? BYTE_ORDER_MARK : ''), list]);
    return reply
      .type(LIST_TYPES[format])
      .header('content-disposition', `attachment; filename="tags.${format}"`)
      .send(bytes);
  });

  app.post('/api/tag-list', WHOLE_FILES, async (request) => {
    const { name, file, options, token } = readInput(
      listSchema,
      request.body,
      '{ "name": …, "file": base64, "options": … }',
    );
    const { report, plan } = await workbench.ask('importTags', name, Buffer.from(file, 'base64'), options);
    if (token === undefined) return report;
    return {
      ...report,
      change: await make(request, confirmed(plan, token), `imported the tag list ${name}`),
    };
  });
}
