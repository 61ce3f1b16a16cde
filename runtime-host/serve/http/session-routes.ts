import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { SessionSummary } from '../../../shared/protocol/messages.ts';
import { setSessionCookie, signedIn, secretOf } from './guard.ts';
import { HttpError, readInput } from './http-error.ts';
import { PUBLIC, SIGNED_IN } from './route-rules.ts';
import type { Services } from './services.ts';

export const LINK_PATH = '/sign-in';

const credentialsSchema = z.object({
  name: z.string().max(200),
  password: z.string().max(1000),
  replace: z.boolean().default(false),
});
const changeSchema = z.object({ current: z.string().max(1000), password: z.string().max(1000) });

export function addSessionRoutes(app: FastifyInstance, { gate, journal }: Services): void {
  app.get('/api/session', PUBLIC, (request): SessionSummary => {
    const { identity, idleUser } = request;
    const { hasUsers, users } = gate;
    const areUsersLost = (hasUsers && users.all.length === 0) || undefined;
    return { identity, idleUser, mayView: !gate.deny(request, 'view'), hasUsers, areUsersLost };
  });

  // The guard counts every request that is not a mere reading as activity.
  app.post('/api/session/activity', SIGNED_IN, (_request, reply) => reply.code(204).send());

  app.post('/api/login', PUBLIC, async (request, reply) => {
    const { name, password, replace } = readInput(
      credentialsSchema,
      request.body,
      '{ "name": …, "password": … }',
    );
    const credential = await gate.authenticate(name, password, request.ip);
    if (!credential) throw new HttpError(401, 'the name or the password is wrong');
    const [before, token] = [secretOf(request), await gate.openSession(credential)];
    // Its sockets close and ask who they are, so the browser must have the new cookie by then.
    if (replace && before !== undefined) reply.raw.once('close', () => void gate.signOut(before));
    setSessionCookie(reply, token);
    return { token };
  });

  app.post('/api/password', SIGNED_IN, async (request, reply) => {
    const { current, password } = readInput(changeSchema, request.body, '{ "current": …, "password": … }');
    const { name, roles } = signedIn(request);
    if (roles === 'all' || !gate.users.find(name)) throw new HttpError(400, 'only a user has a password');
    if (!(await gate.verify(name, current, request.ip)))
      throw new HttpError(403, 'the present password is wrong');
    await gate.users.update(name, { password });
    const token = await gate.openSession({ name, salt: gate.users.find(name)?.password.salt ?? '' });
    await journal.record({ kind: 'user', event: 'Password changed', user: name, comment: name });
    setSessionCookie(reply, token);
    return { token };
  });

  app.post('/api/logout', PUBLIC, async (request, reply) => {
    const token = secretOf(request);
    if (token !== undefined) await gate.signOut(token);
    setSessionCookie(reply, undefined);
    return reply.code(204).send();
  });

  // A link checker's HEAD request must not spend the link.
  app.get<{ Querystring: { token?: unknown } }>(
    LINK_PATH,
    { ...PUBLIC, exposeHeadRoute: false },
    async (request, reply) => {
      const token = await gate.redeemLink(String(request.query.token), request.ip);
      if (token !== undefined) setSessionCookie(reply, token);
      return reply.redirect(token !== undefined || request.identity ? '/' : '/?link=spent', 303);
    },
  );
}
