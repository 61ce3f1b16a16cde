import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { imageTypeOf } from '../../shared/document/images.ts';
import { LIMITS } from '../../shared/document/limits.ts';
import { openSvg } from '../../shared/document/open-svg.ts';
import { formatProblem } from '../../shared/model/problem.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';
import { hasRole } from '../../shared/model/roles.ts';
import { isSafeName } from '../files/confine.ts';
import { etagOf } from '../screens/screen.ts';
import { USER_FILE_POLICY } from './guard.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

interface ScreenRoute {
  Params: { '*': string };
}

export function addScreenRoutes(app: FastifyInstance, { live, store }: Services): void {
  const { shelf } = live.project;

  app.get('/api/project', { config: { rule: 'view' } }, ({ identity }) =>
    live.summary(hasRole(identity, 'engineer')),
  );

  app.get<ScreenRoute>('/api/screens/*', { config: { rule: 'view' } }, (request, reply) => {
    const name = request.params['*'];
    const { screen, fault } = shelf.get(name) ?? {};
    if (!screen && fault) throw new HttpError(422, formatProblem({ ...fault, file: `screens/${name}.svg` }));
    if (!screen) throw new HttpError(404, `there is no screen "${name}"${suggestName(name, shelf.names)}`);
    return sendUserFile(reply, screen.bytes, 'image/svg+xml', screen.etag);
  });

  app.get<ScreenRoute>('/api/images/*', { config: { rule: 'view' } }, async (request, reply) => {
    const file = request.params['*'];
    const type = imageTypeOf(file);
    const bytes = type && isSafeName(file) ? await store.folder.readIfPresent(file) : undefined;
    if (!type || !bytes) throw new HttpError(404, 'there is no such picture in the project');
    return sendUserFile(reply, bytes, type, etagOf(bytes));
  });

  app.put<ScreenRoute>(
    '/api/screens/*',
    { config: { rule: { role: 'engineer' } }, bodyLimit: LIMITS.bytes },
    async (request, reply) => {
      const name = request.params['*'];
      const bytes = bytesOf(request);
      const existed = await live.edit(async () => {
        const present = await store.read(name);
        checkPreconditions(request, present && etagOf(present));
        openSvg(bytes);
        await store.write(name, bytes, 'save');
        return present !== undefined;
      });
      const etag = shelf.get(name)?.screen?.etag;
      return reply
        .code(existed ? 200 : 201)
        .header('etag', etag)
        .send({ name, etag });
    },
  );
}

export function bytesOf({ body }: FastifyRequest): Uint8Array {
  if (body instanceof Uint8Array) return body;
  throw new HttpError(400, 'expected the file itself as the body, with the type image/svg+xml');
}

/** RFC 9110, sections 13.1.1 and 13.1.2. */
export function checkPreconditions({ headers }: FastifyRequest, etag: string | undefined): void {
  const matches = (list: string): boolean =>
    etag !== undefined && list.split(',').some((each) => ['*', etag].includes(each.trim()));
  if (headers['if-match'] !== undefined && !matches(headers['if-match']))
    throw new HttpError(412, 'the screen has changed since you read it');
  if (headers['if-none-match'] !== undefined && matches(headers['if-none-match']))
    throw new HttpError(412, 'there is already a screen of that name');
}

export function sendUserFile(
  reply: FastifyReply,
  bytes: Uint8Array,
  type: string,
  etag: string,
): FastifyReply {
  reply.headers({ etag, 'cache-control': 'private, no-cache', 'content-security-policy': USER_FILE_POLICY });
  if (reply.request.headers['if-none-match'] === etag) return reply.code(304).send();
  return reply.type(type).send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
}
