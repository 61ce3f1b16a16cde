import type { FastifyInstance } from 'fastify';
import { HEARTBEAT_PERIOD, SOCKET_PATH } from '../../../shared/protocol/messages.ts';
import { digestOfPages } from '../../base/files/installation.ts';
import { AlarmFeed } from '../socket/alarm-feed.ts';
import { secretOf } from './guard.ts';
import { CLIENT_LIMITS } from '../access/limits.ts';
import { VIEW } from './route-rules.ts';
import type { Services } from './services.ts';
import { Subscriptions } from '../socket/subscriptions.ts';
import { ViewerSocket } from '../socket/viewer-socket.ts';

const TRY_AGAIN_LATER = 1013;

export function addSocketRoute(app: FastifyInstance, services: Services): void {
  const hub = new Subscriptions(services.plant.scan);
  const alarms = new AlarmFeed(
    services.plant.scan.alarms.ledger,
    services.journal,
    services.archive.archivist,
  );
  const build = digestOfPages();
  const viewers = new Set<ViewerSocket>();

  app.get(SOCKET_PATH, { websocket: true, ...VIEW }, (socket, request) => {
    if (viewers.size >= CLIENT_LIMITS.sockets) {
      socket.close(TRY_AGAIN_LATER, 'too many viewers');
      return;
    }
    const viewer = new ViewerSocket(socket, secretOf(request), services, { hub, alarms, build });
    viewers.add(viewer);
    socket.on('close', () => viewers.delete(viewer));
  });

  services.live.on('change', () => {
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
}
