import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { HttpRoute } from '../../../shared/api/route.ts';
import type { InputName, RouteKey } from '../../../shared/api/route-types.ts';
import { ROUTES } from '../../../shared/api/routes.ts';
import type { Handlers, SocketHandler } from './handlers.ts';
import { readInput } from './read-input.ts';

/** The part of a request that each input is read from. */
const SOURCES = [
  ['query', 'query'],
  ['range', 'query'],
  ['page', 'query'],
  ['body', 'body'],
] as const satisfies (readonly [InputName, keyof FastifyRequest])[];

/** Adds every route of the table to the server, with its access rule and its body limit. */
export function registerRoutes(app: FastifyInstance, handlers: Handlers<typeof ROUTES>): void {
  for (const key of Object.keys(ROUTES) as RouteKey[]) {
    const route: HttpRoute = ROUTES[key];
    const [method = '', url = ''] = key.split(' ');
    const config = { rule: route.access };
    // `Handlers` has matched each handler with its route, which the compiler cannot follow through a loop.
    const handler: unknown = handlers[key];
    if (route.answer.kind === 'socket') {
      app.get(url, { config, websocket: true }, handler as SocketHandler);
      continue;
    }
    const handle = handler as (call: object) => unknown;
    app.route({
      method,
      url,
      config,
      bodyLimit: route.bodyLimit,
      exposeHeadRoute: !route.refusesHead,
      handler(request, reply) {
        if (route.status !== undefined) reply.code(route.status);
        const result = handle(callOf(route, request, reply));
        if (route.answer.kind !== 'nothing') return result;
        return Promise.resolve(result).then(() => reply.code(204).send());
      },
    });
  }
}

/** Makes a `RouteCall`, whose inputs are parsed when they are first read. */
function callOf(route: HttpRoute, request: FastifyRequest, reply: FastifyReply): object {
  const call = { params: request.params, request, reply };
  for (const [name, source] of SOURCES) {
    const input = route[name];
    if (!input) continue;
    let parsed: unknown;
    Object.defineProperty(call, name, { get: () => (parsed ??= readInput(input, request[source])) });
  }
  return call;
}
