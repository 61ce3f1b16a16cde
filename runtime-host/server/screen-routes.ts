import type { FastifyInstance } from 'fastify';
import { formatProblem } from '../../shared/model/problem.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';
import { hasRole } from '../../shared/model/roles.ts';
import { USER_FILE_POLICY } from './guard.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

interface ScreenRoute {
  Params: { '*': string };
}

export function addScreenRoutes(app: FastifyInstance, { live }: Services): void {
  const { shelf } = live.project;

  app.get('/api/project', { config: { rule: 'view' } }, ({ identity }) =>
    live.summary(hasRole(identity, 'engineer')),
  );

  app.get<ScreenRoute>('/api/screens/*', { config: { rule: 'view' } }, (request, reply) => {
    const name = request.params['*'];
    const { screen, fault } = shelf.get(name) ?? {};
    if (!screen && fault) throw new HttpError(422, formatProblem({ ...fault, file: `screens/${name}.svg` }));
    if (!screen) throw new HttpError(404, `there is no screen "${name}"${suggestName(name, shelf.names)}`);
    reply.headers({
      etag: screen.etag,
      'cache-control': 'private, no-cache',
      'content-security-policy': USER_FILE_POLICY,
    });
    if (request.headers['if-none-match'] === screen.etag) return reply.code(304).send();
    return reply.type('image/svg+xml').send(Buffer.from(screen.bytes));
  });
}
