import { valueAt, type KeyPath } from '../../../shared/model/key-path.ts';
import type { EntryRun } from './run.ts';

/** A run of short entries, or one long entry. The run of a long entry has only its key, and `inner` is its value. */
export interface MapPart {
  readonly run: EntryRun;
  readonly inner?: BlockMap;
}

/** An index costs about as much as this many searches through the parts. */
const SEARCHES_BEFORE_INDEX = 100;

/** A long block map, cut into parts. The versions of a file share the parts that have not changed. */
export class BlockMap {
  readonly parts: readonly MapPart[];
  readonly lineCount: number;
  #searches = 0;
  #index: Map<string, MapPart> | undefined;
  #data: Record<string, unknown> | undefined;

  constructor(parts: readonly MapPart[]) {
    this.parts = parts;
    this.lineCount = parts.reduce((count, part) => count + lineCountOf(part), 0);
  }

  /** The map as one object. Making it takes long, so prefer `find`. */
  get data(): Record<string, unknown> {
    if (this.#data) return this.#data;
    const data: Record<string, unknown> = {};
    for (const { run, inner } of this.parts)
      run.entries.forEach((value, key) => (data[key] = inner?.data ?? value));
    return (this.#data = data);
  }

  get text(): string {
    // Adding strings copies nothing until the sum is read, as `join` would.
    return this.runs().reduce((text, run) => text + run.text, '');
  }

  /** Its runs at every depth, in the order of the file. */
  runs(found: EntryRun[] = []): EntryRun[] {
    for (const { run, inner } of this.parts) {
      found.push(run);
      inner?.runs(found);
    }
    return found;
  }

  partWith(key: string): MapPart | undefined {
    if (++this.#searches <= SEARCHES_BEFORE_INDEX) return this.parts.find(({ run }) => run.entries.has(key));
    if (!this.#index) {
      this.#index = new Map();
      for (const part of this.parts) for (const name of part.run.entries.keys()) this.#index.set(name, part);
    }
    return this.#index.get(key);
  }

  /** The value at a path. A long map is given as a `BlockMap`. */
  find([step, ...rest]: KeyPath): unknown {
    if (step === undefined) return this;
    const part = this.partWith(String(step));
    return part?.inner ? part.inner.find(rest) : valueAt(part?.run.entries.get(String(step)), rest);
  }
}

export function lineCountOf({ run, inner }: MapPart): number {
  return run.lineCount + (inner?.lineCount ?? 0);
}

/** The entries of some parts. A long map among the values is given as a `BlockMap`. */
export function entriesIn(parts: readonly MapPart[]): [string, unknown][] {
  return parts.flatMap(({ run, inner }) =>
    Array.from(run.entries, ([key, value]): [string, unknown] => [key, inner ?? value]),
  );
}

/** Turns a value that may be a `BlockMap` into ordinary data. */
export function dataOf(value: unknown): unknown {
  return value instanceof BlockMap ? value.data : value;
}
