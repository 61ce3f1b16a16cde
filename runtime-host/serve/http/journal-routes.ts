import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { parseSeverities, SEVERITY_FILTER_HINT } from '../../../shared/alarms/severities.ts';
import { whole } from '../../../shared/model/schema/values.ts';
import {
  JOURNAL_COLUMNS,
  LONGEST_COMMENT,
  RECORD_GROUPS,
  RECORD_KINDS,
  type RecordKind,
} from '../../../shared/protocol/journal.ts';
import { journalAsCsv } from '../../records/journal/export-csv.ts';
import { captionPath } from '../../plant/model/tag-words.ts';
import type { JournalQuery } from '../../records/store/store.ts';
import { signedIn } from './guard.ts';
import { HttpError } from './http-error.ts';
import { listField, readFields, timeField } from './query-fields.ts';
import { ENGINEER, OPERATOR, VIEW } from './route-rules.ts';
import { sendCsv } from './send-csv.ts';
import type { Services } from './services.ts';

const PAGE = { usual: 100, largest: 10_000 };
/** These give away users' names and addresses, and how the project is made. */
const FOR_USERS: readonly RecordKind[] = [...RECORD_GROUPS.users, 'refusal', 'edit'];

const filterSchema = z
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
const pageSchema = z.object({ limit: whole(1, PAGE.largest).default(PAGE.usual) });
const exportSchema = z.object({
  limit: whole(1, Number.MAX_SAFE_INTEGER).default(Infinity),
  columns: listField(JOURNAL_COLUMNS).default([...JOURNAL_COLUMNS]),
});
const noteSchema = z.object({
  text: z.string().trim().min(1).max(LONGEST_COMMENT),
  path: z.string().optional(),
});

function queryOf({ query, identity }: FastifyRequest, limit: number): JournalQuery {
  const { kind = RECORD_KINDS, severity: severities = [], ...filters } = readFields(filterSchema, query);
  const kinds = [...new Set(kind)].filter((each) => identity !== null || !FOR_USERS.includes(each));
  return { ...filters, kinds, severities, limit };
}

export function addJournalRoutes(app: FastifyInstance, { database, journal, damage, plant }: Services): void {
  app.get('/api/journal', VIEW, async (request) => {
    const query = queryOf(request, readFields(pageSchema, request.query).limit);
    await journal.stored();
    return database.records(query);
  });

  app.get('/api/journal.csv', VIEW, async (request, reply) => {
    const { limit, columns } = readFields(exportSchema, request.query);
    const query = queryOf(request, limit);
    await journal.stored();
    return sendCsv(reply, 'journal.csv', journalAsCsv(database, query, columns));
  });

  app.post('/api/damage/dismiss', ENGINEER, async (request, reply) => {
    await damage.dismiss(signedIn(request).name);
    return reply.code(204).send();
  });

  app.post('/api/journal/notes', OPERATOR, async (request, reply) => {
    const { text, path: given } = readFields(noteSchema, request.body);
    const path = given === undefined ? undefined : plant.tag(given).path;
    const caption = path === undefined ? undefined : captionPath(plant.scan.model, path);
    const fault = await journal.record({
      kind: 'note',
      event: text,
      user: signedIn(request).name,
      path,
      caption,
    });
    if (fault !== undefined)
      throw new HttpError(503, `the note is not stored yet, and is lost if the host stops: ${fault}`);
    return reply.code(201).send({ text });
  });
}
