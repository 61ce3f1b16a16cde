import { z } from 'zod';
import { parseSeverities, SEVERITY_FILTER_HINT } from '../alarms/severities.ts';
import { whole } from '../model/schema/values.ts';
import { JOURNAL_COLUMNS, type JournalPage, LONGEST_COMMENT, RECORD_KINDS } from '../protocol/journal.ts';
import { listField, timeField } from './query-fields.ts';
import { ENGINEER, fields, file, json, NOTHING, OPERATOR, type RouteTable } from './route.ts';

const PAGE = { usual: 100, largest: 10_000 };

const filtersSchema = z
  .object({
    from: timeField,
    to: timeField,
    kind: listField(RECORD_KINDS),
    severity: z
      .string()
      .refine(parseSeverities, `expected ${SEVERITY_FILTER_HINT}`)
      .transform(parseSeverities),
    path: z.string().max(1000),
    user: z.string().max(200),
    search: z.string().max(200),
    unacknowledged: z.stringbool(),
    before: z
      .string()
      .regex(/^-?\d{1,15}_\d{1,15}$/, 'expected the "next" of the page before')
      .transform((text) => text.split('_').map(Number) as [number, number]),
  })
  .partial();

export type JournalFilters = z.output<typeof filtersSchema>;

export const JOURNAL_ROUTES = {
  'GET /api/journal': {
    summary: 'Read a page of the journal, the newest first',
    access: 'view',
    query: fields({ limit: whole(1, PAGE.largest).default(PAGE.usual), ...filtersSchema.shape }),
    answer: json<JournalPage>(),
  },
  'GET /api/journal.csv': {
    summary: 'Export the journal',
    access: 'view',
    query: fields({
      limit: whole(1, Number.MAX_SAFE_INTEGER).default(Infinity),
      columns: listField(JOURNAL_COLUMNS).default([...JOURNAL_COLUMNS]),
      ...filtersSchema.shape,
    }),
    answer: file('text/csv'),
  },
  'POST /api/damage/dismiss': {
    summary: 'Dismiss the notices of damaged files that were set aside',
    access: ENGINEER,
    answer: NOTHING,
  },
  'POST /api/journal/notes': {
    summary: 'Add a note to the journal',
    access: OPERATOR,
    body: fields({ text: z.string().trim().min(1).max(LONGEST_COMMENT), path: z.string().optional() }),
    status: 201,
    answer: json(z.object({ text: z.string() })),
  },
} satisfies RouteTable;
