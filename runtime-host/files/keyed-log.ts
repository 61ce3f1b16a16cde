import { constants, open, readFile } from 'node:fs/promises';
import { z } from 'zod';
import { problemInFile } from '../../shared/model/problem.ts';
import { InputError } from '../input-error.ts';
import { unlessMissing } from './system-errors.ts';
import { writeWhole } from './write-whole.ts';

/** The file is written anew once it has this many lines more than twice its entries. */
const SLACK = 10_000;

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
 * A map in a file that is only ever appended to, so that a change costs the same however much is stored.
 * Its first line is `{ "version": N }` and each further one `[key, value]`. A crash can tear only the last.
 */
export class KeyedLog<Value> implements KeyedStore<Value> {
  readonly entries = new Map<string, Value>();
  readonly #path: string;
  readonly #version: number;
  readonly #unwritten = new Set<string>();
  /** `undefined` while the file is not fit to be appended to. */
  #lines: number | undefined;
  #writing: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;

  private constructor(path: string, version: number) {
    this.#path = path;
    this.#version = version;
  }

  /** A damaged or newer file throws `InputError`, and is never overwritten. */
  static async open<Value>(
    path: string,
    version: number,
    schema: z.ZodType<Value>,
  ): Promise<KeyedLog<Value>> {
    const log = new KeyedLog<Value>(path, version);
    const text = await unlessMissing(readFile(path, 'utf8'));
    if (text === undefined) return log;
    const [header = '', ...lines] = text.split('\n');
    const torn = lines.pop();
    const refuse = (message: string, line = 1): InputError =>
      new InputError([{ ...problemInFile(path, message), line }]);
    const read = <Shape>(line: string, shape: z.ZodType<Shape>, number: number): Shape => {
      try {
        return shape.parse(JSON.parse(line));
      } catch {
        throw refuse('this line is damaged; mend or remove it, or restore the file from a backup', number);
      }
    };
    if (read(header, z.object({ version: z.number() }), 1).version > version)
      throw refuse('a newer Mnemo wrote this file; upgrade to read it');
    const entry = z.tuple([z.string(), schema]);
    for (const [index, line] of lines.entries())
      if (line.trim() !== '') log.entries.set(...read<[string, Value]>(line, entry, index + 2));
    if (torn === '') log.#lines = lines.length;
    return log;
  }

  /** Values that are set while a write is under way share the next one. */
  set(key: string, value: Value): Promise<void> {
    this.entries.set(key, value);
    this.#unwritten.add(key);
    if (!this.#next) {
      this.#next = this.#writing.then(() => this.#write());
      this.#writing = this.#next.catch(() => undefined);
    }
    return this.#next;
  }

  async #write(): Promise<void> {
    const linesOf = (keys: Iterable<string>): string =>
      Array.from(keys, (key) => `${JSON.stringify([key, this.entries.get(key)])}\n`).join('');
    const [keys, before] = [[...this.#unwritten], this.#lines];
    this.#unwritten.clear();
    this.#next = this.#lines = undefined;
    if (before === undefined || before > 2 * this.entries.size + SLACK) {
      const { size } = this.entries;
      await writeWhole(
        this.#path,
        `${JSON.stringify({ version: this.#version })}\n${linesOf(this.entries.keys())}`,
        0o600,
      );
      this.#lines = size;
      return;
    }
    const text = linesOf(keys);
    const file = await open(this.#path, constants.O_WRONLY | constants.O_APPEND);
    try {
      await file.appendFile(text);
      await file.datasync();
    } finally {
      await file.close();
    }
    this.#lines = before + keys.length;
  }
}
