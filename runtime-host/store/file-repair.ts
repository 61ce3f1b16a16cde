import { renameSync, rmSync, statSync } from 'node:fs';
import { setAside, type OnDamage } from '../files/damaged-files.ts';
import { DatabaseThread } from './database-thread.ts';
import type { StoreSetup } from './store-calls.ts';
import { COMPANIONS, fileOfPart, type StorePart } from './store-files.ts';

/** A larger file is checked while it is in use, so that the check does not hold up the start. */
const LARGEST_CHECKED_FIRST = 200e6;
/** A fault that the check does not confirm must not keep the disk busy. */
const CHECK_PAUSE = 60_000;

const ALL_LOST: Readonly<Record<StorePart, string>> = {
  journal:
    "Nothing of it could be saved: the journal and the alarms' states start afresh. Check what was shelved or out of service, and that no button has been left on.",
  archive: 'Nothing of it could be saved: the archive starts afresh.',
};

interface Owner {
  /** Closes every connection to the file. */
  release(): Promise<unknown>;
  readonly onDamage: OnDamage;
}

/** Checks one of the store's files, and replaces it if it is damaged, by a new one with all that can be saved. */
export class FileRepair {
  /** Resolves once the file may be used. */
  ready: Promise<void> = Promise.resolve();
  readonly #part: StorePart;
  readonly #path: string;
  readonly #owner: Owner;
  readonly #thread: DatabaseThread;
  #checking: Promise<void> | undefined;
  #suspectedAt = -Infinity;
  #isStopped = false;

  constructor(part: StorePart, setup: StoreSetup, owner: Owner) {
    this.#part = part;
    this.#path = fileOfPart(setup.dataFolder, part);
    this.#owner = owner;
    this.#thread = new DatabaseThread(setup);
    const size = this.#size;
    if (size === undefined) return;
    const checked = this.#check();
    if (size <= LARGEST_CHECKED_FIRST) this.ready = checked;
  }

  /** To be called when a call has run into damage. Resolves once that is seen to. */
  suspect(): Promise<void> {
    if (this.#checking) return this.#checking;
    if (performance.now() - this.#suspectedAt < CHECK_PAUSE || this.#size === undefined) return this.ready;
    this.#suspectedAt = performance.now();
    return this.#check();
  }

  /** A check that is cut off is made again at the next start. */
  async stop(): Promise<void> {
    await this.ready;
    this.#isStopped = true;
    this.#thread.abandon();
  }

  get #size(): number | undefined {
    return statSync(this.#path, { throwIfNoEntry: false })?.size;
  }

  #check(): Promise<void> {
    return (this.#checking = this.#checkAndReplace()
      // Whoever uses the file next meets the same fault, and reports it.
      .catch(() => undefined)
      .finally(() => (this.#checking = undefined)));
  }

  async #checkAndReplace(): Promise<void> {
    const isDamaged = await this.#thread.ask('isDamaged', this.#part).finally(() => this.#thread.stop());
    if (!isDamaged || this.#isStopped) return;
    const replaced = this.#replace();
    this.ready = replaced.catch(() => undefined);
    await replaced;
    this.#suspectedAt = -Infinity;
  }

  async #replace(): Promise<void> {
    const path = this.#path;
    const saved = `${path}.saved`;
    await this.#owner.release();
    const outcome =
      this.#size === 0
        ? undefined
        : await this.#thread.ask('salvage', this.#part, saved).catch(() => undefined);
    await this.#thread.stop();
    const keptAs = setAside(path, COMPANIONS);
    if (outcome === undefined) rmSync(saved, { force: true });
    else renameSync(saved, path);
    this.#owner.onDamage({ path, keptAs, consequence: outcome ?? ALL_LOST[this.#part] });
  }
}
