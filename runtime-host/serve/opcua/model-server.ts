import { hostname } from 'node:os';
import {
  DataType,
  DataValue,
  type ISessionContext,
  MessageSecurityMode,
  type OPCUACertificateManager,
  SecurityPolicy,
  StaticCertificateChainProvider,
  type StatusCode,
  StatusCodes,
} from 'node-opcua';
import type { RefusalKind } from '../../../shared/model/orders.ts';
import { SERVICE } from '../../../shared/model/tag-path.ts';
import { VERSION } from '../../base/files/installation.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { Refusal } from '../../base/refusal.ts';
import type { StallWatch } from '../../base/stall-watch.ts';
import type { Credentials } from '../../drivers/opcua/credentials.ts';
import type { PackedSample, PagePlace, ServedTag, ServerSetup } from './calls.ts';
import { GuardedServer, type HostLine } from './guarded-server.ts';
import { TagNodes, takeWrites, type Writer } from './tag-nodes.ts';

const REVIEW_PERIOD = 1000;
const MOST_SESSIONS = 50;
const INVOKE = 'InvokeFromJSON';

const REFUSALS: Readonly<Record<RefusalKind, StatusCode>> = {
  'unknown-tag': StatusCodes.BadNodeIdUnknown,
  'not-allowed': StatusCodes.BadUserAccessDenied,
  'bad-value': StatusCodes.BadOutOfRange,
  'device-lost': StatusCodes.BadNoCommunication,
  'device-refused': StatusCodes.BadDeviceFailure,
  unconfirmed: StatusCodes.BadTimeout,
};

/** Serves the model. It listens only once it has the first values, so that no client finds an empty tree. */
export class ModelServer {
  /** Resolves to why it cannot listen, if it cannot. */
  readonly started: Promise<string | undefined>;
  readonly #host: HostLine;
  #hasModel: (() => void) | undefined;
  readonly #firstModel = new Promise<void>((resolve) => (this.#hasModel = resolve));
  #server: GuardedServer | undefined;
  #nodes: TagNodes | undefined;
  #tags: readonly ServedTag[] = [];
  /** What has come before there are nodes for it. */
  readonly #early = new Map<string, PackedSample>();
  /** The pages so far of a model that has yet to be served. */
  #coming: { readonly tags: ServedTag[]; readonly states: Map<string, PackedSample> } | undefined;
  #review: NodeJS.Timeout | undefined;

  constructor(setup: ServerSetup, host: HostLine, credentials: Credentials, stalls: StallWatch) {
    this.#host = host;
    this.started = this.#start(setup, credentials, stalls).then(() => undefined, plainCause);
  }

  takeTags(
    tags: readonly ServedTag[],
    states: readonly PackedSample[],
    { isFirst, isLast }: PagePlace,
  ): void {
    const coming =
      isFirst || !this.#coming ? { tags: [], states: new Map<string, PackedSample>() } : this.#coming;
    this.#coming = coming;
    this.#coming.tags.push(...tags);
    for (const state of states) coming.states.set(state[0], state);
    if (!isLast) return;
    this.#coming = undefined;
    this.#setTags(coming.tags, [...coming.states.values()]);
  }

  #setTags(tags: readonly ServedTag[], states: readonly PackedSample[]): void {
    this.#tags = tags;
    this.#hasModel?.();
    this.#nodes?.setTags(tags);
    this.setStates(states);
  }

  setStates(states: Iterable<PackedSample>): void {
    for (const state of states) {
      this.#coming?.states.set(state[0], state);
      if (this.#nodes) this.#nodes.setState(state);
      else this.#early.set(state[0], state);
    }
  }

  async stop(): Promise<void> {
    this.#hasModel?.();
    await this.started;
    clearInterval(this.#review);
    this.#nodes = undefined;
    await this.#server?.shutdown(0).catch(() => undefined);
  }

  async #start(
    { name, host, port, offersNone, offersAnonymous }: ServerSetup,
    credentials: Credentials,
    stalls: StallWatch,
  ): Promise<void> {
    const { applicationUri, keys } = await credentials.own();
    const { None, Sign, SignAndEncrypt } = MessageSecurityMode;
    // The library's types ask for its file-based store, though it takes any.
    const createStore = (): OPCUACertificateManager =>
      credentials.createStore() as unknown as OPCUACertificateManager;
    const server = (this.#server = new GuardedServer(
      {
        host,
        port,
        hostname: host === '0.0.0.0' || host === '::' ? hostname() : host.includes(':') ? `[${host}]` : host,
        allowAnonymous: offersAnonymous,
        securityModes: [...(offersNone ? [None] : []), Sign, SignAndEncrypt],
        securityPolicies: [
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep,
          SecurityPolicy.Aes256_Sha256_RsaPss,
        ],
        certificateKeyPairProvider: keys,
        serverCertificateManager: createStore(),
        // It is only started and stopped. Left out, the library would make one in the user's home.
        userCertificateManager: createStore(),
        serverInfo: { applicationUri, applicationName: { text: name }, productUri: 'urn:mnemo' },
        buildInfo: {
          productName: 'Mnemo',
          productUri: 'urn:mnemo',
          manufacturerName: 'Mnemo',
          softwareVersion: VERSION,
        },
        maxConnectionsPerEndpoint: MOST_SESSIONS,
        serverCapabilities: { maxSessions: MOST_SESSIONS },
      },
      this.#host,
      stalls,
    ));
    await server.initialize();
    // The library's endpoints look for key files, whatever the server was given.
    for (const endpoint of server.endpoints)
      endpoint.setCertificateProvider(
        new StaticCertificateChainProvider(keys.getCertificateChain(), keys.getPrivateKey()),
      );
    await this.#firstModel;
    const namespace = server.engine.addressSpace?.getOwnNamespace();
    if (!namespace) throw new Error('the library has made no address space');
    const nodes = (this.#nodes = new TagNodes(
      namespace,
      (tag) => this.#writerFor(server, tag),
      ({ path }) =>
        (query) =>
          this.#host.readHistory({ ...query, path }),
    ));
    this.#setTags(this.#tags, [...this.#early.values()]);
    this.#early.clear();

    // Each session reads the answer to its own request.
    const answers = new WeakMap<object, string>();
    const invoke = namespace.addVariable({
      componentOf: nodes.find(SERVICE),
      nodeId: `s=${SERVICE}.${INVOKE}`,
      browseName: INVOKE,
      dataType: DataType.String,
      minimumSamplingInterval: 100,
    });
    const readValue = (context?: ISessionContext | null): DataValue =>
      new DataValue({
        value: { dataType: DataType.String, value: answers.get(context?.session ?? answers) ?? '' },
        sourceTimestamp: new Date(),
      });
    Object.assign(invoke, { readValue });
    takeWrites(invoke, async ({ session }, request) => {
      answers.set(session ?? answers, await this.#host.invoke(String(request)));
      return StatusCodes.Good;
    });

    await server.start();
    this.#review = setInterval(() => void server.review().catch(() => undefined), REVIEW_PERIOD);
  }

  #writerFor(server: GuardedServer, { path, dataType, writeRole }: ServedTag): Writer {
    const kind = dataType === 'string' ? 'string' : dataType === 'bool' ? 'boolean' : 'number';
    return async ({ session }, value, written) => {
      if (writeRole === undefined) return StatusCodes.BadNotWritable;
      if (typeof value !== kind) return StatusCodes.BadTypeMismatch;
      return server.intake.dated(written, async (sentAt) => {
        try {
          await this.#host.writeTag(server.credentialOf(session), path, value, sentAt);
          return StatusCodes.Good;
        } catch (error) {
          if (error instanceof Refusal) return REFUSALS[error.kind];
          throw error;
        }
      });
    };
  }
}
