import { Certificates } from '../../base/certificates.ts';
import type { WorkerName } from '../../base/files/installation.ts';
import { Refusal } from '../../base/refusal.ts';
import { startThread, type Remote, type Thread } from '../../base/threads.ts';
import { UnconfirmedWrite } from '../driver.ts';
import { within } from '../lifeline.ts';

const RESTART_DELAY = 2000;
const FAREWELL_TIME = 2000;

export const LIBRARY_ERRORS = { UnconfirmedWrite, Refusal };

/** What every thread of the library may ask of the host. */
export type CertificateKeeper = Pick<Certificates, 'keepOwn'>;

interface LibraryThreadOptions<Calls extends object> {
  readonly dataFolder: string;
  /** The functions that the thread may call. */
  readonly calls: object;
  readonly events: readonly (keyof Calls)[];
  /** Sets up a thread that has just started, for the first time or after a crash. */
  readonly onStart: (remote: Remote<Calls>) => void;
  readonly onCrash: (cause: string) => void;
}

/**
 * The OPC UA library takes seconds to load, and to build a large address space. In a thread it holds up no scan, and a
 * fault in it does not end the host. The clients have one such thread, and the server has another.
 */
export class LibraryThread<Calls extends object> {
  readonly #name: WorkerName;
  readonly #options: LibraryThreadOptions<Calls>;
  #thread: Thread<Calls> | undefined;
  #restart: NodeJS.Timeout | undefined;

  constructor(name: WorkerName, options: LibraryThreadOptions<Calls>) {
    this.#name = name;
    this.#options = options;
  }

  /** Absent while the thread does not run. */
  get remote(): Remote<Calls> | undefined {
    return this.#thread?.remote;
  }

  /** From now until `stop`, the thread starts again after each crash. */
  start(): void {
    if (this.#thread) return;
    clearTimeout(this.#restart);
    const { dataFolder, calls, events, onStart, onCrash } = this.#options;
    const keeper: CertificateKeeper = { keepOwn: (pem) => new Certificates(dataFolder).keepOwn(pem) };
    const thread: Thread<Calls> = startThread(this.#name, {
      setup: dataFolder,
      calls: { ...calls, ...keeper },
      events,
      errors: LIBRARY_ERRORS,
      // The library prints its own advice, in its own words, as it loads.
      isQuiet: true,
      onEnd: (crash) => {
        if (this.#thread !== thread) return new Error('the OPC UA library has been stopped');
        const cause = `the OPC UA library has failed, and starts again: ${crash?.message ?? 'it has ended'}`;
        this.#thread = undefined;
        this.#restart = setTimeout(() => this.start(), RESTART_DELAY).unref();
        onCrash(cause);
        return new Error(cause);
      },
    });
    this.#thread = thread;
    onStart(thread.remote);
  }

  /** Lets the thread close its sessions in good order. It waits only briefly, because a peer may be gone. */
  async takeLeave(farewell: (remote: Remote<Calls>) => Promise<unknown>): Promise<void> {
    if (this.remote) await within(FAREWELL_TIME, farewell(this.remote)).catch(() => undefined);
  }

  async stop(): Promise<void> {
    clearTimeout(this.#restart);
    const thread = this.#thread;
    this.#thread = undefined;
    await thread?.worker.terminate();
  }
}
