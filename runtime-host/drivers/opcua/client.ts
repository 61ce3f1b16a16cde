import type { Socket } from 'node:net';
import {
  AttributeIds,
  type ClientSession,
  ClientTCP_transport,
  DataType,
  type IClientTransportFactory,
  MessageSecurityMode,
  type NodeId,
  OPCUAClient,
  readOperationLimits,
  SecurityPolicy,
  ServerState,
  UserTokenType,
  VariableIds,
} from 'node-opcua';
import type { NodeAddress } from '../../../shared/drivers/opcua/address.ts';
import type { OpcUaSettings } from '../../../shared/drivers/opcua/settings.ts';
import { isLoopback } from '../../../shared/model/loopback.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { runAtOnce } from '../../../shared/model/steps.ts';
import type { BrowsedNode } from '../../../shared/drivers/opcua/browsed-node.ts';
import { systemClock } from '../../base/clock.ts';
import { refuseIfOverdue } from '../../base/command-age.ts';
import { Refusal } from '../../base/refusal.ts';
import { cutOff } from '../cut-off.ts';
import {
  changedPoints,
  type DevicePoint,
  type DriverListener,
  notConnected,
  UnconfirmedWrite,
} from '../driver.ts';
import { counted, Lifeline, within } from '../lifeline.ts';
import { browse } from './browse.ts';
import type { Credentials, TrustStore } from './credentials.ts';
import { explain } from './explain.ts';
import { Monitors, type Watching } from './monitors.ts';
import { NamespaceTable } from './namespaces.ts';
import { OWN_TYPES, variantOf } from './variants.ts';

const WATCH_PERIOD = 500;
const RETRY_REFUSED = 10_000;
const USUAL_BATCH = 1000;
const FAREWELL_TIME = 1000;

const MODES = {
  none: MessageSecurityMode.None,
  sign: MessageSecurityMode.Sign,
  encrypt: MessageSecurityMode.SignAndEncrypt,
};

interface Live extends Watching {
  readonly readBatch: number;
  readonly types: Map<string, DataType>;
  readonly socket: Socket | undefined;
  /** How many have been sent and not answered. */
  writes: number;
  fault?: Error;
}

/**
 * One connection to a server. The library's own reconnection is off: it keeps writes for later, and does not notice a
 * stall. After any fault, all is built anew.
 */
export class OpcUaClient {
  readonly #settings: OpcUaSettings;
  readonly #listener: DriverListener;
  readonly #credentials: Credentials;
  readonly #store: TrustStore;
  readonly #life: Lifeline;
  readonly #ended: Promise<void>;
  #points: readonly DevicePoint<NodeAddress>[] = [];
  readonly #added: DevicePoint<NodeAddress>[] = [];
  #live: Live | undefined;
  #monitors: Monitors | undefined;

  constructor(settings: OpcUaSettings, listener: DriverListener, credentials: Credentials) {
    [this.#settings, this.#listener, this.#credentials] = [settings, listener, credentials];
    this.#store = credentials.createStore();
    this.#life = new Lifeline(listener, new URL(settings.endpoint).host);
    this.#ended = this.#life.run({
      attempt: () => this.#attempt(),
      explain: (error) => this.#store.refusal ?? explain(error),
      lose: (quality) => this.#points.forEach(({ id }) => listener.sample(id, null, quality)),
    });
  }

  /** They are monitored from the next `changePoints` on. */
  addPoints(points: readonly DevicePoint<NodeAddress>[]): void {
    this.#added.push(...points);
  }

  changePoints(removed: ReadonlySet<number>): void {
    this.#points = runAtOnce(changedPoints(this.#points, { added: this.#added.splice(0), removed }));
    this.#life.wake();
  }

  /** A new list is subscribed to anew, which brings every value again. */
  refresh(): void {
    this.#points = [...this.#points];
    this.#life.wake();
  }

  /** After a stall, the subscriptions would go on with what the server has queued, as if it were new. */
  subscribeAgain(): void {
    if (!this.#live) return;
    this.#monitors?.mute();
    this.#listener.stalled?.();
    this.refresh();
  }

  async write(
    { address: { node }, dataType }: DevicePoint<NodeAddress>,
    value: Scalar,
    deadline: number,
  ): Promise<void> {
    const live = this.#online();
    const { session, timeout, types } = live;
    const nodeId = this.#resolve(live, node);
    const own =
      types.get(node) ?? (await within(timeout, session.getBuiltInDataType(nodeId)).catch(refuseAsUnsent));
    types.set(node, own);
    // A node of any type takes the tag's own.
    const variant = variantOf(
      own === DataType.Variant || own === DataType.Null ? OWN_TYPES[dataType] : own,
      value,
    );
    if (!variant)
      throw new Refusal('bad-value', `${String(value)} does not fit the node's type, ${DataType[own]}`);
    refuseIfOverdue(systemClock, deadline);
    const written = session.write({ nodeId, attributeId: AttributeIds.Value, value: { value: variant } });
    live.writes++;
    const status = await counted(this.#listener, within(timeout, written)).catch((error: unknown) => {
      this.#fail(live, error as Error);
      throw new UnconfirmedWrite(explain(error));
    });
    live.writes--;
    if (status.name === 'BadTimeout') throw new UnconfirmedWrite(status.description);
    if (status.isBad())
      throw new Refusal(
        'device-refused',
        `the server refused it: ${status.name}. ${status.description}`.replace(/\.$/, ''),
      );
  }

  async browse(node: string | undefined): Promise<BrowsedNode[]> {
    const live = this.#online();
    const nodes = browse(
      live.session,
      live.namespaces,
      node === undefined ? undefined : this.#resolve(live, node),
      live.readBatch,
    );
    return within(4 * live.timeout, nodes).catch(refuseAsUnsent);
  }

  stop(): Promise<void> {
    this.#life.stop();
    return this.#ended;
  }

  #online(): Live {
    this.#life.requireOnline();
    if (!this.#live || this.#live.fault) throw notConnected(this.#live?.fault?.message);
    return this.#live;
  }

  #resolve({ namespaces }: Live, node: string): NodeId {
    const nodeId = namespaces.resolve(node);
    if (!nodeId) throw new Refusal('bad-value', `the server has no namespace for ${node}`);
    return nodeId;
  }

  #fail(live: Live | undefined, fault: Error): void {
    if (live) live.fault ??= fault;
    dropWrites(live);
    this.#life.wake();
  }

  async #attempt(): Promise<void> {
    const { endpoint, user, password = '', poll, timeout } = this.#settings;
    let transport: ClientTCP_transport | undefined;
    const client = await this.#createClient({
      create: (settings) => (transport = new ClientTCP_transport(settings)),
    });
    let live: Live | undefined;
    client.on('close', () => this.#fail(live, new Error('the server closed the connection')));
    try {
      await within(timeout, client.connect(endpoint));
      const identity =
        user === undefined
          ? undefined
          : ({ type: UserTokenType.UserName, userName: user, password } as const);
      const session = await within(timeout, client.createSession(identity));
      const namespaces = new NamespaceTable(await within(timeout, session.readNamespaceArray()));
      const { maxMonitoredItemsPerCall, maxNodesPerRead } = await within(
        timeout,
        readOperationLimits(session),
      );
      const batch = batchWithin(maxMonitoredItemsPerCall);
      const readBatch = batchWithin(maxNodesPerRead);
      live = this.#live = {
        session,
        namespaces,
        listener: this.#listener,
        poll,
        timeout,
        batch,
        readBatch,
        types: new Map(),
        socket: (transport?._socket ?? undefined) as Socket | undefined,
        writes: 0,
      };
      await this.#serve(live);
    } finally {
      this.#live = undefined;
      dropWrites(live);
      // The tags must turn bad now, not once a silent server has failed to say goodbye.
      const closed = within(FAREWELL_TIME, client.disconnect()).catch(() => undefined);
      if (this.#life.isStopped) await closed;
    }
  }

  async #createClient(transportFactory: IClientTransportFactory): Promise<OPCUAClient> {
    const { endpoint, policy = 'Basic256Sha256', timeout } = this.#settings;
    const { security = isLoopback(new URL(endpoint).hostname) ? 'none' : 'encrypt' } = this.#settings;
    const { applicationUri, keys } = await this.#credentials.own();
    this.#store.refusal = undefined;
    return OPCUAClient.create({
      applicationName: 'Mnemo',
      applicationUri,
      certificateKeyPairProvider: keys,
      clientCertificateManager: this.#store,
      securityMode: MODES[security],
      securityPolicy: security === 'none' ? SecurityPolicy.None : SecurityPolicy[policy],
      transportFactory,
      connectionStrategy: { maxRetry: 0 },
      // A server behind a router names itself by an address that we cannot reach.
      endpointMustExist: false,
      requestedSessionTimeout: Math.max(20_000, 4 * timeout),
    });
  }

  async #serve(live: Live): Promise<void> {
    let monitors = new Monitors(live);
    let watched: readonly DevicePoint<NodeAddress>[] | undefined;
    let retriedAt = performance.now();
    try {
      while (!this.#life.isStopped) {
        if (live.fault) throw live.fault;
        await this.#requireRunning(live.session);
        if (watched !== this.#points) {
          await within(live.timeout, monitors.close());
          monitors = this.#monitors = new Monitors(live);
          await monitors.add((watched = this.#points));
        } else if (performance.now() - retriedAt > RETRY_REFUSED) {
          retriedAt = performance.now();
          await monitors.add(monitors.refused.splice(0));
        }
        if (watched === this.#points && monitors.hasStalled)
          throw new Error('its subscriptions have stopped, though it still answers');
        this.#life.heard();
        if (watched === this.#points) await this.#life.pause(WATCH_PERIOD);
      }
    } finally {
      monitors.close().catch(() => undefined);
    }
  }

  async #requireRunning(session: ClientSession): Promise<void> {
    const reading = session.read({
      nodeId: `i=${VariableIds.Server_ServerStatus_State}`,
      attributeId: AttributeIds.Value,
    });
    const state = (await counted(this.#listener, within(this.#settings.timeout, reading))).value
      .value as ServerState | null;
    if (state !== null && state !== ServerState.Running)
      throw new Error(`the server is in the state ${ServerState[state]}`);
  }
}

/** With none under way, the session is closed politely, which frees it at once. */
function dropWrites(live: Live | undefined): void {
  if (live?.socket && live.writes > 0) cutOff(live.socket);
}

/** A server with no limit gives 0. */
function batchWithin(limit = 0): number {
  return limit > 0 ? Math.min(limit, USUAL_BATCH) : USUAL_BATCH;
}

function refuseAsUnsent(error: unknown): never {
  throw new Refusal('device-refused', `the server does not give the node: ${explain(error)}`);
}
