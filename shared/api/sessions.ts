import { z } from 'zod';
import type { SessionSummary } from '../protocol/messages.ts';
import { expecting, json, NOTHING, REDIRECT, type RouteTable } from './route.ts';

const password = z.string().max(1000);
const TOKEN = json(z.object({ token: z.string() }));

export const LINK_PATH = '/sign-in';

export const SESSION_ROUTES = {
  'GET /api/session': { summary: 'Say who is signed in', access: 'public', answer: json<SessionSummary>() },
  'POST /api/session/activity': {
    summary: 'Put off the idle sign-out',
    access: 'signed-in',
    answer: NOTHING,
  },
  'POST /api/login': {
    summary: 'Sign in',
    access: 'public',
    body: expecting(
      '{ "name": …, "password": … }',
      z.object({ name: z.string().max(200), password, replace: z.boolean().default(false) }),
    ),
    answer: TOKEN,
  },
  'POST /api/password': {
    summary: "Change one's own password",
    access: 'signed-in',
    body: expecting('{ "current": …, "password": … }', z.object({ current: password, password })),
    answer: TOKEN,
  },
  'POST /api/logout': { summary: 'End the session', access: 'public', answer: NOTHING },
  [`GET ${LINK_PATH}` as const]: {
    summary: 'Sign in with the one-time link of a project that has no users',
    access: 'public',
    query: expecting('a "token"', z.object({ token: z.coerce.string().default('') })),
    answer: REDIRECT,
    // A link checker's HEAD request must not spend the link.
    refusesHead: true,
  },
} satisfies RouteTable;
