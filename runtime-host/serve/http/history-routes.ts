import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { AGGREGATES, DAY } from '../../../shared/archive/periods.ts';
import { periodSchema } from '../../../shared/model/schema/archive.ts';
import { whole } from '../../../shared/model/schema/values.ts';
import type { TimeSeries, PeriodFigures, ArchivePoint } from '../../../shared/protocol/history.ts';
import { boundsOf, calendarOf, type Span } from '../../records/archive/calendar.ts';
import { seriesOf } from '../../plant/model/archive-settings.ts';
import { KEPT_OF_STRETCH } from '../../records/archive/thinning.ts';
import { HttpError } from './http-error.ts';
import { listField, readFields, timeField } from './query-fields.ts';
import { VIEW } from './route-rules.ts';
import { sendCsv } from './send-csv.ts';
import type { Services } from './services.ts';

const POINTS = { usual: 10_000, most: 100_000 };
const MOST_PERIODS = 5000;
const MOST_FOUND = 100;

interface OfTag {
  Params: { '*': string };
}

const host = z.string().max(64).optional();
const rangeSchema = z.object({ from: timeField, to: timeField }).partial();
const lineSchema = z.object({
  host,
  points: whole(KEPT_OF_STRETCH, POINTS.most).default(POINTS.usual),
  raw: z.enum(['oldest', 'newest']).optional(),
  every: periodSchema.optional(),
  keep: z.enum(AGGREGATES).default('mean'),
});
const figuresSchema = z.object({
  host,
  every: periodSchema.optional(),
  slices: whole(1, MOST_PERIODS).default(1),
  keep: listField(AGGREGATES).default([...AGGREGATES]),
});
const many = z.preprocess((input) => [input ?? []].flat(), z.array(z.string()).max(50));
const exportSchema = z.object({ path: many, host: many });
const playbackSchema = z.object({ paths: z.array(z.string().max(1000)).max(20_000) });

const isoOf = (time: number): string => new Date(time).toISOString();
const answerOf = (point: ArchivePoint): ArchivePoint<string> => ({ ...point, time: isoOf(point.time) });

/** Left out, it is the last 24 hours. */
function spanOf(fields: unknown): Span {
  const { to = Date.now(), from = to - DAY } = readFields(rangeSchema, fields);
  if (from > to) throw new HttpError(400, '"from" must not be after "to"');
  return [from, to];
}

export function addHistoryRoutes(
  app: FastifyInstance,
  { archive: { history }, database, live }: Services,
): void {
  app.get<OfTag>(
    '/api/history/*',
    VIEW,
    async ({ params: { '*': path }, query }): Promise<TimeSeries<string>> => {
      const [[from, to], { host, points: most, raw: page, every, keep }] = [
        spanOf(query),
        readFields(lineSchema, query),
      ];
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
  );

  app.get('/api/history.csv', VIEW, ({ query }, reply) => {
    const { path: paths, host: hosts } = readFields(exportSchema, query);
    if (paths.length === 0) throw new HttpError(400, 'name a "path"');
    const tags = paths.map((path, index) => ({ path, host: hosts[index] === '' ? undefined : hosts[index] }));
    return sendCsv(reply, 'history.csv', history.csv(tags, spanOf(query)));
  });

  app.get<OfTag>('/api/aggregates/*', VIEW, async ({ params: { '*': path }, query }) => {
    const [[from, to], { host, every, slices, keep: wanted }] = [
      spanOf(query),
      readFields(figuresSchema, query),
    ];
    const bounds = every
      ? boundsOf(calendarOf(every, live.loaded.definition.timeZone), [from, to], MOST_PERIODS)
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
  });

  app.get('/api/archived', VIEW, async ({ query }) => {
    const { search } = readFields(z.object({ search: z.string().max(200).default('') }), query);
    return { tags: await database.archivedTags(search, MOST_FOUND) };
  });

  app.post('/api/playback', { ...VIEW, bodyLimit: 8 * 1024 * 1024 }, ({ body }) =>
    history.playback(readFields(playbackSchema, body).paths, spanOf(body)),
  );
}
