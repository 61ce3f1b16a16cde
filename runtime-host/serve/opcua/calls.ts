import type { Scalar } from '../../../shared/model/sample.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import type { TimeSeries } from '../../../shared/protocol/history.ts';
import type { LineQuery } from '../../records/store/store.ts';
import type { Credential } from '../access/gate.ts';

export type PackedSample = readonly [path: string, value: Scalar | null, quality: number, time?: number];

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

export interface PagePlace {
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** What the host asks of the server's thread. */
export interface ServerCalls {
  startServer(setup: ServerSetup): void;
  /** Resolves to why it cannot listen, if it cannot. */
  serverStarted(): Promise<string | undefined>;
  /** A model comes in pages, and is served from its last page on. */
  serveTags(tags: readonly ServedTag[], states: readonly PackedSample[], page: PagePlace): void;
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
