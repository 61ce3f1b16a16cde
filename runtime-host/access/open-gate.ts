import { plainCause } from '../files/system-errors.ts';
import type { Journal } from '../journal/journal.ts';
import { systemClock } from '../model/clock.ts';
import type { LiveProject } from '../project/live-project.ts';
import { Gate } from './gate.ts';
import { Sessions } from './sessions.ts';
import { Throttle } from './throttle.ts';
import { Tokens } from './tokens.ts';
import { Users } from './users.ts';

/** The gate over a data folder's users, sessions and tokens. Throws `InputError` when one of their files is damaged. */
export function openGate(
  dataFolder: string,
  live: LiveProject,
  journal: Journal,
  notice: (text: string) => void,
): Gate {
  return new Gate({
    users: new Users(dataFolder),
    sessions: new Sessions(dataFolder, systemClock, (error) =>
      notice(`Sessions cannot be stored: ${plainCause(error)}.`),
    ),
    tokens: new Tokens(dataFolder, systemClock),
    throttle: new Throttle(systemClock),
    access: () => live.loaded.definition.access,
    record: (deed) => journal.record(deed),
  });
}
