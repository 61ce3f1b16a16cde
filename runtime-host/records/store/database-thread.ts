import { Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import { workerFile } from '../../base/files/installation.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import type { StoreCalls, StoreSetup } from './store-calls.ts';
import { QueryTooLarge, StoreFault } from './store.ts';
import type { WorkerCalls } from './worker.ts';

type Line = BirpcReturn<WorkerCalls, object>;

/** A thread with connections of its own. It starts when it is first needed, and again after a crash. */
export class DatabaseThread {
  readonly #setup: StoreSetup;
  #running: { readonly worker: Worker; readonly line: Line } | undefined;

  constructor(setup: StoreSetup) {
    this.#setup = setup;
  }

  async ask<Name extends keyof StoreCalls>(
    name: Name,
    ...args: Parameters<StoreCalls[Name]>
  ): Promise<Awaited<ReturnType<StoreCalls[Name]>>> {
    const outcome = await (this.#running ??= this.#start()).line.call(name, args);
    if ('tooLarge' in outcome) throw new QueryTooLarge(outcome.tooLarge);
    if ('fault' in outcome) throw new StoreFault(outcome.fault, outcome.lasting);
    return outcome.result as Awaited<ReturnType<StoreCalls[Name]>>;
  }

  async stop(): Promise<void> {
    const running = this.#running;
    await running?.line.call('close', []).catch(() => undefined);
    await running?.worker.terminate();
  }

  /** For a thread that only reads, and may be in the middle of a long call. */
  abandon(): void {
    this.#running?.worker.unref();
    void this.#running?.worker.terminate();
  }

  #start(): { worker: Worker; line: Line } {
    const worker = new Worker(workerFile('store'), { workerData: this.#setup });
    const line = createBirpc<WorkerCalls, object>(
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
