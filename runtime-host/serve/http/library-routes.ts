import type { LIBRARY_ROUTES } from '../../../shared/api/libraries.ts';
import { SVG } from '../../../shared/api/route.ts';
import { preconditionsOf, sendUserFile } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import type { Services } from './services.ts';

export function libraryHandlers({ project }: Services): Handlers<typeof LIBRARY_ROUTES> {
  return {
    'GET /api/libraries': async () => ({ libraries: await project.ask((calls) => calls.libraryNames()) }),

    'GET /api/libraries/*': async ({ params, reply }) => {
      const { bytes, etag } = await project.ask((calls) => calls.library(params['*']));
      return sendUserFile(reply, bytes, SVG, etag);
    },

    'PUT /api/libraries/*': async ({ params, body: bytes, request, reply }) => {
      const name = params['*'];
      const user = signedIn(request).name;
      reply.header(
        'etag',
        await project.ask((calls) => calls.saveLibrary(user, name, bytes, preconditionsOf(request))),
      );
      return { name };
    },
  };
}
