import type { FastifyInstance } from 'fastify';
import type { Registry } from 'prom-client';
import { VIEW } from './route-rules.ts';
import type { Services } from './services.ts';

export function addMetricsRoute(app: FastifyInstance, services: Services): void {
  // Watching the process has a cost, which a host that nobody scrapes need not pay.
  let registry: Promise<Registry> | undefined;
  app.get('/metrics', VIEW, async (_request, reply) => {
    const metrics = await (registry ??= import('./metrics.ts').then(({ createMetrics }) =>
      createMetrics(services, () => app.websocketServer.clients.size),
    ));
    return reply.type(metrics.contentType).send(await metrics.metrics());
  });
}
