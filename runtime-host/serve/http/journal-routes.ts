import type { JOURNAL_ROUTES, JournalFilters } from '../../../shared/api/journal.ts';
import type { Identity } from '../../../shared/model/roles.ts';
import { RECORD_GROUPS, RECORD_KINDS, type RecordKind } from '../../../shared/protocol/journal.ts';
import { captionPath } from '../../plant/model/tag-words.ts';
import { journalAsCsv } from '../../records/journal/export-csv.ts';
import type { JournalQuery } from '../../records/store/store.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import { sendCsv } from './send-csv.ts';
import type { Services } from './services.ts';

/** Records of these kinds give away users' names and addresses, and how the project is made. */
const FOR_USERS: readonly RecordKind[] = [...RECORD_GROUPS.users, 'refusal', 'edit'];

function queryOf(given: JournalFilters & { limit: number }, identity: Identity | null): JournalQuery {
  const { kind = RECORD_KINDS, severity: severities = [], ...filters } = given;
  const kinds = [...new Set(kind)].filter((each) => identity !== null || !FOR_USERS.includes(each));
  return { ...filters, kinds, severities };
}

export function journalHandlers({
  database,
  journal,
  damage,
  plant,
}: Services): Handlers<typeof JOURNAL_ROUTES> {
  return {
    'GET /api/journal': async ({ query, request }) => {
      await journal.stored();
      return database.records(queryOf(query, request.identity));
    },

    'GET /api/journal.csv': async ({ query, request, reply }) => {
      const { columns, ...filters } = query;
      await journal.stored();
      return sendCsv(
        reply,
        'journal.csv',
        journalAsCsv(database, queryOf(filters, request.identity), columns),
      );
    },

    'POST /api/damage/dismiss': async ({ request }) => {
      await damage.dismiss(signedIn(request).name);
    },

    'POST /api/journal/notes': async ({ body, request }) => {
      const { text, path: given } = body;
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
      return { text };
    },
  };
}
