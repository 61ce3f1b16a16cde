import { open, readFile, stat } from 'node:fs/promises';
import { z } from 'zod';
import { problemInFile } from '../../../shared/model/problem.ts';
import { InputError } from '../input-error.ts';
import { copyAside } from './damaged-files.ts';
import { parseJson } from './parse-json.ts';
import { unlessMissing } from './system-errors.ts';
import { writeWhole } from './write-whole.ts';

/** The file is written anew once it has this many lines more than twice its entries. */
const SLACK = 10_000;
/** The size is padded, so that the header can be overwritten in place. */
const SIZE_WIDTH = 15;

const CHECK_PERIOD = 60_000;

const headerSchema = z.object({ version: z.number(), size: z.number().optional() });

export interface KeyedStore<Value> {
  readonly entries: ReadonlyMap<string, Value>;
  /** Resolves once the value is on the disk. */
  set(key: string, value: Value): Promise<void>;
}

export function storeInMemory<Value>(): KeyedStore<Value> {
  const entries = new Map<string, Value>();
  return { entries, set: (key, value) => Promise.resolve(void entries.set(key, value)) };
}

/**
 * A map in a file that is only ever appended to, so that a change costs the same however much is stored. Its first
 * line is `{ "version": N, "size": BYTES }` and each further one `[key, value]`. The size is raised after each write,
 * so a crash can tear only what lies beyond it, and a file that is shorter has lost something.
 */
export class KeyedLog<Value> implements KeyedStore<Value> {
  readonly entries = new Map<string, Value>();
  /** Where a copy of the file is, if it was damaged. The entries are then those that could still be read. */
  keptAs: string | undefined;
  readonly path: string;
  readonly #version: number;
  readonly #unwritten = new Set<string>();
  /** `undefined` while the file is not fit to be appended to. */
  #written: { readonly lines: number; readonly size: number } | undefined;
  #writing: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;
  readonly #checks = setInterval(() => void this.#mend(), CHECK_PERIOD).unref();

  private constructor(path: string, version: number) {
    this.path = path;
    this.#version = version;
  }

  /** A newer file throws `InputError`, and is never overwritten. */
  static async open<Value>(
    path: string,
    version: number,
    schema: z.ZodType<Value>,
  ): Promise<KeyedLog<Value>> {
    const log = new KeyedLog<Value>(path, version);
    const bytes = await unlessMissing(readFile(path));

    if (bytes === undefined) return log;
    const [first = '', ...lines] = bytes.toString().split('\n');
    const header = parseJson(first, headerSchema);
    if (header && header.version > version)
      throw new InputError([problemInFile(path, 'a newer Mnemo wrote this file; upgrade to read it')]);

    const entrySchema = z.tuple([z.string(), schema]);
    let isDamaged = !header || bytes.length < (header.size ?? 0);
    let start = Buffer.byteLength(first) + 1;
    for (const line of lines) {
      const entry = parseJson(line, entrySchema);
      if (entry) log.entries.set(...entry);
      else isDamaged ||= line.trim() !== '' && start < (header?.size ?? Infinity);
      start += Buffer.byteLength(line) + 1;
    }
    if (isDamaged) {
      log.keptAs = copyAside(path);
      // On a full disk, the next write or check tries again.
      await log.#write().catch(() => undefined);
    } else if (`${first}\n` === log.#header(bytes.length))
      log.#written = { lines: lines.length, size: bytes.length };
    return log;
  }

  /** Values that are set while a write is under way share the next one. */
  set(key: string, value: Value): Promise<void> {
    this.entries.set(key, value);
    this.#unwritten.add(key);
    return this.#schedule();
  }

  async close(): Promise<void> {
    clearInterval(this.#checks);
    await this.#mend();
  }

  /** What is in memory must not be lost because the file was cut or removed after its last write. */
  async #mend(): Promise<void> {
    await this.#writing;
    if (this.entries.size > 0 && !(await this.#isIntact(this.#written)))
      await this.#schedule().catch(() => undefined);
  }

  async #isIntact(written: { readonly size: number } | undefined): Promise<boolean> {
    return written !== undefined && (await stat(this.path).catch(() => undefined))?.size === written.size;
  }

  #schedule(): Promise<void> {
    if (!this.#next) {
      this.#next = this.#writing.then(() => this.#write());
      this.#writing = this.#next.catch(() => undefined);
    }
    return this.#next;
  }

  #header(size: number): string {
    return `{"version":${this.#version},"size":${String(size).padEnd(SIZE_WIDTH)}}\n`;
  }

  #linesOf(keys: Iterable<string>): string {
    return Array.from(keys, (key) => `${JSON.stringify([key, this.entries.get(key)])}\n`).join('');
  }

  async #write(): Promise<void> {
    const keys = [...this.#unwritten];
    const before = this.#written;
    this.#unwritten.clear();
    this.#next = this.#written = undefined;
    if (!before || !(await this.#isIntact(before)) || before.lines > 2 * this.entries.size + SLACK) {
      const lines = this.entries.size;
      const text = this.#linesOf(this.entries.keys());
      const size = this.#header(0).length + Buffer.byteLength(text);
      await writeWhole(this.path, this.#header(size) + text, 0o600);
      this.#written = { lines, size };
      return;
    }
    const text = this.#linesOf(keys);
    const size = before.size + Buffer.byteLength(text);
    const file = await open(this.path, 'r+');
    try {
      const { bytesWritten } = await file.write(text, before.size);
      if (before.size + bytesWritten < size) throw new Error('the disk is full');
      await file.datasync();
      await file.write(this.#header(size), 0);
    } finally {
      await file.close();
    }
    this.#written = { lines: before.lines + keys.length, size };
  }
}
