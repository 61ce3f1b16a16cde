import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { faultOf } from './sqlite/database.ts';
import { StoreCalls, type StoreSetup } from './store-calls.ts';
import { QueryTooLarge, type LastingCause } from './store.ts';

/** An error loses its class on the way between threads. */
export type Outcome =
  | { readonly result: unknown }
  | { readonly fault: string; readonly lasting?: LastingCause }
  | { readonly tooLarge: string };

export interface WorkerCalls {
  call(name: keyof StoreCalls, args: unknown[]): Promise<Outcome>;
}

const calls = new StoreCalls(workerData as StoreSetup);

createBirpc<object, WorkerCalls>(
  {
    async call(name, args) {
      try {
        return { result: await (calls[name] as (...given: unknown[]) => unknown)(...args) };
      } catch (error) {
        if (error instanceof QueryTooLarge) return { tooLarge: error.message };
        const { message, lasting } = faultOf(error);
        return { fault: message, lasting };
      }
    },
  },
  {
    post: (message) => parentPort?.postMessage(message),
    on: (receive) => parentPort?.on('message', receive),
  },
);
