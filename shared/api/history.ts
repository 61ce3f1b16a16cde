import { z } from 'zod';
import { AGGREGATES } from '../archive/periods.ts';
import { periodSchema } from '../model/schema/archive.ts';
import { whole } from '../model/schema/values.ts';
import {
  type ArchivedTag,
  KEPT_OF_STRETCH,
  type PeriodFigures,
  type PlaybackAnswer,
  type TimeSeries,
} from '../protocol/history.ts';
import { listField, TIME_RANGE } from './query-fields.ts';
import { fields, file, json, type RouteTable } from './route.ts';

const POINTS = { usual: 10_000, most: 100_000 };
export const MOST_PERIODS = 5000;

const host = z.string().max(64).optional();
const repeated = z.preprocess((input) => [input ?? []].flat(), z.array(z.string()).max(50));

export const HISTORY_ROUTES = {
  'GET /api/history/*': {
    summary: "Read a tag's archived points",
    access: 'view',
    range: TIME_RANGE,
    query: fields({
      host,
      points: whole(KEPT_OF_STRETCH, POINTS.most).default(POINTS.usual),
      raw: z.enum(['oldest', 'newest']).optional(),
      every: periodSchema.optional(),
      keep: z.enum(AGGREGATES).default('mean'),
    }),
    answer: json<TimeSeries<string>>(),
  },
  'GET /api/history.csv': {
    summary: 'Export the archived points of some tags',
    access: 'view',
    range: TIME_RANGE,
    query: fields({ path: repeated, host: repeated }),
    answer: file('text/csv'),
  },
  'GET /api/aggregates/*': {
    summary: "Read a tag's figures for each period",
    access: 'view',
    range: TIME_RANGE,
    query: fields({
      host,
      every: periodSchema.optional(),
      slices: whole(1, MOST_PERIODS).default(1),
      keep: listField(AGGREGATES).default([...AGGREGATES]),
    }),
    answer: json<{ periods: PeriodFigures[] }>(),
  },
  'GET /api/archived': {
    summary: 'Search the archived tags of all hosts',
    access: 'view',
    query: fields({ search: z.string().max(200).default('') }),
    answer: json<{ tags: readonly ArchivedTag[] }>(),
  },
  'POST /api/playback': {
    summary: 'Read the past values and alarm marks of many tags',
    access: 'view',
    body: fields({ paths: z.array(z.string().max(1000)).max(20_000), ...TIME_RANGE.schema.shape }),
    bodyLimit: 8 * 1024 * 1024,
    answer: json<PlaybackAnswer>(),
  },
} satisfies RouteTable;
