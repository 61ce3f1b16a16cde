import { lengthOfPeriod, type Aggregate } from '../../../shared/archive/periods.ts';
import type { ArchiveSettings } from '../../../shared/model/schema/archive.ts';
import type { DataType } from '../../../shared/model/tag.ts';
import { SettingError } from '../../../shared/model/setting-error.ts';

/** What is stored of one tag. */
export interface TrackSettings {
  /** Absent where changes are not stored. */
  readonly deadband?: number;
  /** The shortest first. */
  readonly periods: readonly string[];
  readonly keep: readonly Aggregate[];
  readonly zone?: string;
  readonly rollover?: number;
}

/** The series of a tag's changes. */
export const CHANGES = '';

/** Beside a period's figures stands the share of it that was good, so that periods can be added up. */
export function seriesOf(period: string, figure: Aggregate | 'good'): string {
  return `${period}:${figure}`;
}

export function seriesIn({ deadband, periods, keep }: TrackSettings): string[] {
  const periodic = periods.flatMap((period) =>
    [...keep, 'good' as const].map((figure) => seriesOf(period, figure)),
  );
  return deadband === undefined ? periodic : [CHANGES, ...periodic];
}

/** Where the state of a tag's alarms is stored. No member can have this name. */
export function pathOfMarks(path: string): string {
  return `${path}.alarm`;
}

export function trackSettingsOf(
  { change, periodic }: ArchiveSettings = {},
  zone?: string,
  rollover?: number,
): TrackSettings {
  const deadband = change && !change.masked ? (change.deadband ?? 0) : undefined;
  if (!periodic?.every || periodic.masked) return { deadband, periods: [], keep: [], rollover };
  const periods = [...new Set(periodic.every)].sort((a, b) => lengthOfPeriod(a) - lengthOfPeriod(b));
  return { deadband, periods, keep: [...new Set(periodic.keep ?? (['mean'] as const))], zone, rollover };
}

export function isArchived(settings: ArchiveSettings | undefined): boolean {
  return [settings?.change, settings?.periodic].some((part) => part && !part.masked);
}

/** Throws `SettingError`. */
export function checkArchive(path: string, dataType: DataType, settings: ArchiveSettings | undefined): void {
  const { change, periodic } = settings ?? {};
  if (settings && !change && !periodic)
    throw new SettingError('"archive" needs "change", "periodic" or both', ['archive']);
  if (!periodic || periodic.masked) return;
  if (!periodic.every)
    throw new SettingError('"periodic" needs "every", as in [1h, 1d]', ['archive', 'periodic']);
  if (dataType === 'string')
    throw new SettingError(`${path} is text, which has no figures; archive its changes`, [
      'archive',
      'periodic',
    ]);
}
