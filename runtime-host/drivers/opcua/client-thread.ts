import type { Remote } from '../../base/threads.ts';
import type { DriverListener } from '../driver.ts';
import type { ClientCalls, ClientReports } from './calls.ts';
import { LibraryThread } from './library-thread.ts';

/** One connection, as the host's side of the thread knows it. */
export interface ThreadClient {
  readonly listener: DriverListener;
  /** Sets the client up in a thread that has just started, or that it has just joined. */
  start(remote: Remote<ClientCalls>, id: number): void;
  /** The thread has crashed. */
  lose(cause: string): void;
}

/** The thread that a host's OPC UA connections share. It runs for as long as there is one. */
export class ClientThread {
  static readonly #byFolder = new Map<string, ClientThread>();
  readonly #clients = new Map<number, ThreadClient>();
  readonly #thread: LibraryThread<ClientCalls>;
  #lastId = 0;

  private constructor(dataFolder: string) {
    this.#thread = new LibraryThread('opcua-client', {
      dataFolder,
      calls: this.#reports(),
      events: ['startClient', 'addPoints', 'changePoints', 'refresh'],
      onStart: (remote) => this.#clients.forEach((client, id) => client.start(remote, id)),
      onCrash: (cause) => this.#clients.forEach((client) => client.lose(cause)),
    });
  }

  static of(dataFolder: string): ClientThread {
    const thread = this.#byFolder.get(dataFolder) ?? new ClientThread(dataFolder);
    this.#byFolder.set(dataFolder, thread);
    return thread;
  }

  get remote(): Remote<ClientCalls> | undefined {
    return this.#thread.remote;
  }

  /** Returns the id by which the thread knows the client. */
  add(client: ThreadClient): number {
    const id = ++this.#lastId;
    this.#clients.set(id, client);
    if (this.remote) client.start(this.remote, id);
    else this.#thread.start();
    return id;
  }

  async remove(id: number): Promise<void> {
    this.#clients.delete(id);
    await this.#thread.takeLeave((remote) => remote.stopClient(id));
    if (this.#clients.size === 0) await this.#thread.stop();
  }

  #reports(): ClientReports {
    const listenerOf = (id: number): DriverListener | undefined => this.#clients.get(id)?.listener;
    return {
      samples: (id, samples) => {
        const listener = listenerOf(id);
        for (const sample of samples) listener?.sample(...sample);
      },
      state: (id, ...state) => listenerOf(id)?.state(...state),
      request: (id, ...request) => listenerOf(id)?.request(...request),
      notice: (id, text) => listenerOf(id)?.notice(text),
      stalled: (id) => listenerOf(id)?.stalled?.(),
    };
  }
}
