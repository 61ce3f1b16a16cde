import { workerData } from 'node:worker_threads';
import { serveThread } from '../../base/threads.ts';
import { faultOf } from './sqlite/database.ts';
import { StoreCalls, type StoreSetup } from './store-calls.ts';
import { QueryTooLarge, STORE_ERRORS } from './store.ts';

export interface WorkerCalls {
  /** Calls a method of `StoreCalls`. Whatever goes wrong in a database comes back as a `StoreFault`. */
  call(name: keyof StoreCalls, args: unknown[]): Promise<unknown>;
}

const store = new StoreCalls(workerData as StoreSetup);

const calls: WorkerCalls = {
  async call(name, args) {
    try {
      return await (store[name] as (...given: unknown[]) => unknown)(...args);
    } catch (error) {
      throw error instanceof QueryTooLarge ? error : faultOf(error);
    }
  },
};

serveThread(calls, { errors: STORE_ERRORS });
