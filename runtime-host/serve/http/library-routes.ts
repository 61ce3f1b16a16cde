import type { FastifyInstance } from 'fastify';
import { libraryFile } from '../../../shared/bindings/symbols/libraries.ts';
import { LIMITS } from '../../../shared/document/limits.ts';
import { openSvg } from '../../../shared/document/open-svg.ts';
import { isSafeName } from '../../../shared/model/project-files.ts';
import { etagOf } from '../../base/files/digest.ts';
import { bytesOf, checkPreconditions, sendUserFile, type FileRoute } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import { HttpError } from './http-error.ts';
import { ENGINEER } from './route-rules.ts';
import type { Services } from './services.ts';

export function addLibraryRoutes(app: FastifyInstance, { live }: Services): void {
  const { folder, symbols } = live.project;

  app.get('/api/libraries', ENGINEER, () => ({
    libraries: [...symbols.libraries].flatMap(([name, document]) => (document ? name : [])),
  }));

  app.get<FileRoute>('/api/libraries/*', ENGINEER, async (request, reply) => {
    const name = request.params['*'];
    const document = symbols.libraries.get(name);
    if (!document) throw new HttpError(404, `there is no library "${name}" that can be read`);
    const bytes = isSafeName(name) ? await folder.read(libraryFile(name)) : Buffer.from(document.source);
    return sendUserFile(reply, bytes, 'image/svg+xml', etagOf(bytes));
  });

  app.put<FileRoute>('/api/libraries/*', { ...ENGINEER, bodyLimit: LIMITS.bytes }, async (request, reply) => {
    const name = request.params['*'];
    const bytes = bytesOf(request);
    if (!isSafeName(name)) throw new HttpError(400, `"${name}" cannot be the name of a project's library`);
    await live.edit({ user: signedIn(request).name }, async () => {
      const present = await folder.readIfPresent(libraryFile(name));
      checkPreconditions(request, present && etagOf(present));
      openSvg(bytes);
      await folder.write(libraryFile(name), bytes);
    });
    return reply.header('etag', etagOf(bytes)).send({ name });
  });
}
