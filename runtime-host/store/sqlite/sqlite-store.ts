import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import type { JournalPage } from '../../../shared/protocol/journal.ts';
import { plainCause } from '../../files/system-errors.ts';
import { StoreFault, type AlarmFigures, type Batch, type JournalQuery, type Store } from '../store.ts';
import type { DatabaseCalls, Outcome } from './worker.ts';

type Line = BirpcReturn<DatabaseCalls, object>;

/** One connection in a thread of its own. It starts when it is first needed, and again after a crash. */
class DatabaseThread {
  readonly #file: string;
  #running: { readonly worker: Worker; readonly line: Line } | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  async ask<Result>(call: (line: Line) => Promise<Outcome<Result>>): Promise<Result> {
    const outcome = await call((this.#running ??= this.#start()).line);
    if ('fault' in outcome) throw new StoreFault(outcome.fault, outcome.isLasting);
    return outcome.result;
  }

  async stop(): Promise<void> {
    const running = this.#running;
    await running?.line.close().catch(() => undefined);
    await running?.worker.terminate();
  }

  #start(): { worker: Worker; line: Line } {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: this.#file });
    const line = createBirpc<DatabaseCalls, object>(
      {},
      {
        post: (message) => worker.postMessage(message),
        on: (receive) => worker.on('message', receive),
        // A write that was given up on might still be made, and then be made twice.
        timeout: -1,
      },
    );
    const end = (cause: unknown): void => {
      if (this.#running?.worker === worker) this.#running = undefined;
      line.$close(new StoreFault(cause instanceof Error ? plainCause(cause) : 'the database has stopped'));
    };
    return { worker: worker.on('error', end).on('exit', end), line };
  }
}

export function storeFileIn(dataFolder: string): string {
  return join(dataFolder, 'store.db');
}

/** Reading has a thread of its own, so that a long search never holds up a record. */
export class SqliteStore implements Store {
  readonly #writer: DatabaseThread;
  readonly #reader: DatabaseThread;

  constructor(dataFolder: string) {
    this.#writer = new DatabaseThread(storeFileIn(dataFolder));
    this.#reader = new DatabaseThread(storeFileIn(dataFolder));
  }

  write(batch: Batch): Promise<void> {
    return this.#writer.ask((line) => line.write(batch));
  }

  alarms(): Promise<Map<string, string>> {
    return this.#writer.ask((line) => line.alarms());
  }

  records(query: JournalQuery): Promise<JournalPage> {
    return this.#reader.ask((line) => line.records(query));
  }

  alarmFigures(from: number, to: number): Promise<AlarmFigures> {
    return this.#reader.ask((line) => line.alarmFigures(from, to));
  }

  async close(): Promise<void> {
    await this.#reader.stop();
    await this.#writer.stop();
  }
}
