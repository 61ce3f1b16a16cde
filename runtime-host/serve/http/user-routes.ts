import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { MNEMO } from '../../../shared/document/namespaces.ts';
import { BUILT_IN_ROLES } from '../../../shared/model/roles.ts';
import type { UserList } from '../../../shared/protocol/users.ts';
import type { LiveProject } from '../../project/live-project.ts';
import { signedIn } from './guard.ts';
import { HttpError, readInput } from './http-error.ts';
import { ADMIN } from './route-rules.ts';
import type { Services } from './services.ts';

interface Named {
  Params: { name: string };
}

const roles = z.array(z.string()).max(100);
const userSchema = z.object({ name: z.string(), roles, password: z.string().max(1000) });
const updateSchema = z
  .strictObject({ roles: roles.optional(), password: z.string().max(1000).optional() })
  .refine((given) => Object.keys(given).length > 0);
const tokenSchema = z.object({
  name: z.string(),
  roles,
  expires: z.iso.datetime({ offset: true }).optional(),
});

/** The roles that `writable` and `m:access` ask for. */
function rolesNamedIn({ loaded, project }: LiveProject): string[] {
  const named = new Set<string | undefined>();
  for (const { writeRole } of loaded.model.descriptions()) named.add(writeRole);
  for (const { document } of project.shelf.screens)
    for (const element of document.root.subtree())
      if (element.is('access', MNEMO)) named.add(element.attributes.role);
  return [...named].filter((role) => role !== undefined).sort();
}

export function addUserRoutes(app: FastifyInstance, { gate, journal, live }: Services): void {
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

  app.get('/api/users', ADMIN, (): UserList => ({
    users: users.all.map(({ name, roles }) => ({ name, roles })),
    roles: [
      ...new Set([...BUILT_IN_ROLES, ...rolesNamedIn(live), ...users.all.flatMap((user) => user.roles)]),
    ],
  }));

  app.post('/api/users', ADMIN, async (request, reply) => {
    const { name, roles, password } = readInput(
      userSchema,
      request.body,
      '{ "name": …, "roles": […], "password": … }',
    );
    // The one-time link ends with the first user, and nobody would be left to add a second.
    if (!gate.hasUsers && !roles.includes('admin'))
      throw new HttpError(409, 'the first user needs the role "admin"');
    await users.add(name, roles, password);
    await record(request, 'User added', name, roles);
    return reply.code(201).send({ name, roles });
  });

  app.patch<Named>('/api/users/:name', ADMIN, async (request, reply) => {
    const [{ name }, news] = [
      request.params,
      readInput(updateSchema, request.body, '"roles", "password" or both'),
    ];
    await users.update(name, news);
    if (news.roles) await record(request, 'Roles changed', name, news.roles);
    if (news.password !== undefined) await record(request, 'Password changed', name);
    return reply.code(204).send();
  });

  app.delete<Named>('/api/users/:name', ADMIN, async (request, reply) => {
    await users.remove(request.params.name);
    await record(request, 'User removed', request.params.name);
    return reply.code(204).send();
  });

  app.get('/api/tokens', ADMIN, () => ({ tokens: tokens.all }));

  app.post('/api/tokens', ADMIN, async (request, reply) => {
    const given = readInput(
      tokenSchema,
      request.body,
      '{ "name": …, "roles": […] }, and "expires" in ISO 8601 if it does',
    );
    if (Date.parse(given.expires ?? '') <= Date.now()) throw new HttpError(400, '"expires" is in the past');
    const token = await tokens.issue({ ...given, createdBy: signedIn(request).name });
    await record(request, 'Token created', given.name, given.roles);
    return reply.code(201).send({ ...given, token });
  });

  app.delete<Named>('/api/tokens/:name', ADMIN, async (request, reply) => {
    await tokens.revoke(request.params.name);
    await record(request, 'Token revoked', request.params.name);
    return reply.code(204).send();
  });
}
