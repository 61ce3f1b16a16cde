import fastifyCookie from '@fastify/cookie';
import fastifyStatic from '@fastify/static';
import fastifyWebsocket from '@fastify/websocket';
import Fastify, { type FastifyInstance, type FastifyReply } from 'fastify';
import { WEB_FOLDER } from '../../base/files/installation.ts';
import type { KeyPair } from '../../base/https.ts';
import { CLIENT_LIMITS } from '../access/limits.ts';
import { Throttled } from '../access/throttle.ts';
import { alarmHandlers } from './alarm-routes.ts';
import { connectionHandlers } from './connection-routes.ts';
import { designerHandlers } from './designer-routes.ts';
import { guardRoutes } from './guard.ts';
import { historyHandlers } from './history-routes.ts';
import { HttpError, toHttpError } from './http-error.ts';
import { journalHandlers } from './journal-routes.ts';
import { libraryHandlers } from './library-routes.ts';
import { limitRequests } from './limit-requests.ts';
import { monitoringHandlers } from './monitoring-routes.ts';
import { pageHandlers } from './page-routes.ts';
import { queryHandlers } from './query-routes.ts';
import { registerRoutes } from './register-routes.ts';
import { reportHandlers } from './report-routes.ts';
import { dateRequests } from './request-age.ts';
import { screenHandlers } from './screen-routes.ts';
import type { Services } from './services.ts';
import { sessionHandlers } from './session-routes.ts';
import { socketHandlers } from './socket-route.ts';
import { tagHandlers } from './tag-routes.ts';
import { userHandlers } from './user-routes.ts';
import { workbenchHandlers } from './workbench-routes.ts';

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
  await app.register(fastifyStatic, {
    root: WEB_FOLDER,
    serve: false,
    cacheControl: false,
    preCompressed: true,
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

  registerRoutes(app, {
    ...sessionHandlers(services),
    ...userHandlers(services),
    ...tagHandlers(services),
    ...alarmHandlers(services),
    ...journalHandlers(services),
    ...historyHandlers(services),
    ...reportHandlers(services),
    ...queryHandlers(services),
    ...screenHandlers(services),
    ...designerHandlers(services),
    ...libraryHandlers(services),
    ...workbenchHandlers(services),
    ...connectionHandlers(services),
    ...socketHandlers(app, services),
    ...monitoringHandlers(services),
    ...pageHandlers(),
  });
  return app;
}
