import { Readable } from 'node:stream';
import { LIST_TYPES, WORKBENCH_ROUTES } from '../../../shared/api/workbench.ts';
import { isCollection } from '../../../shared/model/key-path.ts';
import { formatProblem } from '../../../shared/model/problem.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import type { EditRequest } from '../../../shared/protocol/workbench.ts';
import { BYTE_ORDER_MARK } from '../../base/files/csv.ts';
import { runInSlices } from '../../base/slices.ts';
import { bufferOf, JSON_TYPE } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import { readInput } from './read-input.ts';
import type { Services } from './services.ts';

const EDITS_A_STEP = 100;

/** Parses a body of edits a few at a time. A paste of many thousands would otherwise hold up the scan for a second. */
function* readEdits(body: unknown): Steps<EditRequest & { readonly apply: boolean }> {
  const input = WORKBENCH_ROUTES['POST /api/model/edits'].body;
  if (!isCollection(body) || !Array.isArray(body.edits)) return readInput(input, body);
  const { revision, apply, edits } = body;
  const read = readInput(input, { revision, apply, edits: [] });
  for (let first = 0; first < edits.length; first += EDITS_A_STEP) {
    read.edits.push(...readInput(input, { revision, edits: edits.slice(first, first + EDITS_A_STEP) }).edits);
    yield;
  }
  return read;
}

/** Editing the model. All the work is done in the project's thread. */
export function workbenchHandlers({ project }: Services): Handlers<typeof WORKBENCH_ROUTES> {
  return {
    'GET /api/model/source': async ({ page: { page, ...revisions }, reply }) =>
      page === undefined
        ? reply.type(JSON_TYPE).send(bufferOf(await project.ask((calls) => calls.modelSource())))
        : project.ask((calls) => calls.sourcePage({ page, ...revisions })),

    'POST /api/model/edits': async ({ request, reply }) => {
      const { apply, ...edit } = await runInSlices(readEdits(request.body));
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
      // To join the two would copy a list of any size.
      const mark = Buffer.from(format === 'csv' ? BYTE_ORDER_MARK : '');
      return reply
        .type(LIST_TYPES[format])
        .header('content-disposition', `attachment; filename="tags.${format}"`)
        .header('content-length', mark.length + list.length)
        .send(Readable.from([mark, bufferOf(list)], { objectMode: false }));
    },

    'POST /api/tag-list': ({ body: { token, ...list }, request }) =>
      project.ask((calls) => calls.importTags(signedIn(request).name, list, token)),
  };
}
