import type { LIBRARY_ROUTES } from '../../../shared/api/libraries.ts';
import { libraryFile } from '../../../shared/bindings/symbols/libraries.ts';
import { openSvg } from '../../../shared/document/open-svg.ts';
import { isSafeName } from '../../../shared/model/project-files.ts';
import { etagOf } from '../../base/files/digest.ts';
import { checkPreconditions, sendUserFile } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

export function libraryHandlers({ live }: Services): Handlers<typeof LIBRARY_ROUTES> {
  const { folder, symbols } = live.project;

  return {
    'GET /api/libraries': () => ({
      libraries: [...symbols.libraries].flatMap(([name, document]) => (document ? name : [])),
    }),

    'GET /api/libraries/*': async ({ params, reply }) => {
      const name = params['*'];
      const document = symbols.libraries.get(name);
      if (!document) throw new HttpError(404, `there is no library "${name}" that can be read`);
      const bytes = isSafeName(name) ? await folder.read(libraryFile(name)) : Buffer.from(document.source);
      return sendUserFile(reply, bytes, 'image/svg+xml', etagOf(bytes));
    },

    'PUT /api/libraries/*': async ({ params, body: bytes, request, reply }) => {
      const name = params['*'];
      if (!isSafeName(name)) throw new HttpError(400, `"${name}" cannot be the name of a project's library`);
      await live.edit({ user: signedIn(request).name }, async () => {
        const present = await folder.readIfPresent(libraryFile(name));
        checkPreconditions(request, present && etagOf(present));
        openSvg(bytes);
        await folder.write(libraryFile(name), bytes);
      });
      reply.header('etag', etagOf(bytes));
      return { name };
    },
  };
}
