import { problemInFile } from '../../shared/model/problem.ts';
import { plainCause } from '../files/system-errors.ts';
import { InputError } from '../input-error.ts';
import { systemClock } from '../model/clock.ts';
import { fileOfPart } from '../store/store-files.ts';
import { StoreFault, type SharedSettings, type Store } from '../store/store.ts';
import { ThreadedStore } from '../store/threaded-store.ts';
import { Journal } from './journal.ts';

export interface OpenJournal {
  readonly database: Store;
  readonly journal: Journal;
  readonly storedAlarms: ReadonlyMap<string, string>;
  close(): Promise<void>;
}

/** Throws `InputError` for a damaged or newer file. A full disk does not keep the plant from starting. */
export async function openJournal(
  dataFolder: string,
  notice: (text: string) => void,
  shared?: SharedSettings,
): Promise<OpenJournal> {
  const database = new ThreadedStore({ dataFolder, shared });
  const storedAlarms = await database.alarms().catch(async (error: unknown) => {
    if (error instanceof StoreFault && error.isLasting) {
      await database.close();
      throw new InputError([problemInFile(fileOfPart(dataFolder, 'journal'), error.message)]);
    }
    notice(`The alarms' last states cannot be read: ${plainCause(error)}.`);
    return new Map<string, string>();
  });
  const journal = new Journal(database, systemClock);
  journal.on('fault', (fault) =>
    notice(fault === undefined ? 'The journal is stored again.' : `The journal cannot be stored: ${fault}.`),
  );
  const close = async (): Promise<void> => {
    await journal.stop();
    await database.close();
  };
  return { database, journal, storedAlarms, close };
}
