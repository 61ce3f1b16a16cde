import { StallWatch } from '../../base/stall-watch.ts';
import { type DriverListener, notConnected } from '../driver.ts';
import type { ClientCalls, ClientReports, PointSample } from './calls.ts';
import { OpcUaClient } from './client.ts';
import { serveLibrary } from './library-worker.ts';

const clients = new Map<number, OpcUaClient>();
const stalls = new StallWatch();
stalls.on('stall', () => clients.forEach((client) => client.subscribeAgain()));
stalls.start();

function clientOf(id: number): OpcUaClient {
  const client = clients.get(id);
  if (!client) throw notConnected('the connection was closed');
  return client;
}

/** Samples go over in batches, and before any state that follows them. */
function listenerFor(id: number): DriverListener {
  const unsent: PointSample[] = [];
  const flush = (): void => {
    if (unsent.length > 0) void host.samples(id, unsent.splice(0));
  };
  return {
    sample: (point, value, quality, time) => {
      // What has waited through a stall is old. The new subscriptions will bring the present values.
      if (stalls.look()) return;
      if (unsent.push([point, value, quality, time]) === 1) setImmediate(flush);
    },
    state: (...state) => {
      flush();
      void host.state(id, ...state);
    },
    stalled: () => {
      flush();
      void host.stalled(id);
    },
    request: (...request) => void host.request(id, ...request),
    notice: (text) => void host.notice(id, text),
  };
}

const calls: ClientCalls = {
  startClient: (id, settings) =>
    void clients.set(id, new OpcUaClient(settings, listenerFor(id), credentials)),
  addPoints: (id, points) => clients.get(id)?.addPoints(points),
  changePoints: (id, removed) => clients.get(id)?.changePoints(removed),
  refresh: (id) => clients.get(id)?.refresh(),
  write: (id, point, value, deadline) => clientOf(id).write(point, value, deadline),
  browse: (id, node) => clientOf(id).browse(node),
  stopClient: async (id) => {
    await clients.get(id)?.stop();
    clients.delete(id);
  },
};

const { host, credentials } = serveLibrary<ClientReports>(calls, [
  'samples',
  'state',
  'request',
  'notice',
  'stalled',
]);
