import type { Scalar } from '../model/sample.ts';

/** The kinds of record, under the headings that filters offer. */
export const RECORD_GROUPS = {
  alarms: [
    'alarm',
    'eased',
    'cleared',
    'acknowledged',
    'shelved',
    'suppressed',
    'out-of-service',
    'released',
  ],
  commands: ['command', 'refusal'],
  notes: ['note'],
  users: ['sign-in', 'user'],
  project: ['edit', 'host'],
} as const;

export type RecordGroup = keyof typeof RECORD_GROUPS;
export type RecordKind = (typeof RECORD_GROUPS)[RecordGroup][number];
export const RECORD_KINDS: readonly RecordKind[] = Object.values(RECORD_GROUPS).flat();

/** A record as routes give it. Times are ISO 8601. */
export interface JournalRecord {
  readonly id: number;
  readonly time: string;
  readonly kind: RecordKind;
  readonly event: string;
  readonly path: string | null;
  readonly caption: string | null;
  readonly user: string | null;
  readonly severity: number;
  readonly comment: string | null;
  /** The alarm's name. */
  readonly alarm: string | null;
  readonly condition: string | null;
  readonly episode: string | null;
  readonly before: Scalar | null;
  readonly value: Scalar | null;
  /** Of a command: `done`, or the kind of its refusal, whose reason is the comment. */
  readonly result: string | null;
  readonly acknowledged: boolean;
  readonly acknowledgedBy: string | null;
  readonly acknowledgedAt: string | null;
}

export interface JournalPage {
  readonly records: readonly JournalRecord[];
  /** Given as `before`, it leads to the next page. `null` on the last. */
  readonly next: string | null;
  /** Why only the host's own recent copy could be read. */
  readonly away?: string;
}

export const LONGEST_COMMENT = 2000;

/** What a table or an export can show, in that order. */
export const JOURNAL_COLUMNS = [
  'time',
  'severity',
  'kind',
  'caption',
  'path',
  'event',
  'condition',
  'before',
  'value',
  'result',
  'user',
  'comment',
  'acknowledgedBy',
  'acknowledgedAt',
] as const satisfies (keyof JournalRecord)[];

export type JournalColumn = (typeof JOURNAL_COLUMNS)[number];
