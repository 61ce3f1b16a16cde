import { join } from 'node:path';
import { z } from 'zod';
import { movedPath, type Moves } from '../../../shared/model/moves.ts';
import { KeyedLog } from '../../base/files/keyed-log.ts';
import type { OnDamage } from '../../base/files/damaged-files.ts';

const VERSION = 1;
/** More than a model has tags. */
const IDS_SKIPPED = 10_000_000;
/** No tag has this path. */
const SKIPPED = '@skipped';

/** Numbers for paths. One is given out when it is first asked for, and stays with its tag when that is renamed. */
export class NodeIds {
  readonly #store: KeyedLog<number>;
  readonly #paths = new Map<number, string>();
  /** Those that are not known to be on the disk. */
  readonly #unstored = new Set<string>();
  #last = 0;

  constructor(store: KeyedLog<number>) {
    this.#store = store;
    for (const [path, id] of store.entries) {
      this.#paths.set(id, path);
      this.#last = Math.max(this.#last, id);
    }
  }

  static async open(dataFolder: string, onDamage: OnDamage): Promise<NodeIds> {
    const log = await KeyedLog.open(join(dataFolder, 'node-ids.jsonl'), VERSION, z.number().int().positive());
    const { path, keptAs } = log;
    if (keptAs !== undefined) {
      // A program may still hold an id that is lost, so that one must never be given to another tag.
      await log.set(SKIPPED, new NodeIds(log).#last + IDS_SKIPPED).catch(() => undefined);
      onDamage({
        path,
        keptAs,
        consequence: 'Some ids of model queries are lost: programs must ask for them again.',
      });
    }
    return new NodeIds(log);
  }

  /** Resolves only once the id will outlast a crash. */
  async idOf(path: string): Promise<number> {
    const known = this.#store.entries.get(path);
    if (known !== undefined && !this.#unstored.has(path)) return known;
    const id = known ?? ++this.#last;
    this.#paths.set(id, path);
    this.#unstored.add(path);
    await this.#store.set(path, id);
    this.#unstored.delete(path);
    return id;
  }

  async move(moves: Moves): Promise<void> {
    const writes = [...(moves.size > 0 ? this.#store.entries : [])].flatMap(([path, id]) => {
      const to = movedPath(path, moves);
      if (to === path) return [];
      this.#paths.set(id, to).set(++this.#last, path);
      return [this.#store.set(path, this.#last), this.#store.set(to, id)];
    });
    await Promise.all(writes);
  }

  close(): Promise<void> {
    return this.#store.close();
  }

  pathOf(id: number): string | undefined {
    return this.#paths.get(id);
  }
}
