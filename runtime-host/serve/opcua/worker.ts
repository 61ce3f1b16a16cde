import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { setErrorLogger, setWarningLogger } from 'node-opcua';
import { Certificates } from '../../base/certificates.ts';
import { notConnected, type DriverListener } from '../../drivers/driver.ts';
import { outcomeOf, type HostCalls, type PackedSample, type ThreadCalls } from '../../drivers/opcua/calls.ts';
import { OpcUaClient } from '../../drivers/opcua/client.ts';
import { Credentials } from '../../drivers/opcua/credentials.ts';
import { ModelServer } from './model-server.ts';
import { StallWatch } from '../../base/stall-watch.ts';

// What matters comes back as an error, and is told in plain words.
setWarningLogger(() => undefined);
setErrorLogger(() => undefined);

const credentials = new Credentials(new Certificates(workerData as string));
const clients = new Map<number, OpcUaClient>();
let server: ModelServer | undefined;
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
  const unsent: PackedSample[] = [];
  const flush = (): void => {
    if (unsent.length > 0) void host.samples(id, unsent.splice(0));
  };
  return {
    sample: (path, value, quality, time) => {
      // What has waited through a stall is old. The new subscriptions will bring the present values.
      if (stalls.look()) return;
      if (unsent.push([path, value, quality, time]) === 1) setImmediate(flush);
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

const calls: ThreadCalls = {
  startClient: (id, settings) =>
    void clients.set(id, new OpcUaClient(settings, listenerFor(id), credentials)),
  setPoints: (id, points) => clients.get(id)?.setPoints(points),
  write: (id, point, value, deadline) => outcomeOf(() => clientOf(id).write(point, value, deadline)),
  browse: (id, node) => outcomeOf(() => clientOf(id).browse(node)),
  stopClient: async (id) => {
    await clients.get(id)?.stop();
    clients.delete(id);
  },
  startServer: (setup) => void (server = new ModelServer(setup, host, credentials, stalls)),
  serverStarted: async () => server?.started,
  serveTags: (tags, states) => server?.setTags(tags, states),
  serveChanges: (states) => server?.setStates(states),
  stopServer: async () => server?.stop(),
};

const host = createBirpc<HostCalls, ThreadCalls>(calls, {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => parentPort?.on('message', receive),
  eventNames: ['samples', 'state', 'request', 'notice', 'stalled'],
  timeout: -1,
});
