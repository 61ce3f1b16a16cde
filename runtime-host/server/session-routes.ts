import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { SessionSummary } from '../../shared/protocol/messages.ts';
import { setSessionCookie, tokenOf } from './guard.ts';
import { HttpError, readInput } from './http-error.ts';
import type { Services } from './services.ts';

export const LINK_PATH = '/sign-in';

const credentialsSchema = z.object({ name: z.string().max(200), password: z.string().max(1000) });

export function addSessionRoutes(app: FastifyInstance, { gate }: Services): void {
  const open = { config: { rule: 'public' } } as const;

  app.get('/api/session', open, ({ identity }): SessionSummary => {
    return { identity, mayView: !gate.deny(identity, 'view'), hasUsers: gate.hasUsers };
  });

  app.post('/api/login', open, async (request, reply) => {
    const { name, password } = readInput(credentialsSchema, request.body, '{ "name": …, "password": … }');
    const token = await gate.signIn(name, password);
    if (token === undefined) throw new HttpError(401, 'the name or the password is wrong');
    setSessionCookie(reply, token);
    return { token };
  });

  app.post('/api/logout', open, async (request, reply) => {
    const token = tokenOf(request);
    if (token !== undefined) await gate.signOut(token);
    setSessionCookie(reply, undefined);
    return reply.code(204).send();
  });

  // A link checker's HEAD request must not spend the link.
  app.get<{ Querystring: { token?: unknown } }>(
    LINK_PATH,
    { ...open, exposeHeadRoute: false },
    async (request, reply) => {
      const token = await gate.redeemLink(String(request.query.token));
      if (token !== undefined) setSessionCookie(reply, token);
      return reply.redirect(token !== undefined || request.identity ? '/' : '/?link=spent', 303);
    },
  );
}
