import type { FastifyRequest } from 'fastify';
import type { USER_ROUTES } from '../../../shared/api/users.ts';
import { BUILT_IN_ROLES } from '../../../shared/model/roles.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

export function userHandlers({ gate, journal, project }: Services): Handlers<typeof USER_ROUTES> {
  const { users, tokens } = gate;
  const record = (
    request: FastifyRequest,
    event: string,
    name: string,
    given?: readonly string[],
  ): Promise<unknown> =>
    journal.record({
      kind: 'user',
      event,
      user: signedIn(request).name,
      comment: given ? `${name}: ${given.join(', ')}` : name,
    });

  return {
    'GET /api/users': async () => {
      const named = await project.ask((calls) => calls.namedRoles());
      return {
        users: users.all.map(({ name, roles }) => ({ name, roles })),
        roles: [...new Set([...BUILT_IN_ROLES, ...named, ...users.all.flatMap((user) => user.roles)])],
      };
    },

    'POST /api/users': async ({ body, request }) => {
      const { name, roles, password } = body;
      // The one-time link ends with the first user, and nobody would be left to add a second.
      if (!gate.hasUsers && !roles.includes('admin'))
        throw new HttpError(409, 'the first user needs the role "admin"');
      await users.add(name, roles, password);
      await record(request, 'User added', name, roles);
      return { name, roles };
    },

    'PATCH /api/users/:name': async ({ params, body: news, request }) => {
      const { name } = params;
      await users.update(name, news);
      if (news.roles) await record(request, 'Roles changed', name, news.roles);
      if (news.password !== undefined) await record(request, 'Password changed', name);
    },

    'DELETE /api/users/:name': async ({ params, request }) => {
      await users.remove(params.name);
      await record(request, 'User removed', params.name);
    },

    'GET /api/tokens': () => ({ tokens: tokens.all }),

    'POST /api/tokens': async ({ body: given, request }) => {
      if (Date.parse(given.expires ?? '') <= Date.now()) throw new HttpError(400, '"expires" is in the past');
      const token = await tokens.issue({ ...given, createdBy: signedIn(request).name });
      await record(request, 'Token created', given.name, given.roles);
      return { ...given, token };
    },

    'DELETE /api/tokens/:name': async ({ params, request }) => {
      await tokens.revoke(params.name);
      await record(request, 'Token revoked', params.name);
    },
  };
}
