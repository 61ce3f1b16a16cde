import { LIST_TYPES, type WORKBENCH_ROUTES } from '../../../shared/api/workbench.ts';
import { formatProblem } from '../../../shared/model/problem.ts';
import { BYTE_ORDER_MARK } from '../../base/files/csv.ts';
import { bufferOf, JSON_TYPE } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import type { Services } from './services.ts';

/** Editing the model. All the work is done in the project's thread. */
export function workbenchHandlers({ project }: Services): Handlers<typeof WORKBENCH_ROUTES> {
  return {
    'GET /api/model/source': async ({ page: { page, ...revisions }, reply }) =>
      page === undefined
        ? reply.type(JSON_TYPE).send(bufferOf(await project.ask((calls) => calls.modelSource())))
        : project.ask((calls) => calls.sourcePage({ page, ...revisions })),

    'POST /api/model/edits': async ({ body: { apply, ...edit }, request, reply }) => {
      if (!apply) return project.ask((calls) => calls.checkEdits(edit));
      const verdict = await project.ask((calls) => calls.applyEdits(signedIn(request).name, edit));
      if (verdict.change !== undefined) return verdict;
      reply.code(422);
      return { ...verdict, error: `nothing was changed: ${verdict.problems.map(formatProblem).join('; ')}` };
    },

    'GET /api/uses': ({ query }) => project.ask((calls) => calls.uses(query)),

    'POST /api/renames': ({ body: { to, token, ...subject }, request }) =>
      project.ask((calls) => calls.rename(signedIn(request).name, subject, to, token)),

    'POST /api/changes/:id/undo': async ({ params, request }) => ({
      change: await project.ask((calls) => calls.undo(signedIn(request).name, params.id)),
    }),

    'GET /api/tag-list': async ({ query: { format }, reply }) => {
      const list = await project.ask((calls) => calls.exportTags(format));
      const bytes = Buffer.concat([Buffer.from(format === 'csv' ? BYTE_ORDER_MARK : ''), list]);
      return reply
        .type(LIST_TYPES[format])
        .header('content-disposition', `attachment; filename="tags.${format}"`)
        .send(bytes);
    },

    'POST /api/tag-list': ({ body: { token, ...list }, request }) =>
      project.ask((calls) => calls.importTags(signedIn(request).name, list, token)),
  };
}
