import { BlockMap, type MapPart } from './block-map.ts';
import { EntryRun } from './run.ts';

/** In characters. An edit parses a few runs again, and every run costs a little at each reading. */
export const RUN_LENGTH = 2000;
const DEEPEST = 40;

const EMPTY_LINE = /[ \t]*(?:#|\r?\n|$)/y;
const DOCUMENT_START = /---(?: +#.*| *)\r?\n/y;
/** This only rules out the signs that begin something else. The parser of the run has the last word. */
const KEY_START = /(?!\.\.\.)[^\s?:,[\]{}&*!|>%@`-]|-\w/y;
/** The items of a list, and a closing bracket, may stand as far left as their key. */
const CONTINUATION = /-\s|[\]}]/y;
const KEY_ALONE = /(?:"[^"\n]*"|'[^'\n]*'|[^"'#:\n][^#:\n]*) *:(?:[ \t]+#.*|[ \t]*)\r?\n/y;

class Doubt extends Error {}

/**
 * Cuts a file into runs by its indentation, and parses those that `earlier` does not have. A cut through quotes or
 * brackets leaves a run that does not parse. That, or any other doubt, gives `undefined`: the file must be read whole.
 */
export function splitYaml(text: string, runLength: number, earlier?: BlockMap): BlockMap | undefined {
  try {
    const root = new Splitter(text, runLength).split(earlier);
    const runs = root.runs();
    // A file that is not plain throughout is held to the rules of the stricter library throughout.
    const needsConfirming = runs.some((run) => run.isUnconfirmed) && !runs.every((run) => run.isPlain);
    return !needsConfirming || runs.every((run) => run.confirm()) ? root : undefined;
  } catch (error) {
    if (error instanceof Doubt) return undefined;
    throw error;
  }
}

class Splitter {
  readonly #text: string;
  readonly #runLength: number;
  /** Where the text starts that is in no run yet. */
  #cut = 0;
  /** Where the present line starts. It is never empty or a comment. */
  #line = 0;
  /** The indentation of the present line, or -1 at the end of the text. */
  #indent = 0;

  constructor(text: string, runLength: number) {
    this.#text = text;
    this.#runLength = runLength;
  }

  split(earlier: BlockMap | undefined): BlockMap {
    this.#moveTo(0);
    if (this.#indent === 0 && this.#isAt(DOCUMENT_START)) this.#nextLine();
    if (this.#indent === -1) throw new Doubt();
    const root = this.#map(earlier, 0);
    if (this.#indent !== -1) throw new Doubt();
    return root;
  }

  #map(earlier: BlockMap | undefined, depth: number): BlockMap {
    const indent = this.#indent;
    const known = new Map(earlier?.parts.map((part) => [part.run.keyLine, part]));
    const parts: MapPart[] = [];
    const endRun = (end: number): void => {
      if (end > this.#cut) parts.push({ run: this.#runUpTo(end) });
    };

    let start = this.#cut;
    for (; this.#indent >= indent; start = this.#line) {
      if (this.#indent > indent || !this.#isAt(KEY_START)) throw new Doubt();
      const old = known.size > 0 ? known.get(this.#text.slice(this.#line, this.#lineEnd())) : undefined;
      // A part that was pasted twice must count as new the second time, or its keys would not be checked.
      if (old) known.delete(old.run.keyLine);
      if (old && !old.inner && this.#skipRun(old.run, start, indent)) {
        endRun(start);
        parts.push(old);
        this.#cut = this.#line;
      } else if (this.#skipEntry(indent, depth)) {
        if (this.#line - this.#cut >= this.#runLength) endRun(this.#line);
      } else {
        endRun(start);
        parts.push(this.#longEntry(old, earlier, depth));
      }
    }
    endRun(this.#line);

    if (parts.length === earlier?.parts.length && parts.every((part, index) => part === earlier.parts[index]))
      return earlier;
    if (hasDuplicateKey(parts, new Set(earlier?.parts))) throw new Doubt();
    return new BlockMap(parts);
  }

  /** Moves past an earlier run if it stands here unchanged, with no line added to its last entry. */
  #skipRun({ text }: EntryRun, start: number, indent: number): boolean {
    const line = this.#line;
    const end = start + text.length;
    if (this.#text.slice(start, end) !== text) return false;
    this.#moveTo(end);
    const endsLine = text.endsWith('\n') || end === this.#text.length;
    if (endsLine && this.#line === end && !this.#isInEntry(indent)) return true;
    this.#moveTo(line);
    return false;
  }

  /** Moves past a short entry. For a long map it moves to the first inner key, and returns false. */
  #skipEntry(indent: number, depth: number): boolean {
    const start = this.#line;
    let mayOpen = depth < DEEPEST && this.#isAt(KEY_ALONE);
    this.#nextLine();
    const body = this.#line;
    mayOpen &&= this.#indent > indent && this.#isAt(KEY_START);
    while (this.#isInEntry(indent)) {
      if (mayOpen && this.#line - start > this.#runLength) {
        this.#moveTo(body);
        return false;
      }
      this.#nextLine();
    }
    return true;
  }

  #longEntry(old: MapPart | undefined, earlier: BlockMap | undefined, depth: number): MapPart {
    const run =
      old?.inner && old.run.text === this.#text.slice(this.#cut, this.#line)
        ? old.run
        : this.#runUpTo(this.#line);
    this.#cut = this.#line;
    const [key = ''] = run.entries.keys();
    if (run.entries.get(key) !== null) throw new Doubt();
    const inner = this.#map((old ?? earlier?.partWith(key))?.inner, depth + 1);
    return run === old?.run && inner === old.inner ? old : { run, inner };
  }

  #runUpTo(end: number): EntryRun {
    const run = EntryRun.read(this.#text.slice(this.#cut, end));
    if (!run) throw new Doubt();
    this.#cut = end;
    return run;
  }

  #isInEntry(keyIndent: number): boolean {
    return this.#indent > keyIndent || (this.#indent === keyIndent && this.#isAt(CONTINUATION));
  }

  /** Whether the content of the present line starts with a pattern. */
  #isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.#line + this.#indent;
    return pattern.test(this.#text);
  }

  #lineEnd(): number {
    return this.#text.indexOf('\n', this.#line) + 1 || this.#text.length;
  }

  #nextLine(): void {
    this.#moveTo(this.#lineEnd());
  }

  /** Moves to the first line with content from a position on. */
  #moveTo(position: number): void {
    for (this.#line = position; this.#line < this.#text.length; this.#line = this.#lineEnd()) {
      this.#indent = 0;
      while (this.#text[this.#line + this.#indent] === ' ') this.#indent++;
      if (!this.#isAt(EMPTY_LINE)) return;
    }
    this.#indent = -1;
  }
}

/** The parts that an earlier version had were checked against each other then. */
function hasDuplicateKey(parts: readonly MapPart[], checked: ReadonlySet<MapPart>): boolean {
  const added = new Set<string>();
  for (const { run } of parts.filter((part) => !checked.has(part))) {
    const expected = added.size + run.entries.size;
    for (const key of run.entries.keys()) added.add(key);
    if (added.size < expected) return true;
  }
  for (const { run } of parts.filter((part) => checked.has(part)))
    for (const key of run.entries.keys()) if (added.has(key)) return true;
  return false;
}
