import { DAY, lengthOfPeriod } from '../../../shared/archive/periods.ts';
import { explainUnknownPath } from '../../../shared/model/catalogue.ts';
import type { ProjectDefinition } from '../../../shared/model/project-schema.ts';
import type { ReportSettings } from '../../../shared/model/schema/archive.ts';
import { trackSettingsOf } from '../model/archive-settings.ts';
import type { Model } from '../model/model.ts';
import type { ReportFault } from '../../../shared/model/setting-error.ts';

export const MOST_ROWS = 1500;
export const USUAL_SHIFTS = ['00:00', '08:00', '16:00'];

export function rowPeriodOf({ period, every }: ReportSettings): string {
  return every ?? (period === 'month' ? '1d' : '1h');
}

export function checkReports(
  { reports = {}, shifts = USUAL_SHIFTS }: ProjectDefinition,
  model: Model,
  report: ReportFault,
): void {
  for (const [name, settings] of Object.entries(reports)) {
    const at = ['reports', name];
    // It names a folder, and is part of an address.
    if (!/^[\p{L}\p{N}_][\p{L}\p{N}_ -]*$/u.test(name))
      report({ at, message: "a report's name has only letters, digits, spaces, _ and -" });
    const row = lengthOfPeriod(rowPeriodOf(settings));
    if (((settings.period === 'month' ? 31 : 1) * DAY) / row > MOST_ROWS)
      report({
        at: [...at, 'every'],
        offset: 0,
        message: `this makes more than ${MOST_ROWS} rows; choose longer ones`,
      });
    const starts =
      settings.period === 'shift'
        ? shifts.map((start) => Date.parse(`1970-01-01T${start.padStart(5, '0')}Z`))
        : [];
    for (const [index, { tag: path, show }] of settings.tags.entries()) {
      const message = faultInColumn(model, path, show ?? ['mean'], [row, ...starts]);
      if (message) report({ at: [...at, 'tags', index, 'tag'], offset: 0, message });
    }
  }
}

/** A stored period must divide each of `lengths`: that of a row, and the times from midnight to each shift. */
function faultInColumn(
  model: Model,
  path: string,
  show: readonly string[],
  lengths: readonly number[],
): string | undefined {
  const tag = model.find(path);
  if (!tag) return explainUnknownPath(model, path);
  if (!tag.description.isArchived) return `${path} is not archived; give it "archive"`;
  if (tag.dataType === 'string') return `${path} is text, which has no figures`;
  const { deadband, periods, keep } = trackSettingsOf(tag.rules.archive);
  if (deadband !== undefined) return undefined;
  const lacking = show.find((figure) => !keep.some((kept) => kept === figure));
  if (lacking) return `${path} does not keep "${lacking}"; add that, or archive its changes`;
  const fits = periods.some((period) => lengths.every((length) => length % lengthOfPeriod(period) === 0));
  return fits ? undefined : `${path} has no period that fits the rows; add one, or archive its changes`;
}
