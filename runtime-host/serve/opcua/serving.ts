import { isLoopback } from '../../../shared/model/loopback.ts';
import type { ProjectDefinition } from '../../../shared/model/project-schema.ts';
import { Refusal } from '../../base/refusal.ts';
import { runInSlices } from '../../base/slices.ts';
import type { StallWatch } from '../../base/stall-watch.ts';
import type { Remote } from '../../base/threads.ts';
import { LibraryThread } from '../../drivers/opcua/library-thread.ts';
import type { Plant } from '../../plant/plant.ts';
import type { ArchiveReader } from '../../records/archive/archive-reader.ts';
import type { RefusalLog } from '../../records/journal/refusal-log.ts';
import { type Gate, NOBODY } from '../access/gate.ts';
import { answerQuery } from '../queries/invoke.ts';
import type { NodeIds } from '../queries/node-ids.ts';
import type { ServerCalls, ServerQuestions, ServerSetup } from './calls.ts';
import { packSample, sendModel } from './served-tags.ts';

const RETRY_DELAY = 5000;

interface Surroundings {
  readonly plant: Plant;
  readonly stalls: StallWatch;
  readonly gate: Gate;
  readonly ids: NodeIds;
  readonly refusals: RefusalLog;
  readonly history: ArchiveReader;
  readonly host: string;
  readonly dataFolder: string;
  notice(text: string): void;
}

/** The host's end of the OPC UA server. It runs for as long as the project asks for one. */
export class OpcUaServing {
  readonly #around: Surroundings;
  #setup: ServerSetup | undefined;
  #thread: LibraryThread<ServerCalls> | undefined;
  #line: Remote<ServerCalls> | undefined;
  #turn = Promise.resolve();
  #retry: NodeJS.Timeout | undefined;
  #lastNotice = '';

  constructor(around: Surroundings) {
    this.#around = around;
    around.plant.scan.on(
      'changes',
      (tags) => void this.#line?.serveChanges(tags.filter(({ source }) => source).map(packSample)),
    );
    around.plant.scan.on('model', () => this.#sendTags());
  }

  /** Resolves once the server listens, has failed to, or has stopped. */
  configure({ name, serve, access }: Pick<ProjectDefinition, 'name' | 'serve' | 'access'>): Promise<void> {
    const { host } = this.#around;
    const { port, insecure = false } = serve?.opcua ?? {};
    const setup =
      port === undefined
        ? undefined
        : {
            name,
            host,
            port,
            offersNone: insecure || isLoopback(host),
            offersAnonymous: access.anonymous === 'view',
          };
    return JSON.stringify(setup) === JSON.stringify(this.#setup) ? this.#turn : this.#restart(setup);
  }

  stop(): Promise<void> {
    return this.#restart(undefined);
  }

  #restart(setup: ServerSetup | undefined): Promise<void> {
    this.#setup = setup;
    clearTimeout(this.#retry);
    return (this.#turn = this.#turn.then(async () => {
      const thread = this.#thread;
      this.#thread = this.#line = undefined;
      await thread?.takeLeave((line) => line.stopServer());
      await thread?.stop();
      if (setup && setup === this.#setup) await this.#start(setup);
    }));
  }

  #start(setup: ServerSetup): Promise<void> {
    const address = `opc.tcp://${setup.host}:${setup.port}`;
    return new Promise((done) => {
      const report = (fault: string | undefined): void => {
        this.#tell(
          fault === undefined
            ? `The OPC UA server is at ${address}`
            : `The OPC UA server cannot listen at ${address}: ${fault}. Trying again.`,
        );
        if (fault !== undefined && setup === this.#setup)
          this.#retry = setTimeout(() => void this.#restart(setup), RETRY_DELAY);
        done();
      };
      this.#thread = new LibraryThread('opcua-server', {
        dataFolder: this.#around.dataFolder,
        calls: this.#questions(),
        events: ['startServer', 'serveTags', 'serveChanges'],
        onStart: (line) => {
          this.#line = line;
          void line.startServer(setup);
          this.#sendTags();
          line.serverStarted().then(report, () => done());
        },
        onCrash: (cause) => {
          this.#line = undefined;
          this.#tell(`The OPC UA server has stopped: ${cause}.`);
        },
      });
      this.#thread.start();
    });
  }

  #tell(text: string): void {
    if (text !== this.#lastNotice) this.#around.notice(text);
    this.#lastNotice = text;
  }

  #sendTags(): void {
    const line = this.#line;
    const { scan } = this.#around.plant;
    const { model } = scan;
    if (line) void runInSlices(sendModel(model, line, () => this.#line === line && scan.model === model));
  }

  #questions(): ServerQuestions {
    const { plant, stalls, gate, ids, refusals, history } = this.#around;
    return {
      authenticate: (name, password, address) =>
        gate.authenticate(name, password, `OPC UA, ${address}`).catch(() => undefined),
      mayView: (credential) =>
        credential ? gate.identityOf(credential) !== null : !gate.deny(NOBODY, 'view'),
      catchUp: () => void stalls.look(),
      writeTag: async (credential, path, value, sentAt) => {
        const identity = gate.identityOf(credential);
        if (!identity) {
          await refusals.record({
            user: credential?.name,
            request: 'OPC UA write',
            path,
            reason: 'sign in first',
          });
          throw new Refusal('not-allowed', 'sign in first');
        }
        await plant.commands.change(identity, { kind: 'write', path, value }, { sentAt });
      },
      readHistory: (query) =>
        history.line(query).then(
          (line) => (line.away === undefined ? line : undefined),
          () => undefined,
        ),
      invoke: async (request) =>
        JSON.stringify((await answerQuery(parsed(request), plant.scan.model, ids)).answer),
    };
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
