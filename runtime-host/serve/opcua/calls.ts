import type { Scalar } from '../../../shared/model/sample.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import type { TimeSeries } from '../../../shared/protocol/history.ts';
import type { PackedSample } from '../../drivers/opcua/calls.ts';
import type { LineQuery } from '../../records/store/store.ts';
import type { Credential } from '../access/gate.ts';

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

/** What the host asks of the server's thread. */
export interface ServerCalls {
  startServer(setup: ServerSetup): void;
  /** Resolves to why it cannot listen, if it cannot. */
  serverStarted(): Promise<string | undefined>;
  serveTags(tags: readonly ServedTag[], states: readonly PackedSample[]): void;
  serveChanges(states: readonly PackedSample[]): void;
  stopServer(): Promise<void>;
}

/** What the server asks of the host, which alone decides who may do what. */
export interface ServerQuestions {
  authenticate(name: string, password: string, address: string): Promise<Credential | undefined>;
  mayView(credential: Credential | undefined): boolean;
  /** Answers once the server has been sent all that the host knows. */
  catchUp(): void;
  /** Rejects with `Refusal`. */
  writeTag(credential: Credential | undefined, path: string, value: Scalar, sentAt: number): Promise<void>;
  invoke(request: string): Promise<string>;
  /** `undefined` while the archive cannot be read. */
  readHistory(query: LineQuery): Promise<TimeSeries | undefined>;
}
