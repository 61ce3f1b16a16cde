import { type ALARM_ROUTES, alarmChoiceSchema } from '../../../shared/api/alarms.ts';
import type { AnswerOf } from '../../../shared/api/route-types.ts';
import { DAY } from '../../../shared/archive/periods.ts';
import type { AlarmAction } from '../../../shared/protocol/alarms.ts';
import { systemClock } from '../../base/clock.ts';
import { isOld, tooOld } from '../../base/command-age.ts';
import { alarmHealth } from '../../records/journal/health.ts';
import { signedIn } from './guard.ts';
import type { Handlers, RouteCall } from './handlers.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

const LONGEST_REPORT = 31 * DAY;

type OrderRoute = `POST /api/alarms/${AlarmAction}`;

export function alarmHandlers({
  plant,
  database,
  project,
  refusals,
}: Services): Handlers<typeof ALARM_ROUTES> {
  const act = async (
    action: AlarmAction,
    { body: given, request }: RouteCall<OrderRoute>,
  ): Promise<AnswerOf<OrderRoute>> => {
    // A single choice is read from the body as it was sent, where an empty path means the root.
    const alarms = given.alarms ?? [alarmChoiceSchema.safeParse(request.body).data];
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
  };

  return {
    'GET /api/alarms': async () => ({ alarms: await plant.alarms.list() }),

    'POST /api/alarms/acknowledge': (call) => act('acknowledge', call),
    'POST /api/alarms/shelve': (call) => act('shelve', call),
    'POST /api/alarms/out-of-service': (call) => act('out-of-service', call),
    'POST /api/alarms/release': (call) => act('release', call),

    'GET /api/alarms/health': async ({ range }) => {
      const now = Date.now();
      const { to = now, from = to - DAY } = range;
      if (from > to || to - from > LONGEST_REPORT)
        throw new HttpError(400, '"from" must be before "to", by 31 days at most');
      return alarmHealth(database, await plant.alarms.list(), { from, to, now });
    },

    'GET /api/alarms/screen': async ({ query }) => {
      const { path } = plant.tag(query.path);
      const found = await project.ask((calls) => calls.findScreen(path));
      if (!found) throw new HttpError(404, `no screen shows ${path}`);
      return found;
    },
  };
}
