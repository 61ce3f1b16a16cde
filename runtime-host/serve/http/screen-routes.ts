import type { SCREEN_ROUTES } from '../../../shared/api/screens.ts';
import { imageTypeOf } from '../../../shared/document/images.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import { formatProblem } from '../../../shared/model/problem.ts';
import { isSafeName } from '../../../shared/model/project-files.ts';
import { hasRole } from '../../../shared/model/roles.ts';
import { etagOf } from '../../base/files/digest.ts';
import { preconditionsOf, sendUserFile } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

export function screenHandlers({ project }: Services): Handlers<typeof SCREEN_ROUTES> {
  return {
    'GET /api/project': ({ request }) => project.summary(hasRole(request.identity, 'engineer')),

    'GET /api/screens/*': ({ params, reply }) => {
      const name = params['*'];
      const { file: screen, fault } = project.screen(name);
      if (!screen && fault)
        throw new HttpError(422, formatProblem({ ...fault, file: `screens/${name}.svg` }));
      if (!screen)
        throw new HttpError(404, `there is no screen "${name}"${suggestName(name, project.screenNames)}`);
      return sendUserFile(reply, screen.bytes, 'image/svg+xml', screen.etag);
    },

    'GET /api/images/*': async ({ params, reply }) => {
      const file = params['*'];
      const type = imageTypeOf(file);
      const bytes = type && isSafeName(file) ? await project.folder.readIfPresent(file) : undefined;
      if (!type || !bytes) throw new HttpError(404, 'there is no such picture in the project');
      return sendUserFile(reply, bytes, type, etagOf(bytes));
    },

    'PUT /api/screens/*': async ({ params, body: bytes, request, reply }) => {
      const name = params['*'];
      const user = signedIn(request).name;
      const { etag, existed } = await project.ask((calls) =>
        calls.saveScreen(user, name, bytes, preconditionsOf(request)),
      );
      reply.code(existed ? 200 : 201).header('etag', etag);
      return { name, etag };
    },
  };
}
