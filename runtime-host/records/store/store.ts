import type { SeveritySpan } from '../../../shared/alarms/severities.ts';
import type { Aggregate } from '../../../shared/archive/periods.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Retention } from '../../../shared/model/schema/archive.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import type { AlarmCount } from '../../../shared/protocol/alarms.ts';
import type { ArchivedTag, Figures, TimeSeries } from '../../../shared/protocol/history.ts';
import type { JournalPage, RecordKind } from '../../../shared/protocol/journal.ts';
import type { TrackSettings } from '../../plant/model/archive-settings.ts';
import type { JournalEntry } from '../../plant/model/recorder.ts';

/** What is stored whole or not at all, so that the journal and the alarms' states never disagree. */
export interface Batch {
  readonly entries: readonly JournalEntry[];
  /** Each alarm's state as JSON, by its key. `null` for one that is normal again. */
  readonly alarms: ReadonlyMap<string, string | null>;
  /** The same of what the next start must see to. `null` for what has been finished. */
  readonly unfinished?: ReadonlyMap<string, string | null>;
}

/** The states that are kept beside the journal, as JSON by their keys. */
export type KeptStates = Readonly<Record<'alarms' | 'unfinished', ReadonlyMap<string, string>>>;

export interface JournalQuery {
  readonly from?: number;
  readonly to?: number;
  readonly kinds: readonly RecordKind[];
  readonly severities: readonly SeveritySpan[];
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
  readonly away?: string;
}

/** PostgreSQL, and the name under which this host writes to it. */
export interface SharedSettings {
  readonly url: string;
  readonly name: string;
}

export interface PlannedTag {
  readonly path: string;
  readonly settings: TrackSettings;
  /** Absent for the state of a tag's alarms. */
  readonly description?: TagDescription;
}

/** Which tags are archived from now on. */
export interface ArchivePlan {
  readonly tags: readonly PlannedTag[];
  readonly moves: Moves;
  /** Set on the first of a run. The time since the last run is a gap. */
  readonly isFirst: boolean;
}

/** Samples as columns. `tags` are places in the latest plan. */
export interface SampleBatch {
  readonly plan?: ArchivePlan;
  /** The host has been running until then. */
  readonly time: number;
  readonly tags: number[];
  readonly times: number[];
  readonly values: (Scalar | null)[];
  readonly qualities: number[];
}

/** Both ends count. Without `host`, the tag is this host's. */
export interface TagRange {
  readonly path: string;
  readonly host?: string;
  readonly from: number;
  readonly to: number;
}

export interface LineQuery extends TagRange {
  /** As in `1h:mean`. Left out, its changes, or else the first figure of its shortest period. */
  readonly series?: string;
  readonly most: number;
  /** In place of thinning, gives all points at this end of the range: `most` of them, or some more. */
  readonly page?: 'oldest' | 'newest';
}

export interface FiguresQuery extends Pick<TagRange, 'path' | 'host'> {
  /** Where each period starts, and where the last ends. */
  readonly bounds: readonly number[];
  /** The others may be `null`. */
  readonly wanted: readonly Aggregate[];
}

/** The host's database. Nothing in it runs on the host's own thread. Each call may reject with `StoreFault`. */
export interface Store {
  /** Resolves once the batch would survive a power cut. */
  write(batch: Batch): Promise<void>;
  states(): Promise<KeptStates>;
  /** The newest first. */
  records(query: JournalQuery): Promise<JournalPage>;
  alarmFigures(from: number, to: number): Promise<AlarmFigures>;
  writeSamples(batch: SampleBatch): Promise<void>;
  /** `undefined` for a tag that has never been archived. Both may reject with `QueryTooLarge`. */
  lines(queries: readonly LineQuery[]): Promise<(TimeSeries | undefined)[]>;
  figures(query: FiguresQuery): Promise<Figures[] | undefined>;
  /** The tags of all hosts whose path or caption holds every word. */
  archivedTags(search: string, most: number): Promise<ArchivedTag[]>;
  /** Removes what is past its retention. */
  tidy(retention: Retention, now: number): Promise<void>;
  /** Sends on to PostgreSQL what waits for it. Resolves to why it cannot, if it cannot. */
  forward(): Promise<string | undefined>;
  close(): Promise<void>;
}

/** Why trying again is of no use: the file is damaged, or a newer Mnemo wrote it. */
export type LastingCause = 'damaged' | 'newer';

/** The store cannot be used. */
export class StoreFault extends Error {
  readonly lasting: LastingCause | undefined;

  constructor(message: string, lasting?: LastingCause) {
    super(message);
    this.lasting = lasting;
  }
}

/** It would read more than one query may. */
export class QueryTooLarge extends Error {}

export const STORE_ERRORS = { StoreFault, QueryTooLarge };
