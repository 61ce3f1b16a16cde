import { join } from 'node:path';
import { z } from 'zod';
import { KeyedLog, type KeyedStore } from '../files/keyed-log.ts';

const VERSION = 1;

/** Numbers for paths. One is given out when it is first asked for, and never changes or goes to another path. */
export class NodeIds {
  readonly #store: KeyedStore<number>;
  readonly #paths = new Map<number, string>();
  /** Those that are not known to be on the disk. */
  readonly #unstored = new Set<string>();
  #last = 0;

  constructor(store: KeyedStore<number>) {
    this.#store = store;
    for (const [path, id] of store.entries) {
      this.#paths.set(id, path);
      this.#last = Math.max(this.#last, id);
    }
  }

  static async open(dataFolder: string): Promise<NodeIds> {
    return new NodeIds(
      await KeyedLog.open(join(dataFolder, 'node-ids.jsonl'), VERSION, z.number().int().positive()),
    );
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

  pathOf(id: number): string | undefined {
    return this.#paths.get(id);
  }
}
