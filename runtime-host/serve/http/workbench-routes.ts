import type { FastifyRequest } from 'fastify';
import { LIST_TYPES, type WORKBENCH_ROUTES } from '../../../shared/api/workbench.ts';
import { formatProblem } from '../../../shared/model/problem.ts';
import { BYTE_ORDER_MARK } from '../../base/files/csv.ts';
import { Outdated, type Plan, tokenOf } from '../../engineering/workbench/plan.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import type { Services } from './services.ts';

/** The first few keys that were edited. Their values may be secrets. */
function keysOf(edits: readonly { readonly at: readonly (string | number)[] }[]): string {
  const keys = edits.slice(0, 10).map(({ at }) => at.join('.'));
  return keys.join(', ') + (edits.length > keys.length ? ` and ${edits.length - keys.length} more` : '');
}

/** Editing the model. Each change can be previewed, and is made only on the files that the preview was of. */
export function workbenchHandlers({
  workbench,
  changes,
  reporter,
}: Services): Handlers<typeof WORKBENCH_ROUTES> {
  const make = async (request: FastifyRequest, plan: Plan, deed: string): Promise<string> => {
    const change = await changes.make({ user: signedIn(request).name, deed }, plan);
    reporter.notice(`${signedIn(request).name} ${deed}.`);
    return change;
  };
  const confirmed = (plan: Plan | undefined, token: string): Plan => {
    if (plan && tokenOf(plan) === token) return plan;
    throw new Outdated();
  };

  return {
    'GET /api/model/source': () => workbench.ask('source'),

    'POST /api/model/edits': async ({ body, request, reply }) => {
      const { apply, ...edit } = body;
      const { report, plan } = await workbench.ask('edit', edit);
      if (!apply) return report;
      if (!plan) {
        reply.code(422);
        return { ...report, error: `nothing was changed: ${report.problems.map(formatProblem).join('; ')}` };
      }
      return { ...report, change: await make(request, plan, `edited the model at ${keysOf(edit.edits)}`) };
    },

    'GET /api/uses': ({ query }) => workbench.ask('uses', query),

    'POST /api/renames': async ({ body, request }) => {
      const { to, token, ...subject } = body;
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
    },

    'POST /api/changes/:id/undo': async ({ params, request }) => {
      const change = await changes.undo(signedIn(request).name, params.id);
      reporter.notice(`${signedIn(request).name} undid a change of the project.`);
      return { change };
    },

    'GET /api/tag-list': async ({ query, reply }) => {
      const { format } = query;
      const list = await workbench.ask('exportTags', format);
      const bytes = Buffer.concat([Buffer.from(format === 'csv' ? BYTE_ORDER_MARK : ''), list]);
      return reply
        .type(LIST_TYPES[format])
        .header('content-disposition', `attachment; filename="tags.${format}"`)
        .send(bytes);
    },

    'POST /api/tag-list': async ({ body, request }) => {
      const { name, file, options, token } = body;
      const { report, plan } = await workbench.ask('importTags', name, Buffer.from(file, 'base64'), options);
      if (token === undefined) return report;
      return {
        ...report,
        change: await make(request, confirmed(plan, token), `imported the tag list ${name}`),
      };
    },
  };
}
