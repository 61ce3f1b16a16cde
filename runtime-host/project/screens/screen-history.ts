import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { createDataFolder } from '../../base/files/data-folder.ts';
import { unlessMissing } from '../../base/files/system-errors.ts';
import { writeWhole } from '../../base/files/write-whole.ts';
import { digestOf } from '../../base/files/digest.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';

const ORIGINS = ['outside', 'import', 'save', 'restore', 'library'] as const;

/** Who wrote a version: another program, an import, a client, the restoring of bindings, or a change in a library. */
export type Origin = (typeof ORIGINS)[number];

export interface Version {
  readonly id: string;
  readonly time: number;
  readonly origin: Origin;
  readonly digest: string;
}

const FORMAT = 'v1';
const MOST_VERSIONS = 50;
const MOST_BYTES = 50 * 1024 * 1024;
/** However large they are: recovery needs the last version and the one before it. */
const FEWEST_VERSIONS = 3;
const FILE_NAME = new RegExp(String.raw`^(\d+)-(${ORIGINS.join('|')})-([\da-f]+)\.svgz$`);

/** Past versions of each screen, a compressed file each. With no index, a command and a host can both add to it. */
export class ScreenHistory {
  readonly #dataFolder: string;

  constructor(dataFolder: string) {
    this.#dataFolder = dataFolder;
  }

  /** The newest first. */
  async versions(screen: string): Promise<Version[]> {
    const files = (await unlessMissing(readdir(this.#folderOf(screen)))) ?? [];
    const versions = files.flatMap((file): Version[] => {
      const [, time, origin, digest] = FILE_NAME.exec(file) ?? [];
      return digest
        ? [{ id: file.slice(0, -'.svgz'.length), time: Number(time), origin: origin as Origin, digest }]
        : [];
    });
    return versions.sort((a, b) => b.time - a.time);
  }

  /** Throws `DocumentError` for a version that is damaged. */
  async read(screen: string, version: Version): Promise<Uint8Array> {
    const packed = await readFile(this.#fileOf(screen, version));
    const bytes = await promisify(gunzip)(packed).catch(() => undefined);
    if (!bytes || digestOf(bytes) !== version.digest)
      throw new DocumentError('this version of the screen is damaged');
    return bytes;
  }

  async record(screen: string, bytes: Uint8Array, origin: Origin): Promise<void> {
    const older = await this.versions(screen);
    const digest = digestOf(bytes);
    if (older[0]?.digest === digest) return;
    // The order must hold even if the clock steps back.
    const time = Math.max(Date.now(), (older[0]?.time ?? 0) + 1);
    const version = { id: `${time}-${origin}-${digest}`, time, origin, digest };
    await createDataFolder(this.#dataFolder);
    await writeWhole(this.#fileOf(screen, version), await promisify(gzip)(bytes, { level: 1 }));
    await this.#prune(screen, [version, ...older]);
  }

  async rename(screen: string, to: string): Promise<void> {
    for (const version of await this.versions(screen)) {
      await mkdir(this.#folderOf(to), { recursive: true });
      await rename(this.#fileOf(screen, version), this.#fileOf(to, version));
    }
  }

  async #prune(screen: string, versions: readonly Version[]): Promise<void> {
    let bytes = 0;
    for (const [index, version] of versions.entries()) {
      const file = this.#fileOf(screen, version);
      bytes += (await unlessMissing(stat(file)))?.size ?? 0;
      if (index >= MOST_VERSIONS || (index >= FEWEST_VERSIONS && bytes > MOST_BYTES))
        await rm(file, { force: true });
    }
  }

  /** The ending keeps the versions of `area` apart from those of `area/pumps`. */
  #folderOf(screen: string): string {
    return join(this.#dataFolder, 'history', FORMAT, `${screen}.svg`);
  }

  #fileOf(screen: string, { id }: Version): string {
    return join(this.#folderOf(screen), `${id}.svgz`);
  }
}
