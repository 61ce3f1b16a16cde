import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { DAY } from '../../../shared/archive/periods.ts';
import { duration } from '../../../shared/model/schema/values.ts';
import { ALARM_ACTIONS } from '../../../shared/protocol/alarms.ts';
import { LONGEST_COMMENT } from '../../../shared/protocol/journal.ts';
import { systemClock } from '../../base/clock.ts';
import { isOld, tooOld } from '../../base/command-age.ts';
import { ScreenFinder } from '../../project/screen-finder.ts';
import { alarmHealth } from '../../records/journal/health.ts';
import { signedIn } from './guard.ts';
import { HttpError } from './http-error.ts';
import { readFields, timeField } from './query-fields.ts';
import { OPERATOR, VIEW } from './route-rules.ts';
import type { Services } from './services.ts';

const LONGEST_REPORT = 31 * DAY;
/** Room for acknowledging a whole flood at once. */
const MANY_ALARMS = { ...OPERATOR, bodyLimit: 32 * 1024 * 1024 };

const choiceSchema = z.object({
  path: z.string(),
  name: z.string().optional(),
  episode: z.string().optional(),
});
const words = z.string().trim().max(LONGEST_COMMENT).optional();
const orderSchema = z.object({
  alarms: z.array(choiceSchema).optional(),
  comment: words,
  reason: words,
  duration: duration.optional(),
});

export function addAlarmRoutes(app: FastifyInstance, { plant, database, live, refusals }: Services): void {
  const finder = new ScreenFinder(live);

  app.get('/api/alarms', VIEW, async () => ({ alarms: await plant.alarms.list() }));

  for (const action of ALARM_ACTIONS) {
    app.post(`/api/alarms/${action}`, MANY_ALARMS, async (request) => {
      const given = readFields(orderSchema, request.body);
      const alarms = given.alarms ?? [choiceSchema.safeParse(request.body).data];
      const comment = [given.reason, given.comment].find(Boolean);
      if (!alarms.every((choice) => choice !== undefined))
        throw new HttpError(400, 'expected { "path": … }, or a list of such as "alarms"');
      if (comment === undefined && (action === 'shelve' || action === 'out-of-service'))
        throw new HttpError(400, 'give a "reason"');
      if (given.duration === undefined && action === 'shelve')
        throw new HttpError(400, 'shelving needs a "duration", such as 2h');
      // A late order would take in alarms that its sender has never seen, unless it names each raising.
      const isExact = action === 'acknowledge' && alarms.every(({ episode }) => episode !== undefined);
      if (!isExact && isOld(systemClock, request.sender)) {
        const refusal = tooOld();
        await refusals.record({
          user: signedIn(request).name,
          request: action,
          reason: refusal.message,
          kind: refusal.kind,
        });
        throw refusal;
      }
      const until = given.duration && Date.now() + given.duration;
      return plant.alarms.act(signedIn(request), { action, alarms, comment, until });
    });
  }

  app.get('/api/alarms/health', VIEW, async ({ query }) => {
    const now = Date.now();
    const { to = now, from = to - DAY } = readFields(
      z.object({ from: timeField, to: timeField }).partial(),
      query,
    );
    if (from > to || to - from > LONGEST_REPORT)
      throw new HttpError(400, '"from" must be before "to", by 31 days at most');
    return alarmHealth(database, await plant.alarms.list(), { from, to, now });
  });

  app.get('/api/alarms/screen', VIEW, async ({ query }) => {
    const { path } = plant.tag(readFields(z.object({ path: z.string() }), query).path);
    const found = await finder.find(path);
    if (!found) throw new HttpError(404, `no screen shows ${path}`);
    return found;
  });
}
