import type { FastifyInstance } from 'fastify';
import { imageTypeOf } from '../../../shared/document/images.ts';
import { LIMITS } from '../../../shared/document/limits.ts';
import { openSvg } from '../../../shared/document/open-svg.ts';
import { formatProblem } from '../../../shared/model/problem.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import { hasRole } from '../../../shared/model/roles.ts';
import { isSafeName } from '../../../shared/model/project-files.ts';
import { etagOf } from '../../base/files/digest.ts';
import { bytesOf, checkPreconditions, sendUserFile, type FileRoute } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import { HttpError } from './http-error.ts';
import { ENGINEER, VIEW } from './route-rules.ts';
import type { Services } from './services.ts';

export function addScreenRoutes(app: FastifyInstance, { live, store }: Services): void {
  const { shelf } = live.project;

  app.get('/api/project', VIEW, ({ identity }) => live.summary(hasRole(identity, 'engineer')));

  app.get<FileRoute>('/api/screens/*', VIEW, (request, reply) => {
    const name = request.params['*'];
    const { screen = shelf.faceplates.find((each) => each.name === name), fault } = shelf.get(name) ?? {};
    if (!screen && fault) throw new HttpError(422, formatProblem({ ...fault, file: `screens/${name}.svg` }));
    if (!screen) throw new HttpError(404, `there is no screen "${name}"${suggestName(name, shelf.names)}`);
    return sendUserFile(reply, screen.bytes, 'image/svg+xml', screen.etag);
  });

  app.get<FileRoute>('/api/images/*', VIEW, async (request, reply) => {
    const file = request.params['*'];
    const type = imageTypeOf(file);
    const bytes = type && isSafeName(file) ? await store.folder.readIfPresent(file) : undefined;
    if (!type || !bytes) throw new HttpError(404, 'there is no such picture in the project');
    return sendUserFile(reply, bytes, type, etagOf(bytes));
  });

  app.put<FileRoute>('/api/screens/*', { ...ENGINEER, bodyLimit: LIMITS.bytes }, async (request, reply) => {
    const name = request.params['*'];
    const bytes = bytesOf(request);
    const existed = await live.edit({ user: signedIn(request).name }, async () => {
      const present = await store.read(name);
      checkPreconditions(request, present && etagOf(present));
      openSvg(bytes);
      await store.write(name, bytes, 'save');
      return present !== undefined;
    });
    const etag = etagOf(bytes);
    return reply
      .code(existed ? 200 : 201)
      .header('etag', etag)
      .send({ name, etag });
  });
}
