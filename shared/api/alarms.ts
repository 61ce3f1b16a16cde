import { z } from 'zod';
import { duration } from '../model/schema/values.ts';
import type { AlarmAnswer, AlarmHealth } from '../protocol/alarms.ts';
import { LONGEST_COMMENT } from '../protocol/journal.ts';
import { TIME_RANGE } from './query-fields.ts';
import { fields, json, OPERATOR, type RouteTable } from './route.ts';

export const alarmChoiceSchema = z.object({
  path: z.string(),
  name: z.string().optional(),
  episode: z.string().optional(),
});
const words = z.string().trim().max(LONGEST_COMMENT).optional();

const ORDER = {
  access: OPERATOR,
  body: fields({
    alarms: z
      .array(alarmChoiceSchema)
      .optional()
      .describe('Without it, the body itself has the "path", "name" and "episode" of one choice.'),
    comment: words,
    reason: words,
    duration: duration.optional(),
  }),
  // The limit leaves room for acknowledging a whole flood at once.
  bodyLimit: 32 * 1024 * 1024,
  answer: json(z.object({ changed: z.number(), fault: z.string().optional() })),
};

export const ALARM_ROUTES = {
  'GET /api/alarms': {
    summary: 'List the alarms that are not normal, the worst first',
    access: 'view',
    answer: json<{ alarms: readonly AlarmAnswer[] }>(),
  },
  'POST /api/alarms/acknowledge': { summary: 'Acknowledge alarms', ...ORDER },
  'POST /api/alarms/shelve': { summary: 'Shelve alarms for a time', ...ORDER },
  'POST /api/alarms/out-of-service': { summary: 'Take alarms out of service', ...ORDER },
  'POST /api/alarms/release': { summary: 'Release alarms that are shelved or out of service', ...ORDER },
  'GET /api/alarms/health': {
    summary: 'Report on alarm rates, floods and nuisance alarms',
    access: 'view',
    range: TIME_RANGE,
    answer: json<AlarmHealth>(),
  },
  'GET /api/alarms/screen': {
    summary: 'Find the screen that shows a tag',
    access: 'view',
    query: fields({ path: z.string() }),
    answer: json(z.object({ screen: z.string(), query: z.string() })),
  },
} satisfies RouteTable;
