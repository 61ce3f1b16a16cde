import { isScalar, LineCounter, parseDocument, visit, type Document, type YAMLError } from 'yaml';
import { valueAt, type KeyPath } from '../../../shared/model/key-path.ts';
import type { Position } from '../../../shared/model/problem.ts';
import type { BlockMap } from './block-map.ts';
import { BlockOutline } from './block-outline.ts';
import { YamlOutline, type Excerpt } from './outline.ts';
import { readPlain } from './plain-yaml.ts';
import { splitYaml } from './split-yaml.ts';

const NEEDS_QUOTES = 'a value that starts with "!" needs quotes';

const ADVICE: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'YAML is indented with spaces; replace the tab',
  DUPLICATE_KEY: 'this key appears twice; remove or rename one',
  MULTILINE_IMPLICIT_KEY: 'expected "key: value", with a plain space after the colon',
  MULTIPLE_DOCS: 'the file holds several YAML documents; remove the "---"',
  TAG_RESOLVE_FAILED: NEEDS_QUOTES,
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation here, and put quotes around a value that holds ": "',
};

/** From this many characters on, a text is read without its positions where that is possible. */
const LARGE = 50_000;

export interface Mistake extends Position {
  readonly message: string;
}

interface Parsed {
  readonly document: Document.Parsed;
  readonly lines: LineCounter;
}

type Reading = { readonly data: unknown } | { readonly mistake: Mistake };

/** How a large text is cut into runs. It shares with `earlier` the runs that have not changed. */
export interface Splitting {
  readonly runLength: number;
  readonly earlier?: BlockMap;
}

/** A YAML text and what has been parsed of it. It has no name, so readers that name a file differently can share it. */
export class YamlText {
  /** Present if the text has been cut into runs. It is then valid YAML. */
  readonly blocks: BlockMap | undefined;
  readonly runLength: number;
  /** The runs hold the text if there are any, so that the versions of a file share it. */
  readonly #whole: string;
  #parsed: Parsed | undefined;
  #reading: Reading | undefined;
  #outline: YamlOutline | BlockOutline | undefined;

  constructor(written: string, splitting?: Splitting) {
    // YAML 1.2 counts a lone carriage return as a line break, and the parser does not.
    const text = written.includes('\r') ? written.replace(/\r(?!\n)/g, '\n') : written;
    this.runLength = splitting?.runLength ?? Infinity;
    this.blocks =
      splitting && text.length >= LARGE ? splitYaml(text, this.runLength, splitting.earlier) : undefined;
    this.#whole = this.blocks ? '' : text;
    this.#outline = this.blocks && new BlockOutline(this.blocks);
  }

  get text(): string {
    return this.blocks?.text ?? this.#whole;
  }

  get document(): Document.Parsed {
    return this.#parse().document;
  }

  /** The first mistake, if there is one. Those after it are mostly echoes. */
  get mistake(): Mistake | undefined {
    const reading = this.blocks ? undefined : this.read();
    return reading && 'mistake' in reading ? reading.mistake : undefined;
  }

  read(): Reading {
    return this.blocks ? { data: this.blocks.data } : (this.#reading ??= this.#readWhole());
  }

  /** The value at a path. A long map may be given as a `BlockMap`. */
  find(path: KeyPath): unknown {
    if (this.blocks) return this.blocks.find(path);
    const reading = this.read();
    return 'data' in reading ? valueAt(reading.data ?? {}, path) : undefined;
  }

  /** The few lines around a key, for a text that was read without its positions. */
  excerptFor(path: KeyPath): Excerpt | undefined {
    return this.#outline?.excerptFor(path);
  }

  positionOf(offset: number): Position {
    const { line, col } = this.#parse().lines.linePos(offset);
    return { line: Math.max(1, line), column: col };
  }

  #parse(): Parsed {
    if (this.#parsed) return this.#parsed;
    const { text } = this;
    // The library compares each key of a map with every other, which takes minutes for 100,000 keys. So in a large
    // text it is asked to do so only if there is a duplicate to place.
    const unchecked = text.length >= LARGE ? parse(text, false) : undefined;
    return (this.#parsed = unchecked && !hasDuplicateKey(unchecked.document) ? unchecked : parse(text, true));
  }

  #readWhole(): Reading {
    const plain = this.#whole.length >= LARGE ? readPlain(this.#whole) : undefined;
    if (plain) {
      this.#outline = new YamlOutline(this.#whole);
      return plain;
    }
    const { document } = this;
    // An unknown tag is only a warning to the parser, but it would turn `!Running` into nothing.
    const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault) return this.#mistakeAt(fault.pos[0], ADVICE[fault.code] ?? lowerFirst(fault.message));
    let bareTag: number | undefined;
    visit(document, {
      Scalar: (_key, { tag, range }) => {
        if (tag === '!') bareTag ??= range?.[0];
      },
    });
    if (bareTag !== undefined) return this.#mistakeAt(bareTag, NEEDS_QUOTES);
    try {
      return { data: document.toJS({ maxAliasCount: 10_000 }) };
    } catch (error) {
      return this.#mistakeAt(0, lowerFirst((error as Error).message));
    }
  }

  #mistakeAt(offset: number, message: string): Reading {
    const mistake = { ...this.positionOf(offset), message };
    // The syntax tree is many times the size of the text, and nothing more is asked of a text with a mistake.
    this.#parsed = undefined;
    return { mistake };
  }
}

function parse(text: string, uniqueKeys: boolean): Parsed {
  const lines = new LineCounter();
  const document = parseDocument(text, { lineCounter: lines, prettyErrors: false, merge: true, uniqueKeys });
  return { document, lines };
}

function hasDuplicateKey(document: Document.Parsed): boolean {
  let isFound = false;
  visit(document, {
    Map: (_key, { items }) => {
      isFound ||= new Set(items.map(({ key }) => (isScalar(key) ? key.value : key))).size < items.length;
    },
  });
  return isFound;
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
