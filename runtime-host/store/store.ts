import type { Span } from '../../shared/alarms/severities.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { AlarmCount } from '../../shared/protocol/alarms.ts';
import type { JournalPage, RecordKind } from '../../shared/protocol/journal.ts';

/** A journal record before it is stored. Times are milliseconds since 1970. */
export interface Entry {
  readonly time: number;
  readonly kind: RecordKind;
  readonly event: string;
  readonly severity: number;
  readonly path?: string;
  readonly caption?: string;
  readonly user?: string;
  readonly comment?: string;
  readonly alarm?: string;
  readonly condition?: string;
  /** On an `acknowledged` record, it marks the `alarm` records of that episode as acknowledged. */
  readonly episode?: string;
  readonly before?: Scalar | null;
  readonly value?: Scalar | null;
  readonly result?: string;
}

/** What is stored whole or not at all, so that the journal and the alarms' states never disagree. */
export interface Batch {
  readonly entries: readonly Entry[];
  /** Each alarm's state as JSON, by its key. `null` for one that is normal again. */
  readonly alarms: ReadonlyMap<string, string | null>;
}

export interface JournalQuery {
  readonly from?: number;
  readonly to?: number;
  readonly kinds: readonly RecordKind[];
  readonly severities: readonly Span[];
  /** This tag, and all below it. */
  readonly path?: string;
  readonly user?: string;
  /** Words that must all occur, in any letter case. */
  readonly search?: string;
  /** Only alarms that were never acknowledged, though they asked for it. */
  readonly unacknowledged?: boolean;
  /** Only what is older than this record. */
  readonly before?: readonly [time: number, id: number];
  readonly limit: number;
}

export interface AlarmFigures {
  /** The number of alarms in each period that had any, by the period's number. */
  readonly rates: ReadonlyMap<number, number>;
  readonly frequent: readonly AlarmCount[];
  readonly chattering: readonly AlarmCount[];
}

/** The host's database. Nothing in it runs on the host's own thread. Each call may reject with `StoreFault`. */
export interface Store {
  /** Resolves once the batch would survive a power cut. */
  write(batch: Batch): Promise<void>;
  alarms(): Promise<Map<string, string>>;
  /** The newest first. */
  records(query: JournalQuery): Promise<JournalPage>;
  alarmFigures(from: number, to: number): Promise<AlarmFigures>;
  close(): Promise<void>;
}

/** The store cannot be used. Where the fault is lasting, as in a damaged file, trying again is of no use. */
export class StoreFault extends Error {
  readonly isLasting: boolean;

  constructor(message: string, isLasting = false) {
    super(message);
    this.isLasting = isLasting;
  }
}
