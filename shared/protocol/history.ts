import type { Aggregate } from '../archive/periods.ts';
import type { Scalar } from '../model/sample.ts';
import type { AlarmMarks, TagDescription } from '../model/tag.ts';

/** A value holds from its time until the next point. */
export interface ArchivePoint<Time = number> {
  readonly time: Time;
  readonly value: Scalar | null;
  readonly quality: number;
}

/** One tag over a range of time. Routes give times as ISO 8601. */
export interface TimeSeries<Time = number> {
  readonly points: readonly ArchivePoint<Time>[];
  /** The last point before the range, which says what held at its start. */
  readonly before?: ArchivePoint<Time>;
  /** Nothing is known of the time after this. */
  readonly until?: Time;
  /** Set where points were left out. */
  readonly isThinned: boolean;
  /** Why only the host's own recent copy could be read. */
  readonly away?: string;
}

/** Thinning keeps four points of each stretch of time: the least, the greatest, the first bad one and the last. */
export const KEPT_OF_STRETCH = 4;

/** A figure is `null` where there was no good value. `good` is the share of the period that had one. */
export type Figures = Readonly<Record<Aggregate, number | null> & { good: number }>;

export interface PeriodFigures extends Figures {
  readonly from: string;
  readonly to: string;
}

/** A tag that has a past. `host` is absent for this host's own. */
export interface ArchivedTag extends TagDescription {
  readonly host?: string;
}

/** A point of playback, in milliseconds. */
export type PackedPoint = readonly [time: number, value: Scalar | null, quality: number];

/** The answer of `POST /api/playback`, in the order of the paths. Each list starts with what held before the range. */
export interface PlaybackAnswer {
  readonly values: readonly (readonly PackedPoint[])[];
  readonly marks: readonly (readonly PackedPoint[])[];
  readonly until: number;
  /** Whether a tag had too many points, and some are left out. */
  readonly isThinned: boolean;
}

/** The state of a tag's alarms is archived as one number. */
export function packMarks({
  alarm = false,
  attention = false,
  alarmSeverity = 0,
}: Partial<AlarmMarks>): number {
  return Number(alarm) + 2 * Number(attention) + 4 * alarmSeverity;
}

export function unpackMarks(packed: number): AlarmMarks {
  return { alarm: (packed & 1) > 0, attention: (packed & 2) > 0, alarmSeverity: packed >> 2 };
}

export interface ReportSummary {
  readonly name: string;
  readonly title: string;
  readonly period: 'shift' | 'day' | 'month';
}

export interface ReportColumn {
  readonly tag: TagDescription;
  /** The captions from the root down to the tag. */
  readonly caption: string;
  readonly show: readonly Aggregate[];
  /** One for each row. */
  readonly rows: readonly Figures[];
  readonly total: Figures;
}

export interface Report extends ReportSummary {
  readonly project: string;
  readonly timeZone: string;
  /** Where each row starts, and where the last ends. */
  readonly bounds: readonly string[];
  readonly columns: readonly ReportColumn[];
  /** False while its period has not ended. */
  readonly isComplete: boolean;
}
