import type { SESSION_ROUTES } from '../../../shared/api/sessions.ts';
import { secretOf, setSessionCookie, signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

export function sessionHandlers({ gate, journal }: Services): Handlers<typeof SESSION_ROUTES> {
  return {
    'GET /api/session': ({ request }) => {
      const { identity, idleUser } = request;
      const { hasUsers, users } = gate;
      const areUsersLost = (hasUsers && users.all.length === 0) || undefined;
      return { identity, idleUser, mayView: !gate.deny(request, 'view'), hasUsers, areUsersLost };
    },

    // The guard counts every request that is not a mere reading as activity.
    'POST /api/session/activity': () => undefined,

    'POST /api/login': async ({ body, request, reply }) => {
      const { name, password, replace } = body;
      const credential = await gate.authenticate(name, password, request.ip);
      if (!credential) throw new HttpError(401, 'the name or the password is wrong');
      const before = secretOf(request);
      const token = await gate.openSession(credential);
      // The old session's sockets close and ask who they are, so the browser must have the new cookie by then.
      if (replace && before !== undefined) reply.raw.once('close', () => void gate.signOut(before));
      setSessionCookie(reply, token);
      return { token };
    },

    'POST /api/password': async ({ body, request, reply }) => {
      const { current, password } = body;
      const { name, roles } = signedIn(request);
      if (roles === 'all' || !gate.users.find(name)) throw new HttpError(400, 'only a user has a password');
      if (!(await gate.verify(name, current, request.ip)))
        throw new HttpError(403, 'the present password is wrong');
      await gate.users.update(name, { password });
      const token = await gate.openSession({ name, salt: gate.users.find(name)?.password.salt ?? '' });
      await journal.record({ kind: 'user', event: 'Password changed', user: name, comment: name });
      setSessionCookie(reply, token);
      return { token };
    },

    'POST /api/logout': async ({ request, reply }) => {
      const token = secretOf(request);
      if (token !== undefined) await gate.signOut(token);
      setSessionCookie(reply, undefined);
    },

    'GET /sign-in': async ({ query, request, reply }) => {
      const token = await gate.redeemLink(query.token, request.ip);
      if (token !== undefined) setSessionCookie(reply, token);
      return reply.redirect(token !== undefined || request.identity ? '/' : '/?link=spent', 303);
    },
  };
}
