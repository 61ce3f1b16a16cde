import type { TAG_ROUTES } from '../../../shared/api/tags.ts';
import { answerFor } from '../queries/answers.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import type { Services } from './services.ts';

export function tagHandlers({ plant, reporter }: Services): Handlers<typeof TAG_ROUTES> {
  return {
    'GET /api/tags/*': ({ params }) => answerFor(plant.tag(params['*']), params['*']),

    'PUT /api/tags/*': async ({ params, body, request }) => {
      const path = params['*'];
      await plant.commands.change(
        signedIn(request),
        { kind: 'write', path, value: body.value },
        request.sender,
      );
      return { path, accepted: true };
    },

    'GET /api/forces': () => ({
      tags: Array.from(plant.scan.values.forced, (tag) => answerFor(tag)),
    }),

    'PUT /api/forces/*': async ({ params, body, request }) => {
      const path = params['*'];
      const { value } = body;
      await plant.forceAs(signedIn(request), path, value, request.sender);
      reporter.notice(`${signedIn(request).name} forced ${path} to ${JSON.stringify(value)}.`);
      return answerFor(plant.tag(path), path);
    },

    'DELETE /api/forces/*': async ({ params, request }) => {
      const path = params['*'];
      const wasForced = plant.tag(path).unforced !== undefined;
      await plant.forceAs(signedIn(request), path, undefined, request.sender);
      if (wasForced) reporter.notice(`${signedIn(request).name} released ${path}.`);
      return answerFor(plant.tag(path), path);
    },
  };
}
