import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { problemInFile } from '../../../shared/model/problem.ts';
import { InputError } from '../input-error.ts';
import { errorCode, plainCause } from './system-errors.ts';
import { writeWhole } from './write-whole.ts';
import { DamagedFile } from './damaged-files.ts';

/** A private JSON file in the data folder, whose format has a version. */
export class StoredJson<Content extends object> {
  readonly path: string;
  readonly #version: number;
  readonly #schema: z.ZodType<Content>;

  constructor(path: string, version: number, schema: z.ZodType<Content>) {
    this.path = path;
    this.#version = version;
    this.#schema = schema;
  }

  /** `undefined` when there is no such file. A damaged one throws `DamagedFile`, and a newer one `InputError`. */
  read(): Content | undefined {
    const refuse = (message: string): InputError => new InputError([problemInFile(this.path, message)]);
    let stored: unknown;
    try {
      stored = JSON.parse(readFileSync(this.path, 'utf8'));
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      throw error instanceof SyntaxError || errorCode(error) === 'EIO'
        ? new DamagedFile(this.path)
        : refuse(plainCause(error));
    }
    const version = z.object({ version: z.number() }).safeParse(stored).data?.version;
    if (version !== undefined && version > this.#version)
      throw refuse('a newer Mnemo wrote this file; upgrade to read it');
    const parsed = this.#schema.safeParse(stored);
    if (version !== this.#version || !parsed.success) throw new DamagedFile(this.path);
    return parsed.data;
  }

  async write(content: Content): Promise<void> {
    await writeWhole(
      this.path,
      `${JSON.stringify({ version: this.#version, ...content }, null, 2)}\n`,
      0o600,
    );
  }
}
