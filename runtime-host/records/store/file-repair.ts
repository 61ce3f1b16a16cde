import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { setAside, type OnDamage } from '../../base/files/damaged-files.ts';
import { DatabaseThread } from './database-thread.ts';
import type { StoreSetup } from './store-calls.ts';
import { COMPANIONS, fileOfPart, type StorePart } from './store-files.ts';
import { StoreFault } from './store.ts';

/** A larger file is checked while it is in use, so that the check does not hold up the start. */
const LARGEST_CHECKED_FIRST = 200e6;
/** A fault that the check does not confirm must not keep the disk busy. */
const CHECK_PAUSE = 60_000;

export const JOURNAL_AFRESH =
  "The journal and the alarms' states start afresh. Check what was shelved or out of service, and that no button has been left on.";

const ALL_LOST: Readonly<Record<StorePart, string>> = {
  journal: `Nothing of it could be saved. ${JOURNAL_AFRESH}`,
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
    // A crash may have come between the two renames of a repair.
    if (this.#size === undefined && existsSync(this.#saved)) renameSync(this.#saved, this.#path);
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

  get #saved(): string {
    return `${this.#path}.saved`;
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
  }

  async #replace(): Promise<void> {
    const path = this.#path;
    await this.#owner.release();
    const outcome = await this.#salvage();
    if (outcome instanceof Error) {
      const consequence = `It is damaged, and cannot be repaired yet: ${outcome.message}. Make room for a copy of it, and restart the host.`;
      this.#owner.onDamage({ path, consequence });
      return;
    }
    const keptAs = setAside(path, COMPANIONS);
    if (outcome !== undefined) renameSync(this.#saved, path);
    this.#suspectedAt = -Infinity;
    this.#owner.onDamage({ path, keptAs, consequence: outcome ?? ALL_LOST[this.#part] });
  }

  /** `undefined` where nothing can be read. An error is the disk's fault, and no reason to give the file up. */
  async #salvage(): Promise<string | undefined | Error> {
    if (this.#size === 0) return undefined;
    try {
      return await this.#thread.ask('salvage', this.#part, this.#saved).finally(() => this.#thread.stop());
    } catch (error) {
      rmSync(this.#saved, { force: true });
      return error instanceof StoreFault && error.lasting === 'damaged' ? undefined : (error as Error);
    }
  }
}
