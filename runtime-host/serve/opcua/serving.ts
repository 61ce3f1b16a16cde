import type { ProjectDefinition } from '../../../shared/model/project-schema.ts';
import { ROOT_PATH } from '../../../shared/model/tag-path.ts';
import { NOBODY, type Gate } from '../access/gate.ts';
import type { ArchiveReader } from '../../records/archive/archive-reader.ts';
import type { RefusalLog } from '../../records/journal/refusal-log.ts';
import type { Plant } from '../../plant/plant.ts';
import { Refusal } from '../../base/refusal.ts';
import type { StallWatch } from '../../base/stall-watch.ts';
import type { Tag } from '../../plant/model/tag.ts';
import { answerQuery } from '../queries/invoke.ts';
import type { NodeIds } from '../queries/node-ids.ts';
import type { Remote } from '../../base/threads.ts';
import type { PackedSample } from '../../drivers/opcua/calls.ts';
import { isLoopback } from '../../../shared/model/loopback.ts';
import { LibraryThread } from '../../drivers/opcua/library-thread.ts';
import type { ServedTag, ServerCalls, ServerQuestions, ServerSetup } from './calls.ts';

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

const packed = ({ path, state: { value, quality, time } }: Tag): PackedSample => [path, value, quality, time];

function served({ description, source }: Tag): ServedTag {
  const stored = source?.kind === 'device' && 'as' in source.point.address ? source.point.address.as : '';
  return description.dataType === 'int' && /64|uint32/.test(stored)
    ? { ...description, isWide: true }
    : description;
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
      (tags) => void this.#line?.serveChanges(tags.filter(({ source }) => source).map(packed)),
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
    if (!this.#line) return;
    const { model } = this.#around.plant.scan;
    const tags = [...model.tags.values()].filter(({ path }) => path !== ROOT_PATH);
    const describe = (tag: Tag): ServedTag => ({
      ...served(model.find(tag.path) ?? tag),
      ...tag.description,
    });
    void this.#line.serveTags(tags.map(describe), tags.filter(({ source }) => source).map(packed));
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
