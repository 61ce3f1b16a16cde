import { isDeepStrictEqual } from 'node:util';
import { isMap, isScalar, parseDocument, visit } from 'yaml';
import { isCollection } from '../../../shared/model/key-path.ts';
import { isPlain, readPlain } from './plain-yaml.ts';
import { readSimpleMap } from './simple-yaml.ts';

type Entries = ReadonlyMap<string, unknown>;

/** Whole lines that hold some neighbouring entries of a block map, and mean the same alone as in their file. */
export class EntryRun {
  readonly text: string;
  readonly entries: Entries;
  readonly lineCount: number;
  /** The line of its first key, by which it is found in the next version. A file's comments and `---` may precede it. */
  readonly keyLine: string;
  #isUnconfirmed: boolean;
  #isPlain: boolean | undefined;

  private constructor(text: string, entries: Entries, isUnconfirmed: boolean) {
    this.text = text;
    this.entries = entries;
    this.#isUnconfirmed = isUnconfirmed;
    this.keyLine = /^ *(?!---\s)[^\s#].*(?:\r?\n)?/m.exec(text)?.[0] ?? '';
    let lineCount = 0;
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) lineCount++;
    this.lineCount = lineCount;
  }

  /** Reads lines with the quickest parser that can. `undefined` if they have a mistake, or cannot stand alone. */
  static read(lines: string): EntryRun | undefined {
    // A slice of a string keeps the whole string alive, so each edit would leave a copy of its file in memory.
    const text = structuredClone(lines);
    const simple = readSimpleMap(text);
    if (simple) return new EntryRun(text, simple, false);
    const plain = entriesOf(readPlain(text)?.data);
    const entries = plain ?? readStrictly(text);
    return entries && new EntryRun(text, entries, plain !== undefined);
  }

  get isPlain(): boolean {
    return (this.#isPlain ??= isPlain(this.text));
  }

  /** Whether only `js-yaml` has read it, which forgives some mistakes that `yaml` does not. */
  get isUnconfirmed(): boolean {
    return this.#isUnconfirmed;
  }

  /** Whether `yaml` reads it the same way. */
  confirm(): boolean {
    this.#isUnconfirmed &&= !isDeepStrictEqual(readStrictly(this.text), this.entries);
    return !this.#isUnconfirmed;
  }
}

function readStrictly(text: string): Entries | undefined {
  const document = parseDocument(text, { prettyErrors: false, merge: true });
  if (document.errors.length + document.warnings.length > 0 || !isMap(document.contents)) return undefined;
  const doubts: unknown[] = [];
  visit(document, {
    Alias: (_key, alias) => void doubts.push(alias),
    Value: (_key, node) => {
      if (node.anchor ?? node.tag) doubts.push(node);
    },
    Pair: (_key, { key }) => {
      if (!isScalar(key) || key.source === '<<') doubts.push(key);
    },
  });
  return doubts.length === 0 ? entriesOf(document.toJS()) : undefined;
}

function entriesOf(data: unknown): Entries | undefined {
  const isUsable = isCollection(data) && !Array.isArray(data) && !Object.hasOwn(data, '__proto__');
  return isUsable ? new Map(Object.entries(data)) : undefined;
}
