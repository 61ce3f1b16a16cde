import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { AccessRule, Identity } from '../../../shared/model/roles.ts';
import type { Caller } from '../access/gate.ts';
import { faultInOrigin } from '../access/origins.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

export interface RouteRule {
  readonly method: string;
  readonly url: string;
  readonly rule: AccessRule;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    rule?: AccessRule;
  }
  interface FastifyRequest {
    identity: Identity | null;
    idleUser: Caller['idleUser'];
  }
  interface FastifyInstance {
    routeRules: RouteRule[];
  }
}

const SECURITY_HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; font-src 'self' data:; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'x-dns-prefetch-control': 'off',
  'cache-control': 'no-store',
};

/** For a user's file that is opened at its own address: it draws, but runs nothing and loads nothing from outside. */
export const USER_FILE_POLICY =
  "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

/** A browser keeps a cookie for 400 days at most. The host ends an idle session sooner. */
const COOKIE_SECONDS = 400 * 86_400;

/** Cookies ignore ports, so two hosts on one machine need different names. */
function cookieName(request: FastifyRequest): string {
  return `mnemo_${request.raw.socket.localPort ?? ''}`;
}

function bearerOf(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

export function secretOf(request: FastifyRequest): string | undefined {
  return bearerOf(request) ?? request.cookies[cookieName(request)];
}

/** Given `undefined`, it clears the cookie. */
export function setSessionCookie(reply: FastifyReply, token: string | undefined): void {
  const options = { path: '/', httpOnly: true, sameSite: 'strict', secure: 'auto' } as const;
  reply.setCookie(cookieName(reply.request), token ?? '', {
    ...options,
    maxAge: token === undefined ? 0 : COOKIE_SECONDS,
  });
}

export function signedIn(request: FastifyRequest): Identity {
  if (!request.identity) throw new HttpError(401, 'sign in first');
  return request.identity;
}

/** Puts the gate before every route. A route that declares no rule cannot be added. */
export function guardRoutes(
  app: FastifyInstance,
  { gate, refusals }: Pick<Services, 'gate' | 'refusals'>,
  allowedNames: readonly string[],
): void {
  app.decorateRequest('identity', null);
  app.decorateRequest('idleUser');
  app.decorate('routeRules', []);

  app.addHook('onRoute', ({ method, url, config }) => {
    if (config?.rule === undefined)
      throw new Error(
        `${String(method)} ${url} declares no access rule; enter it in the table in shared/api.`,
      );
    for (const each of [method].flat()) app.routeRules.push({ method: each, url, rule: config.rule });
  });

  app.addHook('onRequest', async (request, reply) => {
    reply.headers(SECURITY_HEADERS);
    const refusal = admit(request);
    const { method, identity, idleUser } = request;
    const isReading = method === 'GET' || method === 'HEAD';
    if (!refusal) {
      if (!isReading) gate.noteActivity(secretOf(request));
      return;
    }
    // To be asked to sign in before looking is how every visit starts.
    if (!isReading || refusal.statusCode !== 401) {
      const [address = ''] = request.url.split('?');
      const path = address.startsWith('/api/tags/')
        ? (request.params as Record<string, string>)['*']
        : undefined;
      await refusals.record({
        user: identity?.name ?? idleUser,
        request: `${method} ${address}`,
        path,
        reason: refusal.message,
      });
    }
    throw refusal;
  });

  function admit(request: FastifyRequest): HttpError | undefined {
    const foreign = faultInOrigin(request.headers.host, request.headers.origin, allowedNames);
    if (foreign) return new HttpError(403, foreign);
    const rule = request.is404 ? 'public' : request.routeOptions.config.rule;
    const caller = gate.identify(secretOf(request));
    Object.assign(request, caller);
    if (
      !caller.identity &&
      caller.idleUser === undefined &&
      rule !== 'public' &&
      bearerOf(request) !== undefined
    ) {
      return new HttpError(401, 'the token is not valid; sign in again');
    }
    const denial = gate.deny(caller, rule);
    return denial && new HttpError(denial.status, denial.message);
  }
}
