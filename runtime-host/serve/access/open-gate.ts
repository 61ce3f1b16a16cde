import { systemClock } from '../../base/clock.ts';
import { openDespiteDamage } from '../../base/files/damaged-files.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import type { ProjectThread } from '../../engineering/thread/project-thread.ts';
import type { DamageLog } from '../../records/journal/damage-log.ts';
import type { Journal } from '../../records/journal/journal.ts';
import { Gate } from './gate.ts';
import { Sessions } from './sessions.ts';
import { Throttle } from './throttle.ts';
import { Tokens } from './tokens.ts';
import { Users } from './users.ts';

/** The gate over a data folder's users, sessions and tokens. A damaged file is set aside, and lets nobody in. */
export function openGate(
  dataFolder: string,
  project: ProjectThread,
  journal: Journal,
  damage: DamageLog,
  notice: (text: string) => void,
): Gate {
  const users = openDespiteDamage(() => new Users(dataFolder), damage.report, 'Its users are lost.');
  const sessions = openDespiteDamage(
    () =>
      new Sessions(dataFolder, systemClock, (error) =>
        notice(`Sessions cannot be stored: ${plainCause(error)}.`),
      ),
    damage.report,
    'Everyone must sign in again.',
  );
  const tokens = openDespiteDamage(
    () => new Tokens(dataFolder, systemClock),
    damage.report,
    'No API token works until it is created anew.',
  );

  const followUsers = (): void => {
    const hasSome = users.all.length > 0;
    const consequence = hasSome
      ? 'Its last good version holds until the host stops. Mend it, or restore it from a backup.'
      : 'Nobody can sign in. Restore it from a backup, or run "mnemo user add".';
    if (hasSome) sessions.endSetup();
    damage.set('users', users.isDamaged ? `users.json is damaged. ${consequence}` : undefined);
  };
  users.on('change', () => queueMicrotask(followUsers));
  followUsers();

  return new Gate({
    users,
    sessions,
    tokens,
    throttle: new Throttle(systemClock),
    access: () => project.model.definition.access,
    record: (deed) => journal.record(deed),
  });
}
