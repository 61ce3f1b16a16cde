import { problemInFile } from '../../../shared/model/problem.ts';
import type { OnDamage } from '../../base/files/damaged-files.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { InputError } from '../../base/input-error.ts';
import { systemClock } from '../../base/clock.ts';
import { tlsNotice } from '../store/postgres/tls.ts';
import { isEmptyFile } from '../store/sqlite/inspect.ts';
import { fileOfPart } from '../store/store-files.ts';
import { StoreFault, type KeptStates, type SharedSettings, type Store } from '../store/store.ts';
import { ThreadedStore } from '../store/threaded-store.ts';
import { Journal } from './journal.ts';

const DAMAGED = 'the file is damaged; start the host, which saves what it can of it';

export interface OpenJournal {
  readonly database: Store;
  readonly journal: Journal;
  /** What the last run has left. */
  readonly states: KeptStates;
  close(): Promise<void>;
}

/**
 * Throws `InputError` for a newer file. With `onDamage` a damaged one is replaced, which only the host may do, and
 * without it, it is refused too. A full disk does not keep the plant from starting.
 */
export async function openJournal(
  dataFolder: string,
  notice: (text: string) => void,
  { shared, onDamage }: { shared?: SharedSettings; onDamage?: OnDamage } = {},
): Promise<OpenJournal> {
  const caution = shared && tlsNotice(shared.url);
  if (caution) notice(caution);
  const file = fileOfPart(dataFolder, 'journal');
  const refuse = (message: string): InputError => new InputError([problemInFile(file, message)]);
  if (!onDamage && isEmptyFile(file)) throw refuse(DAMAGED);
  const database = new ThreadedStore({ dataFolder, shared }, onDamage);
  const states = await database.states().catch(async (error: unknown) => {
    if (error instanceof StoreFault && (error.lasting === 'newer' || (error.lasting && !onDamage))) {
      await database.close();
      throw refuse(error.lasting === 'damaged' ? DAMAGED : error.message);
    }
    notice(`The alarms' last states cannot be read: ${plainCause(error)}.`);
    return { alarms: new Map<string, string>(), unfinished: new Map<string, string>() };
  });
  const journal = new Journal(database, systemClock, states);
  journal.on('fault', (fault) =>
    notice(fault === undefined ? 'The journal is stored again.' : `The journal cannot be stored: ${fault}.`),
  );
  const close = async (): Promise<void> => {
    await journal.stop();
    await database.close();
  };
  return { database, journal, states, close };
}
