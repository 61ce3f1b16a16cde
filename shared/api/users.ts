import { z } from 'zod';
import type { TokenSummary, UserList } from '../protocol/users.ts';
import { ADMIN, expecting, json, NOTHING, type RouteTable } from './route.ts';

const roles = z.array(z.string()).max(100);
const password = z.string().max(1000);
const newToken = z.object({ name: z.string(), roles, expires: z.iso.datetime({ offset: true }).optional() });

export const USER_ROUTES = {
  'GET /api/users': {
    summary: 'List the users, and the roles that they can have',
    access: ADMIN,
    answer: json<UserList>(),
  },
  'POST /api/users': {
    summary: 'Add a user',
    access: ADMIN,
    body: expecting(
      '{ "name": …, "roles": […], "password": … }',
      z.object({ name: z.string(), roles, password }),
    ),
    status: 201,
    answer: json(z.object({ name: z.string(), roles })),
  },
  'PATCH /api/users/:name': {
    summary: "Change a user's roles or password",
    access: ADMIN,
    body: expecting(
      '"roles", "password" or both',
      z
        .strictObject({ roles: roles.optional(), password: password.optional() })
        .refine((given) => Object.keys(given).length > 0),
    ),
    answer: NOTHING,
  },
  'DELETE /api/users/:name': { summary: 'Remove a user', access: ADMIN, answer: NOTHING },
  'GET /api/tokens': {
    summary: 'List the API tokens',
    access: ADMIN,
    answer: json<{ tokens: readonly TokenSummary[] }>(),
  },
  'POST /api/tokens': {
    summary: 'Create an API token',
    access: ADMIN,
    body: expecting('{ "name": …, "roles": […] }, and "expires" in ISO 8601 if it does', newToken),
    status: 201,
    answer: json(newToken.extend({ token: z.string() })),
  },
  'DELETE /api/tokens/:name': { summary: 'Revoke an API token', access: ADMIN, answer: NOTHING },
} satisfies RouteTable;
