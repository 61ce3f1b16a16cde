import type { FastifyInstance } from 'fastify';
import { Allowance } from '../access/allowance.ts';
import { CLIENT_LIMITS } from '../access/limits.ts';

const MOST_ADDRESSES = 10_000;

export function limitRequests(app: FastifyInstance): void {
  const byAddress = new Map<string, Allowance>();
  app.addHook('onRequest', async ({ ip }, reply) => {
    if (byAddress.size >= MOST_ADDRESSES) byAddress.clear();
    const allowance = byAddress.get(ip) ?? new Allowance(CLIENT_LIMITS.requests);
    byAddress.set(ip, allowance);
    if (allowance.spend()) return;
    await reply
      .code(429)
      .header('retry-after', 1)
      .send({ error: `one address may make ${CLIENT_LIMITS.requests.perSecond} requests a second` });
  });
}
