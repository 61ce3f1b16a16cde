import type { Scalar } from '../../../shared/model/sample.ts';
import type { RecordKind } from '../../../shared/protocol/journal.ts';

/** A journal record before it is stored. Times are milliseconds since 1970. */
export interface JournalEntry {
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

/** The severities of what is not an alarm. */
const SEVERITY_OF = {
  user: 5,
  command: 10,
  edit: 10,
  host: 10,
  'sign-in': 20,
  note: 30,
  refusal: 40,
} as const satisfies Partial<Record<RecordKind, number>>;

/** What someone, or the host, has done. Its kind gives its severity, and it is stamped when it is recorded. */
export type Deed = Omit<JournalEntry, 'time' | 'kind' | 'severity'> & {
  readonly kind: keyof typeof SEVERITY_OF;
};

export function entryOf(deed: Deed, time: number): JournalEntry {
  return { ...deed, time, severity: SEVERITY_OF[deed.kind] };
}

/** The journal, as the plant writes to it. Nothing here waits for a disk. */
export interface Recorder {
  add(entry: JournalEntry): void;
  /** `null` for an alarm that is normal. */
  keepAlarm(key: string, state: string | null): void;
  /** Keeps what the next start must see to if this run does not. `null` once it is finished. */
  keepUnfinished(key: string, state: string | null): void;
  /** Resolves once all that came before is stored, or else to the reason why it is not. */
  stored(): Promise<string | undefined>;
}

/** For a plant that has no data folder, as in a scenario. */
export class MemoryRecorder implements Recorder {
  readonly entries: JournalEntry[] = [];
  readonly alarms = new Map<string, string>();
  readonly unfinished = new Map<string, string>();

  add(entry: JournalEntry): void {
    this.entries.push(entry);
  }

  keepAlarm(key: string, state: string | null): void {
    if (state === null) this.alarms.delete(key);
    else this.alarms.set(key, state);
  }

  keepUnfinished(key: string, state: string | null): void {
    if (state === null) this.unfinished.delete(key);
    else this.unfinished.set(key, state);
  }

  stored(): Promise<undefined> {
    return Promise.resolve(undefined);
  }
}
