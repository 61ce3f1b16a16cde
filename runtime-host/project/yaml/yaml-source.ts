import { CORE_SCHEMA, load } from 'js-yaml';
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type Node,
  type YAMLError,
} from 'yaml';
import type { KeyFault, KeyPath } from '../../../shared/model/key-path.ts';
import type { FilePosition, Problem } from '../../../shared/model/problem.ts';
import { YamlOutline } from './outline.ts';

const NEEDS_QUOTES = 'a value that starts with "!" needs quotes';

const ADVICE: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'YAML is indented with spaces; replace the tab',
  DUPLICATE_KEY: 'this key appears twice; remove or rename one',
  MULTILINE_IMPLICIT_KEY: 'expected "key: value", with a plain space after the colon',
  MULTIPLE_DOCS: 'the file holds several YAML documents; remove the "---"',
  TAG_RESOLVE_FAILED: NEEDS_QUOTES,
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation here, and put quotes around a value that holds ": "',
};

/** A YAML file that can say where each of its keys stands. */
export class YamlSource {
  readonly file: string;
  readonly #lines = new LineCounter();
  readonly text: string;
  #parsed: Document.Parsed | undefined;
  /** Present for a large file that was read without its positions. */
  #outline: YamlOutline | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    // YAML 1.2 counts a lone carriage return as a line break, and the parser does not.
    this.text = text.replace(/\r(?!\n)/g, '\n');
  }

  get document(): Document.Parsed {
    return (this.#parsed ??= parseDocument(this.text, {
      lineCounter: this.#lines,
      prettyErrors: false,
      merge: true,
    }));
  }

  /** The file's data, or its first mistake: those after it are mostly echoes. */
  read(): { data: unknown } | { problem: Problem } {
    const quickly = readQuickly(this.text);
    if (quickly) {
      this.#outline = new YamlOutline(this.text);
      return quickly;
    }
    // An unknown tag is only a warning to the parser, but it would turn `!Running` into nothing.
    const fault =
      this.document.errors[0] ?? this.document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault)
      return { problem: this.#problemAt(fault.pos[0], ADVICE[fault.code] ?? lowerFirst(fault.message)) };
    let bareTag: number | undefined;
    visit(this.document, {
      Scalar: (_key, { tag, range }) => {
        if (tag === '!') bareTag ??= range?.[0];
      },
    });
    if (bareTag !== undefined) return { problem: this.#problemAt(bareTag, NEEDS_QUOTES) };
    try {
      return { data: this.document.toJS({ maxAliasCount: 10_000 }) };
    } catch (error) {
      return { problem: this.#problemAt(0, lowerFirst((error as Error).message)) };
    }
  }

  place({ at, message, offset, severity = 'error' }: KeyFault): Problem {
    const excerpt = this.#outline?.excerptFor(at);
    const source = excerpt ? new YamlSource(this.file, excerpt.text) : this;
    const place = source.#placeAt(source.#offsetOf(at.slice(excerpt?.depth), offset));
    return {
      ...place,
      line: place.line + (excerpt?.linesBefore ?? 0),
      severity,
      message,
      key: { at, offset },
    };
  }

  /** How many steps of a path the file has. */
  depthOf(path: KeyPath): number {
    const excerpt = this.#outline?.excerptFor(path);
    if (!excerpt) return this.#follow(path).keys.length;
    return excerpt.depth + new YamlSource(this.file, excerpt.text).depthOf(path.slice(excerpt.depth));
  }

  #follow(path: KeyPath): { keys: Node[]; value?: unknown } {
    const keys: Node[] = [];
    let node: unknown = this.document.contents;
    for (const step of path) {
      const [key, value] = entryOf(isAlias(node) ? node.resolve(this.document) : node, step);
      if (!key) return { keys };
      keys.push(key);
      node = value;
    }
    return { keys, value: node };
  }

  #problemAt(offset: number, message: string): Problem {
    return { ...this.#placeAt(offset), severity: 'error', message };
  }

  #placeAt(offset: number): FilePosition {
    const { line, col } = this.#lines.linePos(offset);
    return { file: this.file, line: Math.max(1, line), column: col };
  }

  /** A key that is missing is placed at the nearest one around it. */
  #offsetOf(path: KeyPath, offsetInValue: number | undefined): number {
    const { keys, value: node } = this.#follow(path);
    const offset = keys.at(-1)?.range?.[0] ?? 0;
    if (offsetInValue === undefined || !isNode(node) || !node.range) return offset;
    if (isScalar(node) && node.type === 'BLOCK_LITERAL')
      return offsetInBlock(this.text, node.range[0], String(node.value), offsetInValue);
    const isQuoted = isScalar(node) && node.type?.startsWith('QUOTE') === true;
    return Math.min(node.range[0] + offsetInValue + (isQuoted && offsetInValue > 0 ? 1 : 0), node.range[1]);
  }
}

/** Tags, anchors, merges, and the few spellings of numbers on which the two parsers differ. */
const NOT_PLAIN = /(?:^\s*|[:-]\s+|[[{,]\s*)[!&*?]|<<\s*:|\b0b[01]|[-+]\.\d/m;
const LARGE = 50_000;

/**
 * A parser that keeps every position takes ten times the time and memory. So a large, plain file is read by one
 * that keeps none, and the other is used only on the lines around a problem.
 */
function readQuickly(text: string): { data: unknown } | undefined {
  if (text.length < LARGE || NOT_PLAIN.test(text)) return undefined;
  try {
    return { data: load(text, { schema: CORE_SCHEMA }) };
  } catch {
    return undefined;
  }
}

/** The lines of a `|` block start under its header, each behind the same indentation. */
function offsetInBlock(text: string, header: number, value: string, offsetInValue: number): number {
  const before = value.slice(0, offsetInValue).split('\n');
  const start = before.reduce((lineStart) => text.indexOf('\n', lineStart) + 1, header);
  const content = value.split('\n')[before.length - 1] ?? '';
  return Math.max(start, text.indexOf(content, start)) + (before.at(-1)?.length ?? 0);
}

function entryOf(collection: unknown, step: PropertyKey): [key?: Node, value?: unknown] {
  if (isSeq(collection)) {
    const item = collection.items[Number(step)];
    return isNode(item) ? [item, item] : [];
  }
  const pair = isMap(collection)
    ? collection.items.find(({ key }) => isScalar(key) && String(key.value) === step)
    : undefined;
  return pair && isNode(pair.key) ? [pair.key, pair.value] : [];
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
