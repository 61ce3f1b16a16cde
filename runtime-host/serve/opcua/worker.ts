import { StallWatch } from '../../base/stall-watch.ts';
import { serveLibrary } from '../../drivers/opcua/library-worker.ts';
import type { ServerCalls, ServerQuestions } from './calls.ts';
import { ModelServer } from './model-server.ts';

let server: ModelServer | undefined;
const stalls = new StallWatch();
stalls.start();

const calls: ServerCalls = {
  startServer: (setup) => void (server = new ModelServer(setup, host, credentials, stalls)),
  serverStarted: async () => server?.started,
  serveTags: (...page) => server?.takeTags(...page),
  serveChanges: (states) => server?.setStates(states),
  stopServer: async () => server?.stop(),
};

const { host, credentials } = serveLibrary<ServerQuestions>(calls);
