import { EventEmitter } from 'node:events';
import type { Cancel, Clock } from '../../base/clock.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { type Deed, entryOf, type JournalEntry, type Recorder } from '../../plant/model/recorder.ts';
import type { KeptStates, Store } from '../store/store.ts';

const RETRY_DELAY = 1000;
/** A disk that hangs must not hold up commands and alarms for longer than this. */
const PATIENCE = 3000;
/** While nothing can be stored, this many records wait in memory. */
const MOST_WAITING = 200_000;

/** Writes records in batches, in order. When the store fails they wait, and the plant goes on. */
export class Journal extends EventEmitter<{ stored: []; fault: [string | undefined] }> implements Recorder {
  /** Why nothing can be stored at present. */
  fault: string | undefined;
  readonly #store: Pick<Store, 'write'>;
  readonly #clock: Clock;
  #entries: JournalEntry[] = [];
  #alarms = new Map<string, string | null>();
  #unfinished = new Map<string, string | null>();
  /** Every state that the store should have. */
  readonly #states: Record<keyof KeptStates, Map<string, string>>;
  #lost = 0;
  #writing: Promise<void> | undefined;
  /** The write that will take what is waiting now. */
  #next: Promise<void> | undefined;
  #cancelRetry: Cancel | undefined;
  #isStopped = false;
  readonly #waiters = new Set<() => void>();

  constructor(store: Pick<Store, 'write'>, clock: Clock, states?: KeptStates) {
    super();
    this.#states = { alarms: new Map(states?.alarms), unfinished: new Map(states?.unfinished) };
    this.#store = store;
    this.#clock = clock;
  }

  add(entry: JournalEntry): void {
    if (this.fault !== undefined && this.#entries.length >= MOST_WAITING) this.#lost++;
    else this.#entries.push(entry);
    this.#schedule();
  }

  /** Resolves as `stored` does. */
  record(deed: Deed): Promise<string | undefined> {
    this.add(entryOf(deed, this.#clock.now()));
    return this.stored();
  }

  keepAlarm(key: string, state: string | null): void {
    this.#alarms.set(key, state);
    this.#remember('alarms', key, state);
    this.#schedule();
  }

  keepUnfinished(key: string, state: string | null): void {
    this.#unfinished.set(key, state);
    this.#remember('unfinished', key, state);
    this.#schedule();
  }

  /** Stores every state again, for a file that may have lost some. */
  restate(): void {
    for (const [key, state] of this.#states.alarms) this.#alarms.set(key, state);
    for (const [key, state] of this.#states.unfinished) this.#unfinished.set(key, state);
    this.#schedule();
  }

  stored(): Promise<string | undefined> {
    const write = this.#next ?? this.#writing;
    if (!write || this.fault !== undefined) return Promise.resolve(this.fault);
    return new Promise((resolve) => {
      const answer = (): void => {
        this.#waiters.delete(answer);
        resolve(this.fault);
      };
      this.#waiters.add(answer);
      void write.then(answer);
    });
  }

  /** Makes a last try at what is waiting. */
  async stop(): Promise<void> {
    this.#endPause();
    this.#schedule();
    await this.#next;
    // A write that ends a fault adds a record of its own.
    await this.stored();
    this.#isStopped = true;
    this.#endPause();
  }

  #remember(table: keyof KeptStates, key: string, state: string | null): void {
    if (state === null) this.#states[table].delete(key);
    else this.#states[table].set(key, state);
  }

  #endPause(): void {
    this.#cancelRetry?.();
    this.#cancelRetry = undefined;
  }

  /** It starts after the present pass of the scan, so that all of one pass is one batch. */
  #schedule(): void {
    // After the stop, a write would start the store's thread again, and keep the process alive.
    if (this.#next || this.#cancelRetry || this.#isStopped) return;
    const next = (this.#writing ?? Promise.resolve()).then(async () => {
      [this.#writing, this.#next] = [next, undefined];
      await this.#write();
      if (this.#writing === next) this.#writing = undefined;
    });
    this.#next = next;
  }

  async #write(): Promise<void> {
    if (this.#entries.length + this.#alarms.size + this.#unfinished.size === 0) return;
    const batch = { entries: this.#entries, alarms: this.#alarms, unfinished: this.#unfinished };
    this.#entries = [];
    this.#alarms = new Map();
    this.#unfinished = new Map();
    const stopWaiting = this.#clock.after(PATIENCE, () =>
      this.#setFault(this.fault ?? 'the disk is not answering'),
    );
    try {
      await this.#store.write(batch);
      this.#setFault(undefined);
      if (batch.entries.length > 0) this.emit('stored');
    } catch (error) {
      this.#entries = batch.entries.concat(this.#entries);
      this.#alarms = new Map([...batch.alarms, ...this.#alarms]);
      this.#unfinished = new Map([...batch.unfinished, ...this.#unfinished]);
      this.#setFault(plainCause(error));
      this.#cancelRetry ??= this.#clock.after(RETRY_DELAY, () => {
        this.#cancelRetry = undefined;
        this.#schedule();
      });
    } finally {
      stopWaiting();
    }
  }

  #setFault(fault: string | undefined): void {
    const before = this.fault;
    if (fault === before) return;
    this.fault = fault;
    if (fault !== undefined) for (const answer of this.#waiters) answer();
    else {
      const loss = this.#lost > 0 ? `; ${this.#lost} records are lost` : '';
      this.#lost = 0;
      void this.record({ kind: 'host', event: `The journal is stored again${loss}`, comment: before });
    }
    this.emit('fault', fault);
  }
}
