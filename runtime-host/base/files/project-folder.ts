import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { BYTES_LIMIT_TEXT, LIMITS } from '../../../shared/document/limits.ts';
import { problemInFile } from '../../../shared/model/problem.ts';
import { MODEL_FILE } from '../../../shared/model/project-files.ts';
import { isInside, isReallyInside } from './confine.ts';
import { isSystemError, plainCause, unlessMissing } from './system-errors.ts';
import { writeWhole } from './write-whole.ts';
import { InputError } from '../input-error.ts';

/** Reads a file of any size up to the limit. Throws `DocumentError`. */
export async function readLimited(path: string): Promise<Uint8Array> {
  try {
    const status = await stat(path);
    if (!status.isFile()) throw new DocumentError('this is not a file');
    if (status.size > LIMITS.bytes)
      throw new DocumentError(`the file is larger than the limit of ${BYTES_LIMIT_TEXT}`);
    return await readFile(path);
  } catch (error) {
    throw isSystemError(error) ? new DocumentError(`cannot read the file: ${plainCause(error)}`) : error;
  }
}

/** A project's files, named by their slash-separated paths inside it. Nothing outside can be reached. */
export class ProjectFolder {
  readonly path: string;

  protected constructor(path: string) {
    this.path = resolve(path);
  }

  static async open(path: string): Promise<ProjectFolder> {
    const folder = new ProjectFolder(path);
    if (await folder.stamp(MODEL_FILE)) return folder;
    throw new InputError([
      problemInFile(folder.shown(MODEL_FILE), 'there is no project here; make one with "mnemo init"'),
    ]);
  }

  /** For a folder that need not have a `project.yaml`. */
  static openAsItIs(path: string): ProjectFolder {
    return new ProjectFolder(path);
  }

  /** How messages name a file: so that a terminal in the present folder can open it. */
  shown(file: string): string {
    const path = join(this.path, file);
    return isInside(process.cwd(), path) ? relative(process.cwd(), path) : path;
  }

  /** Changes whenever the file does. `undefined` when there is no such file. */
  async stamp(file: string): Promise<string | undefined> {
    const status = await unlessMissing(stat(join(this.path, file), { bigint: true }));
    return status?.isFile() ? `${status.ino}:${status.size}:${status.ctimeNs}` : undefined;
  }

  async size(file: string): Promise<number | undefined> {
    return (await unlessMissing(stat(join(this.path, file))))?.size;
  }

  /** Throws `DocumentError`. */
  async read(file: string): Promise<Uint8Array> {
    return readLimited(await this.confined(file));
  }

  async readIfPresent(file: string): Promise<Uint8Array | undefined> {
    return (await this.stamp(file)) === undefined ? undefined : this.read(file);
  }

  async write(file: string, content: Uint8Array | string): Promise<void> {
    await writeWhole(await this.confined(file), content);
  }

  async remove(file: string): Promise<void> {
    await rm(await this.confined(file), { force: true });
  }

  /** The names of the SVG files under a subfolder, without their ending. */
  async svgNames(subfolder: string): Promise<string[]> {
    const entries = (await unlessMissing(readdir(join(this.path, subfolder), { recursive: true }))) ?? [];
    return entries
      .map((entry) => entry.split(sep).join('/'))
      .filter((entry) => entry.endsWith('.svg') && !/(^|\/)[.~#]/.test(entry))
      .map((entry) => entry.slice(0, -'.svg'.length))
      .sort();
  }

  /** The absolute path of a file. Throws `DocumentError` if it, or a link on the way, leads out of the project. */
  async confined(file: string): Promise<string> {
    const path = join(this.path, file);
    if (await isReallyInside(this.path, path)) return path;
    throw new DocumentError('this leads outside the project; copy the file in');
  }
}
