import { Worker } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { NodeAddress } from '../../../shared/drivers/opcua/address.ts';
import type { OpcUaSettings } from '../../../shared/drivers/opcua/settings.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { BrowsedNode } from '../../../shared/protocol/connections.ts';
import { workerFile } from '../../base/files/installation.ts';
import {
  type DevicePoint,
  type Driver,
  type DriverListener,
  notConnected,
  UnconfirmedWrite,
} from '../driver.ts';
import { within } from '../lifeline.ts';
import { type HostCalls, resultOf, type ServerQuestions, type ThreadCalls } from './calls.ts';

const RESTART_DELAY = 2000;
const FAREWELL_TIME = 2000;

export type ThreadLine = BirpcReturn<ThreadCalls, HostCalls>;

/** A client or the server, as the host's side knows it. */
export interface Tenant {
  /** Sets it up in a thread that has just started. */
  start(line: ThreadLine): void;
  /** The thread has died. */
  lose(cause: string): void;
  readonly listener?: DriverListener;
  readonly questions?: ServerQuestions;
}

/**
 * The OPC UA library takes seconds to load, and to build a large address space. In a thread of its own it holds up no
 * scan, and a fault in it is a lost connection rather than a lost host. The thread runs for as long as it has tenants.
 */
export class OpcUaThread {
  static readonly #byFolder = new Map<string, OpcUaThread>();
  line: ThreadLine | undefined;
  readonly #dataFolder: string;
  readonly #tenants = new Map<number, Tenant>();
  #worker: Worker | undefined;
  #lastId = 0;

  private constructor(dataFolder: string) {
    this.#dataFolder = dataFolder;
  }

  static of(dataFolder: string): OpcUaThread {
    const thread = this.#byFolder.get(dataFolder) ?? new OpcUaThread(dataFolder);
    this.#byFolder.set(dataFolder, thread);
    return thread;
  }

  /** `tenantFor` is given the tenant's id. */
  enter(tenantFor: (id: number) => Tenant): number {
    const id = ++this.#lastId;
    const tenant = tenantFor(id);
    this.#tenants.set(id, tenant);
    if (this.line) tenant.start(this.line);
    else this.#spawn();
    return id;
  }

  async leave(id: number, farewell: (line: ThreadLine) => Promise<unknown>): Promise<void> {
    this.#tenants.delete(id);
    if (this.line) await within(FAREWELL_TIME, farewell(this.line)).catch(() => undefined);
    const worker = this.#tenants.size === 0 ? this.#worker : undefined;
    if (!worker) return;
    this.#worker = this.line = undefined;
    await worker.terminate();
  }

  #spawn(): void {
    if (this.#worker || this.#tenants.size === 0) return;
    // The library prints its own advice, in its own words, as it loads.
    const worker = (this.#worker = new Worker(workerFile('opcua'), {
      workerData: this.#dataFolder,
      stdout: true,
    }));
    worker.stdout.resume();
    const line = (this.line = createBirpc<ThreadCalls, HostCalls>(this.#calls(), {
      post: (message) => worker.postMessage(message),
      on: (receive) => worker.on('message', receive),
      // Events keep their order among themselves, but may overtake a call.
      eventNames: ['startClient', 'setPoints', 'startServer', 'serveTags', 'serveChanges'],
      timeout: -1,
    }));
    let cause = 'it has ended';
    worker.on('error', (error) => (cause = error.message));
    worker.on('exit', () => {
      line.$close();
      if (this.#worker !== worker) return;
      this.#worker = this.line = undefined;
      for (const tenant of this.#tenants.values())
        tenant.lose(`the OPC UA library has failed, and starts again: ${cause}`);
      setTimeout(() => this.#spawn(), RESTART_DELAY).unref();
    });
    for (const tenant of this.#tenants.values()) tenant.start(line);
  }

  #calls(): HostCalls {
    const listenerOf = (id: number): DriverListener | undefined => this.#tenants.get(id)?.listener;
    const server = (): ServerQuestions => {
      const questions = [...this.#tenants.values()].find((tenant) => tenant.questions)?.questions;
      if (!questions) throw new Error('the server has stopped');
      return questions;
    };
    return {
      samples: (id, samples) => {
        const listener = listenerOf(id);
        for (const sample of samples) listener?.sample(...sample);
      },
      state: (id, ...state) => listenerOf(id)?.state(...state),
      request: (id, ...request) => listenerOf(id)?.request(...request),
      notice: (id, text) => listenerOf(id)?.notice(text),
      stalled: (id) => listenerOf(id)?.stalled?.(),
      authenticate: (...args) => server().authenticate(...args),
      mayView: (...args) => server().mayView(...args),
      catchUp: () => server().catchUp(),
      writeTag: (...args) => server().writeTag(...args),
      readHistory: (...args) => server().readHistory(...args),
      invoke: (...args) => server().invoke(...args),
    };
  }
}

export interface NodeBrowser {
  /** The nodes below one of the server's, or at its top. Rejects with `Refusal`. */
  browse(node: string | undefined): Promise<BrowsedNode[]>;
}

/** The host's end of an OPC UA client. */
export function startOpcUaDriver(
  settings: OpcUaSettings,
  outer: DriverListener,
  dataFolder: string,
): Driver<NodeAddress> & NodeBrowser {
  const thread = OpcUaThread.of(dataFolder);
  let points: readonly DevicePoint<NodeAddress>[] = [];
  let fault: string | undefined;
  let isOnline = false;
  const listener: DriverListener = {
    ...outer,
    state: (state, cause) => {
      [isOnline, fault] = [state === 'online', cause];
      outer.state(state, cause);
    },
  };
  const id = thread.enter((own) => ({
    listener,
    start: (line) => {
      void line.startClient(own, settings);
      void line.setPoints(own, points);
    },
    lose: (cause) => {
      listener.notice(`${cause}.`);
      listener.state('lost', cause);
      for (const { path } of points) listener.sample(path, null, Quality.communicationFailure);
    },
  }));
  const online = (): ThreadLine => {
    if (!isOnline || !thread.line) throw notConnected(fault);
    return thread.line;
  };
  return {
    setPoints: (next) => {
      points = next;
      void thread.line?.setPoints(id, points);
    },
    write: async (point, value, deadline) =>
      resultOf(
        await online()
          .write(id, point, value, deadline)
          .catch((error: unknown) => {
            throw new UnconfirmedWrite((error as Error).message);
          }),
      ),
    browse: async (node) => resultOf(await online().browse(id, node)),
    stop: () => void thread.leave(id, (line) => line.stopClient(id)),
  };
}
