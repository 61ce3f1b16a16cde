import type { NodeAddress } from '../../../shared/drivers/opcua/address.ts';
import type { OpcUaSettings } from '../../../shared/drivers/opcua/settings.ts';
import type { RefusalKind } from '../../../shared/model/orders.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import type { BrowsedNode } from '../../../shared/protocol/connections.ts';
import type { TimeSeries } from '../../../shared/protocol/history.ts';
import { Refusal } from '../../base/refusal.ts';
import type { LineQuery } from '../../records/store/store.ts';
import type { Credential } from '../../serve/access/gate.ts';
import { type ConnectionState, type DevicePoint, UnconfirmedWrite } from '../driver.ts';

export type PackedSample = readonly [path: string, value: Scalar | null, quality: number, time?: number];

/** An error loses its class between threads, so a refusal travels as a value. */
export type Outcome<Result> =
  { readonly result: Result } | { readonly kind: RefusalKind; readonly message: string };

export async function outcomeOf<Result>(work: () => Promise<Result>): Promise<Outcome<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    if (error instanceof Refusal) return { kind: error.kind, message: error.message };
    throw error;
  }
}

/** Throws `Refusal`. */
export function resultOf<Result>(outcome: Outcome<Result>): Result {
  if ('result' in outcome) return outcome.result;
  const { kind, message } = outcome;
  throw kind === 'unconfirmed'
    ? Object.assign(new UnconfirmedWrite(''), { message })
    : new Refusal(kind, message);
}

export interface ServerSetup {
  readonly name: string;
  readonly host: string;
  readonly port: number;
  readonly offersNone: boolean;
  readonly offersAnonymous: boolean;
}

export interface ServedTag extends TagDescription {
  /** For a whole number that its device holds in more than 31 bits. */
  readonly isWide?: boolean;
}

/** What the host asks of the OPC UA thread. A client is known by its `id`. */
export interface ThreadCalls {
  startClient(id: number, settings: OpcUaSettings): void;
  setPoints(id: number, points: readonly DevicePoint<NodeAddress>[]): void;
  write(id: number, point: DevicePoint<NodeAddress>, value: Scalar, deadline: number): Promise<Outcome<void>>;
  browse(id: number, node: string | undefined): Promise<Outcome<BrowsedNode[]>>;
  stopClient(id: number): Promise<void>;
  startServer(setup: ServerSetup): void;
  /** Resolves to why it cannot listen, if it cannot. */
  serverStarted(): Promise<string | undefined>;
  serveTags(tags: readonly ServedTag[], states: readonly PackedSample[]): void;
  serveChanges(states: readonly PackedSample[]): void;
  stopServer(): Promise<void>;
}

export interface ClientReports {
  samples(id: number, samples: readonly PackedSample[]): void;
  state(id: number, state: ConnectionState, fault?: string): void;
  request(id: number, duration: number | undefined, fault?: string): void;
  notice(id: number, text: string): void;
  stalled(id: number): void;
}

/** What the server asks of the host, which alone decides who may do what. */
export interface ServerQuestions {
  authenticate(name: string, password: string, address: string): Promise<Credential | undefined>;
  mayView(credential: Credential | undefined): boolean;
  /** Answers once the server has been sent all that the host knows. */
  catchUp(): void;
  writeTag(
    credential: Credential | undefined,
    path: string,
    value: Scalar,
    sentAt: number,
  ): Promise<Outcome<void>>;
  invoke(request: string): Promise<string>;
  /** `undefined` while the archive cannot be read. */
  readHistory(query: LineQuery): Promise<TimeSeries | undefined>;
}

export type HostCalls = ClientReports & ServerQuestions;
