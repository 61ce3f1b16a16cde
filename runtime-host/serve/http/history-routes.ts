import { type HISTORY_ROUTES, MOST_PERIODS } from '../../../shared/api/history.ts';
import { DAY } from '../../../shared/archive/periods.ts';
import type { ArchivePoint, PeriodFigures } from '../../../shared/protocol/history.ts';
import { seriesOf } from '../../plant/model/archive-settings.ts';
import { boundsOf, calendarOf, type Span } from '../../records/archive/calendar.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import { sendCsv } from './send-csv.ts';
import type { Services } from './services.ts';

const MOST_FOUND = 100;

const isoOf = (time: number): string => new Date(time).toISOString();
const answerOf = (point: ArchivePoint): ArchivePoint<string> => ({ ...point, time: isoOf(point.time) });

/** A range that is left out is the last 24 hours. */
function spanOf({ to = Date.now(), from = to - DAY }: { from?: number; to?: number }): Span {
  if (from > to) throw new HttpError(400, '"from" must not be after "to"');
  return [from, to];
}

export function historyHandlers({
  archive: { history },
  database,
  plant,
}: Services): Handlers<typeof HISTORY_ROUTES> {
  return {
    'GET /api/history/*': async (call) => {
      const path = call.params['*'];
      const [from, to] = spanOf(call.range);
      const { host, points: most, raw: page, every, keep } = call.query;
      const line = await history.line({
        path,
        host,
        from,
        to,
        most,
        page,
        series: every && seriesOf(every, keep),
      });
      const points = page === 'newest' ? line.points.slice(-most) : line.points.slice(0, most);
      return {
        points: points.map(answerOf),
        before: line.before && points[0] === line.points[0] ? answerOf(line.before) : undefined,
        until: isoOf(line.until ?? 0),
        isThinned: line.isThinned || points.length < line.points.length,
        away: line.away,
      };
    },

    'GET /api/history.csv': (call) => {
      const { path: paths, host: hosts } = call.query;
      if (paths.length === 0) throw new HttpError(400, 'name a "path"');
      const tags = paths.map((path, index) => ({
        path,
        host: hosts[index] === '' ? undefined : hosts[index],
      }));
      return sendCsv(call.reply, 'history.csv', history.csv(tags, spanOf(call.range)));
    },

    'GET /api/aggregates/*': async (call) => {
      const path = call.params['*'];
      const [from, to] = spanOf(call.range);
      const { host, every, slices, keep: wanted } = call.query;
      const bounds = every
        ? boundsOf(calendarOf(every, plant.loaded.definition.timeZone), [from, to], MOST_PERIODS)
        : [
            ...new Set(
              Array.from({ length: slices + 1 }, (_, index) =>
                Math.round(from + ((to - from) * index) / slices),
              ),
            ),
          ];
      if (bounds.length > MOST_PERIODS + 1)
        throw new HttpError(
          400,
          `this is more than ${MOST_PERIODS} periods; ask for less time, or longer ones`,
        );
      const all = await history.figures({ path, host, bounds, wanted });
      return {
        periods: all.map((figures, index): PeriodFigures => ({
          from: isoOf(bounds[index] ?? 0),
          to: isoOf(bounds[index + 1] ?? 0),
          ...figures,
        })),
      };
    },

    'GET /api/archived': async ({ query }) => {
      const { search } = query;
      return { tags: await database.archivedTags(search, MOST_FOUND) };
    },

    'POST /api/playback': ({ body }) => history.playback(body.paths, spanOf(body)),
  };
}
