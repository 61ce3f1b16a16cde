import fastifyCookie from '@fastify/cookie';
import fastifyWebsocket from '@fastify/websocket';
import Fastify, { type FastifyInstance, type FastifyReply } from 'fastify';
import type { KeyPair } from '../../base/https.ts';
import { Throttled } from '../access/throttle.ts';
import { addAlarmRoutes } from './alarm-routes.ts';
import { addConnectionRoutes } from './connection-routes.ts';
import { addDesignerRoutes } from './designer-routes.ts';
import { addHistoryRoutes } from './history-routes.ts';
import { addJournalRoutes } from './journal-routes.ts';
import { addLibraryRoutes } from './library-routes.ts';
import { guardRoutes } from './guard.ts';
import { HttpError, toHttpError } from './http-error.ts';
import { limitRequests } from './limit-requests.ts';
import { CLIENT_LIMITS } from '../access/limits.ts';
import { addMetricsRoute } from './metrics-route.ts';
import { addPageRoutes } from './page-routes.ts';
import { addQueryRoutes } from './query-routes.ts';
import { addReportRoutes } from './report-routes.ts';
import { PUBLIC } from './route-rules.ts';
import { addScreenRoutes } from './screen-routes.ts';
import type { Services } from './services.ts';
import { addSessionRoutes } from './session-routes.ts';
import { addSocketRoute } from './socket-route.ts';
import { addTagRoutes } from './tag-routes.ts';
import { addUserRoutes } from './user-routes.ts';
import { addWorkbenchRoutes } from './workbench-routes.ts';
import { dateRequests } from './request-age.ts';

function refuseSchemas(): never {
  throw new Error('a route must check its fields with zod, not with a JSON schema');
}

export async function createServer(
  services: Services,
  allowedNames: readonly string[],
  https: KeyPair | undefined,
): Promise<FastifyInstance> {
  const answerError = (error: unknown, _request: unknown, reply: FastifyReply): void => {
    const known = toHttpError(error);
    if (!known) services.reporter.failure(error);
    if (error instanceof Throttled) reply.header('retry-after', error.seconds);
    void reply
      .code(known?.statusCode ?? 500)
      .header('cache-control', 'no-store')
      .type('application/json')
      .send({ error: known?.message ?? 'the host failed; see its log' });
  };

  const app = Fastify({
    https: https ?? null,
    forceCloseConnections: true,
    requestTimeout: CLIENT_LIMITS.requestTime,
    frameworkErrors: answerError,
    // Requests are checked with zod. This keeps Fastify from loading compilers of its own at every start.
    schemaController: { compilersFactory: { buildValidator: refuseSchemas, buildSerializer: refuseSchemas } },
  });
  await app.register(fastifyCookie);
  await app.register(fastifyWebsocket, {
    options: { maxPayload: CLIENT_LIMITS.messageBytes },
    // A polite close would wait on viewers that have gone silent.
    preClose() {
      for (const socket of app.websocketServer.clients) socket.terminate();
    },
  });
  // Whatever is not JSON is a user's file, and must arrive byte for byte.
  app.removeContentTypeParser('text/plain');
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  dateRequests(app, services.stalls);
  limitRequests(app);
  guardRoutes(app, services, allowedNames);
  app.setErrorHandler(answerError);
  app.setNotFoundHandler(() => {
    throw new HttpError(404, 'there is nothing at this address');
  });

  app.get('/api/health', PUBLIC, () => ({ status: 'ok' }));
  addSessionRoutes(app, services);
  addUserRoutes(app, services);
  addTagRoutes(app, services);
  addAlarmRoutes(app, services);
  addJournalRoutes(app, services);
  addHistoryRoutes(app, services);
  addReportRoutes(app, services);
  addQueryRoutes(app, services);
  addScreenRoutes(app, services);
  addDesignerRoutes(app, services);
  addLibraryRoutes(app, services);
  addWorkbenchRoutes(app, services);
  addConnectionRoutes(app, services);
  addSocketRoute(app, services);
  addMetricsRoute(app, services);
  await addPageRoutes(app);
  return app;
}
