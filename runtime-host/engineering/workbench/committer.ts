import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { screenOfFile } from '../../../shared/model/project-files.ts';
import { createDataFolder } from '../../base/files/data-folder.ts';
import { digestOf } from '../../base/files/digest.ts';
import { StoredJson } from '../../base/files/stored-json.ts';
import type { ScreenStore } from '../../project/screens/screen-store.ts';
import { Outdated, type Plan } from './plan.ts';
import { type OnDamage, openDespiteDamage } from '../../base/files/damaged-files.ts';

const VERSION = 1;
const pendingSchema = z.object({
  files: z.array(z.object({ file: z.string(), before: z.base64(), digestAfter: z.string() })),
});

/** Writes all of a plan's files or none, even if the disk fills or the process is killed half way. */
export class Committer {
  readonly #store: ScreenStore;
  readonly #dataFolder: string;
  readonly #pending: StoredJson<z.output<typeof pendingSchema>>;

  constructor(store: ScreenStore, dataFolder: string) {
    this.#store = store;
    this.#dataFolder = dataFolder;
    this.#pending = new StoredJson(join(dataFolder, 'pending-change.json'), VERSION, pendingSchema);
  }

  /** Throws `Outdated`. */
  async commit({ files }: Plan): Promise<void> {
    for (const { file, before } of files) {
      const present = await this.#store.folder.readIfPresent(file);
      if (!present || Buffer.compare(present, before) !== 0) throw new Outdated(file);
    }
    if (files.length > 1) {
      await createDataFolder(this.#dataFolder);
      await this.#pending.write({
        files: files.map(({ file, before, after }) => ({
          file,
          before: Buffer.from(before).toString('base64'),
          digestAfter: digestOf(after),
        })),
      });
    }
    try {
      for (const { file, after } of files) await this.#write(file, after);
    } catch (error) {
      await this.rollBack();
      throw error;
    }
    await rm(this.#pending.path, { force: true });
  }

  /** Takes back a change that was cut off, and returns its files. One that has been edited since is left. */
  async rollBack(onDamage?: OnDamage): Promise<string[]> {
    const read = (): z.output<typeof pendingSchema> | undefined => this.#pending.read();
    const consequence = 'A change of several files may be only half made: run "mnemo check".';
    const pending = onDamage ? openDespiteDamage(read, onDamage, consequence) : read();
    const restored: string[] = [];
    for (const { file, before, digestAfter } of pending?.files ?? []) {
      const present = await this.#store.folder.readIfPresent(file);
      if (!present || digestOf(present) !== digestAfter) continue;
      await this.#write(file, Buffer.from(before, 'base64'));
      restored.push(file);
    }
    await rm(this.#pending.path, { force: true });
    return restored;
  }

  #write(file: string, bytes: Uint8Array): Promise<void> {
    const screen = screenOfFile(file);
    return screen === undefined
      ? this.#store.folder.write(file, bytes)
      : this.#store.write(screen, bytes, 'save');
  }
}
