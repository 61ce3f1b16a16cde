import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { Batch, JournalQuery } from '../store.ts';
import { faultOf, openDatabase, type Connection } from './database.ts';
import { readAlarmFigures, readAlarms, readRecords } from './reading.ts';
import { prepareWriting } from './writing.ts';

/** An error loses its class on the way between threads. */
export type Outcome<Result> =
  { readonly result: Result } | { readonly fault: string; readonly isLasting: boolean };

let connection: Connection | undefined;
let write: ((batch: Batch) => void) | undefined;

/** A database that could not be opened is tried again at each call. */
function attempt<Result>(work: (database: Connection) => Result): Outcome<Result> {
  try {
    return { result: work((connection ??= openDatabase(workerData as string))) };
  } catch (error) {
    const { message, isLasting } = faultOf(error);
    return { fault: message, isLasting };
  }
}

const calls = {
  write: (batch: Batch) => attempt((database) => (write ??= prepareWriting(database))(batch)),
  alarms: () => attempt(readAlarms),
  records: (query: JournalQuery) => attempt((database) => readRecords(database, query)),
  alarmFigures: (from: number, to: number) => attempt((database) => readAlarmFigures(database, from, to)),
  close: (): void => void connection?.close(),
};

export type DatabaseCalls = typeof calls;

createBirpc<object, DatabaseCalls>(calls, {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => parentPort?.on('message', receive),
});
