import type { FastifyInstance } from 'fastify';
import type { SOCKET_ROUTES } from '../../../shared/api/socket.ts';
import { HEARTBEAT_PERIOD } from '../../../shared/protocol/messages.ts';
import { digestOfPages } from '../../base/files/installation.ts';
import { CLIENT_LIMITS } from '../access/limits.ts';
import { AlarmFeed } from '../socket/alarm-feed.ts';
import { Subscriptions } from '../socket/subscriptions.ts';
import { ViewerSocket } from '../socket/viewer-socket.ts';
import { secretOf } from './guard.ts';
import type { Handlers } from './handlers.ts';
import type { Services } from './services.ts';

const TRY_AGAIN_LATER = 1013;

export function socketHandlers(app: FastifyInstance, services: Services): Handlers<typeof SOCKET_ROUTES> {
  const hub = new Subscriptions(services.plant.scan);
  const alarms = new AlarmFeed(
    services.plant.scan.alarms.ledger,
    services.journal,
    services.archive.archivist,
  );
  const build = digestOfPages();
  const viewers = new Set<ViewerSocket>();

  services.project.on('change', () => {
    for (const viewer of viewers) viewer.sendProject();
  });

  const stopBeating = services.stalls.clock.every(HEARTBEAT_PERIOD, () => {
    // Values go first: a heartbeat tells the viewer that it is up to date.
    hub.flush();
    alarms.flush();
    for (const viewer of viewers) viewer.beat();
  });

  app.addHook('onClose', (_app, done) => {
    stopBeating();
    done();
  });

  return {
    'GET /api/socket': (socket, request) => {
      if (viewers.size >= CLIENT_LIMITS.sockets) {
        socket.close(TRY_AGAIN_LATER, 'too many viewers');
        return;
      }
      const viewer = new ViewerSocket(socket, secretOf(request), services, { hub, alarms, build });
      viewers.add(viewer);
      socket.on('close', () => viewers.delete(viewer));
    },
  };
}
