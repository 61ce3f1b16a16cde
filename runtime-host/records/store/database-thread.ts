import { plainCause } from '../../base/files/system-errors.ts';
import { startThread, type Thread } from '../../base/threads.ts';
import type { StoreCalls, StoreSetup } from './store-calls.ts';
import { STORE_ERRORS, StoreFault } from './store.ts';
import type { WorkerCalls } from './worker.ts';

/** A thread with connections of its own. It starts when it is first needed, and again after a crash. */
export class DatabaseThread {
  readonly #setup: StoreSetup;
  #running: Thread<WorkerCalls> | undefined;

  constructor(setup: StoreSetup) {
    this.#setup = setup;
  }

  async ask<Name extends keyof StoreCalls>(
    name: Name,
    ...args: Parameters<StoreCalls[Name]>
  ): Promise<Awaited<ReturnType<StoreCalls[Name]>>> {
    const result = await (this.#running ??= this.#start()).remote.call(name, args);
    return result as Awaited<ReturnType<StoreCalls[Name]>>;
  }

  async stop(): Promise<void> {
    const running = this.#running;
    await running?.remote.call('close', []).catch(() => undefined);
    await running?.worker.terminate();
  }

  /** For a thread that only reads, and may be in the middle of a long call. */
  abandon(): void {
    this.#running?.worker.unref();
    void this.#running?.worker.terminate();
  }

  #start(): Thread<WorkerCalls> {
    const thread: Thread<WorkerCalls> = startThread('store', {
      setup: this.#setup,
      errors: STORE_ERRORS,
      onEnd: (crash) => {
        if (this.#running === thread) this.#running = undefined;
        return new StoreFault(crash ? plainCause(crash) : 'the database has stopped');
      },
    });
    return thread;
  }
}
