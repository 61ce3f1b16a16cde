import { Worker } from 'node:worker_threads';
import type { Problem } from '../../../shared/model/problem.ts';
import { workerFile } from '../../base/files/installation.ts';
import { InputError } from '../../base/input-error.ts';
import { Turns } from '../../base/turns.ts';
import type { Environment } from '../../project/environment.ts';
import { Outdated } from './plan.ts';
import type { Workbench } from './workbench.ts';

/** It holds a second copy of the project, which a plant that nobody is editing should not pay for. */
const IDLE_TIME = 120_000;

export type Method = keyof Workbench;

export interface Setup {
  readonly folder: string;
  readonly environment: Environment;
}

export type Reply =
  | { readonly result: unknown }
  | {
      readonly failure: {
        readonly name: string;
        readonly message: string;
        readonly problems?: readonly Problem[];
        readonly stack?: string;
      };
    };

/** Runs a `Workbench` in a thread of its own, one request at a time, so that the scan never waits for it. */
export class WorkbenchThread {
  readonly #setup: Setup;
  #worker: Worker | undefined;
  readonly #turns = new Turns();
  #idle: NodeJS.Timeout | undefined;

  constructor(folder: string, environment: Environment) {
    this.#setup = { folder, environment: { ...environment } };
  }

  ask<Name extends Method>(
    method: Name,
    ...args: Parameters<Workbench[Name]>
  ): Promise<Awaited<ReturnType<Workbench[Name]>>> {
    const turn = this.#turns.take('', () => this.#send(method, args));
    return turn as Promise<Awaited<ReturnType<Workbench[Name]>>>;
  }

  async stop(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    clearTimeout(this.#idle);
    await worker?.terminate();
  }

  async #send(method: Method, args: unknown[]): Promise<unknown> {
    clearTimeout(this.#idle);
    const worker = (this.#worker ??= new Worker(workerFile('workbench'), {
      workerData: this.#setup,
    }));
    const reply = await new Promise<Reply>((resolve, reject) => {
      const end = (cause: unknown): void => {
        if (this.#worker === worker) this.#worker = undefined;
        reject(cause instanceof Error ? cause : new InputError('the host is stopping'));
      };
      for (const event of ['message', 'error', 'exit']) worker.removeAllListeners(event);
      worker.on('message', resolve).on('error', end).on('exit', end).postMessage({ method, args });
    });
    this.#idle = setTimeout(() => void this.stop(), IDLE_TIME).unref();
    if ('result' in reply) return reply.result;
    const { name, message, problems = [], stack } = reply.failure;
    if (name === 'InputError') throw new InputError(problems.length > 0 ? problems : message);
    throw Object.assign(name === 'Outdated' ? new Outdated() : new Error(), { message, stack });
  }
}
