import { readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { glob } from 'tinyglobby';
import { unlessMissing } from '../base/files/system-errors.ts';
import { writeWhole } from '../base/files/write-whole.ts';
import type { LoadedModel } from './load-model.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';

const FORMAT = 'v1';
const COPY_NAME = /^(\d+)-([\da-f]+)$/;

/**
 * A copy of the files of the model that last ran, for a start at which the project's own are broken. The files are
 * as they were written, so the copy holds no secret from the environment.
 */
export class LastGoodModel {
  readonly #folder: string;

  constructor(dataFolder: string) {
    this.#folder = join(dataFolder, 'last-good', FORMAT, 'model');
  }

  async open(): Promise<ProjectFolder | undefined> {
    const latest = await this.#latest();
    return latest && ProjectFolder.openAsItIs(join(this.#folder, latest.name));
  }

  /** By their paths in the project. */
  async files(): Promise<LoadedModel['files']> {
    const copy = await this.open();
    const names = copy ? await glob('**', { cwd: copy.path, dot: true }) : [];
    const files = new Map<string, Uint8Array>();
    for (const name of names)
      files.set(name, (await copy?.read(name).catch(() => undefined)) ?? new Uint8Array());
    return files;
  }

  /** The copy takes its name only once it is whole, and the older ones go only after that. */
  async keep({ files, revision }: LoadedModel): Promise<void> {
    const latest = await this.#latest();
    // The copy may itself have been damaged, so its name is not enough.
    if (latest?.revision === revision && isDeepStrictEqual(await this.files(), files)) return;
    const name = `${(latest?.number ?? 0) + 1}-${revision}`;
    const stage = join(this.#folder, 'unfinished');
    await rm(stage, { recursive: true, force: true });
    for (const [file, bytes] of files) await writeWhole(join(stage, file), bytes, 0o600);
    await rename(stage, join(this.#folder, name));
    for (const other of await readdir(this.#folder))
      if (other !== name) await rm(join(this.#folder, other), { recursive: true, force: true });
  }

  async #latest(): Promise<{ name: string; number: number; revision: string } | undefined> {
    const copies = ((await unlessMissing(readdir(this.#folder))) ?? []).flatMap((name) => {
      const [, number, revision] = COPY_NAME.exec(name) ?? [];
      return revision ? [{ name, number: Number(number), revision }] : [];
    });
    return copies.sort((a, b) => b.number - a.number)[0];
  }
}
