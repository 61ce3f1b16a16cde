import type { Registry } from 'prom-client';
import type { MONITORING_ROUTES } from '../../../shared/api/monitoring.ts';
import type { Handlers } from './handlers.ts';
import type { Services } from './services.ts';

export function monitoringHandlers(services: Services): Handlers<typeof MONITORING_ROUTES> {
  // Watching the process has a cost, which a host that nobody scrapes need not pay.
  let registry: Promise<Registry> | undefined;
  return {
    'GET /api/health': () => ({ status: 'ok' }),

    'GET /metrics': async ({ request: { server }, reply }) => {
      const metrics = await (registry ??= import('./metrics.ts').then(({ createMetrics }) =>
        createMetrics(services, () => server.websocketServer.clients.size),
      ));
      return reply.type(metrics.contentType).send(await metrics.metrics());
    },
  };
}
