import { DateTime } from 'luxon';
import type { ReportSettings } from '../../../shared/model/schema/archive.ts';
import type { Figures, Report, ReportColumn } from '../../../shared/protocol/history.ts';
import { type CsvCell, csvHead, csvOf } from '../../base/files/csv.ts';
import { MOST_ROWS, rowPeriodOf, USUAL_SHIFTS } from '../../plant/build/check-reports.ts';
import { captionPath } from '../../plant/model/tag-words.ts';
import type { ProjectSettings, RunningModel } from '../../plant/scan/prepare-model.ts';
import type { ArchiveReader } from '../archive/archive-reader.ts';
import { boundsOf, type Calendar, calendarOf, shiftCalendar } from '../archive/calendar.ts';
import { combine } from '../archive/sums.ts';

export function calendarOfReport(
  { period }: ReportSettings,
  { shifts = USUAL_SHIFTS, timeZone }: ProjectSettings,
): Calendar {
  return period === 'shift'
    ? shiftCalendar(shifts, timeZone)
    : calendarOf(period === 'day' ? '1d' : period, timeZone);
}

/** The report of the period that a time lies in. */
export async function makeReport(
  history: ArchiveReader,
  { definition, model }: RunningModel,
  [name, settings]: readonly [string, ReportSettings],
  time: number,
): Promise<Report> {
  const [from, to] = calendarOfReport(settings, definition)(time);
  const inner = boundsOf(calendarOf(rowPeriodOf(settings), definition.timeZone), [from, to], 2 * MOST_ROWS);
  const bounds = [from, ...inner.filter((bound) => bound > from && bound < to), to];
  const lengths = bounds.slice(1).map((end, index) => end - (bounds[index] ?? end));
  const columns: ReportColumn[] = [];
  for (const { tag: path, show = ['mean' as const] } of settings.tags) {
    const rows = await history.figures({ path, bounds, wanted: show });
    columns.push({
      tag: model.describe(path) ?? { path },
      caption: captionPath(model, path),
      show,
      rows,
      total: combine(rows, lengths),
    });
  }
  return {
    name,
    title: settings.title ?? name,
    period: settings.period,
    project: definition.name,
    timeZone: definition.timeZone ?? DateTime.local().zoneName,
    bounds: bounds.map((bound) => new Date(bound).toISOString()),
    columns,
    isComplete: to <= Date.now(),
  };
}

export function fileNameOf(name: string, from: number, zone: string | undefined): string {
  return `${name} ${DateTime.fromMillis(from, { zone }).toFormat('yyyy-MM-dd HHmm')}.csv`;
}

/** Times are the project's own, with their offset. The last row is the whole period. */
export function reportAsCsv({ bounds, columns, timeZone: zone }: Report): string {
  const titles = columns.flatMap(({ caption, tag: { unit }, show }) => [
    ...show.map((figure) => `${caption}, ${figure}${unit ? ` (${unit})` : ''}`),
    `${caption}, good (%)`,
  ]);
  const local = (time = ''): CsvCell =>
    DateTime.fromISO(time, { zone }).toISO({ suppressMilliseconds: true });
  const row = (
    from: string | undefined,
    to: string | undefined,
    figuresOf: (column: ReportColumn) => Figures | undefined,
  ): CsvCell[] => [
    local(from),
    local(to),
    ...columns.flatMap((column) => {
      const figures = figuresOf(column);
      return [
        ...column.show.map((figure) => figures?.[figure]),
        Math.floor((figures?.good ?? 0) * 1000) / 10,
      ];
    }),
  ];
  const rows = bounds.slice(1).map((to, index) => row(bounds[index], to, (column) => column.rows[index]));
  return (
    csvHead(['from', 'to', ...titles]) + csvOf([...rows, row(bounds[0], bounds.at(-1), ({ total }) => total)])
  );
}
