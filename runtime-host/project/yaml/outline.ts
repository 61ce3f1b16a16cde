import { CORE_SCHEMA, load } from 'js-yaml';
import type { KeyPath } from '../../../shared/model/key-path.ts';

/** Whole lines of a file that are YAML by themselves. */
export interface Excerpt {
  readonly text: string;
  readonly linesBefore: number;
  /** How many steps of the path lead to the map that the excerpt is a part of. */
  readonly depth: number;
}

/** A key of a block map, with all the lines that belong to it. */
interface Entry {
  readonly start: number;
  readonly linesBefore: number;
  /** Where the line after the key's starts. */
  readonly body: number;
  readonly isKeyAlone: boolean;
  end: number;
}

type Entries = ReadonlyMap<string, Entry>;

/** YAML's only spaces are these two. A no-break space is a part of the key. */
const KEY = /^("(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|(?:[^ \t"'[\]{}#|>%-]|-\w).*?)[ \t]*:(?:[ \t]+(.*))?$/s;
/** A key that is read as it is written. */
const NAME = /^(?!(?:true|false|null)$)[\p{L}_]/iu;

/** Finds the few lines around a key by indentation, so that a large file need not be parsed to place one problem. */
export class YamlOutline {
  readonly #text: string;
  readonly #maps = new Map<number, Entries | undefined>();

  /** The text must be valid YAML with no anchors. */
  constructor(text: string) {
    this.#text = text;
  }

  /** `undefined` if the file is not a block map. */
  excerptFor(path: KeyPath): Excerpt | undefined {
    let entries = this.#entriesIn(0, this.#text.length, 0);
    let around: Excerpt = { text: '\n', linesBefore: 0, depth: 0 };
    for (const [depth, step] of path.entries()) {
      if (!entries) return undefined;
      const entry = entries.get(String(step));
      if (!entry) return around;
      const { start, body, end, linesBefore, isKeyAlone } = entry;
      entries =
        isKeyAlone && depth < path.length - 1 ? this.#entriesIn(body, end, linesBefore + 1) : undefined;
      if (!entries) return { text: this.#text.slice(start, end), linesBefore, depth };
      around = { text: this.#text.slice(start, body), linesBefore, depth };
    }
    return undefined;
  }

  #entriesIn(from: number, to: number, linesBefore: number): Entries | undefined {
    if (!this.#maps.has(from)) this.#maps.set(from, readEntries(this.#text, from, to, linesBefore));
    return this.#maps.get(from);
  }
}

/** `undefined` unless the lines are plainly a block map. */
function readEntries(text: string, from: number, to: number, firstLine: number): Entries | undefined {
  const entries = new Map<string, Entry>();
  let last: Entry | undefined;
  let ownIndent: number | undefined;
  for (let body = from, linesBefore = firstLine; body < to; linesBefore++) {
    const start = body;
    body = text.indexOf('\n', start) + 1 || to;
    let indent = 0;
    while (text[start + indent] === ' ') indent++;
    if (indent > (ownIndent ?? Infinity)) continue;
    const line = text.slice(start, body).replace(/^[ \t]+|\r?\n$/g, '');
    // The items of a list, and a closing bracket, may stand as far left as their key.
    if (
      line === '' ||
      line.startsWith('#') ||
      line.trimEnd() === '---' ||
      (last && /^(-(\s|$)|[\]}])/.test(line))
    )
      continue;
    const [, key, rest = ''] = KEY.exec(line) ?? [];
    if (key === undefined || indent !== (ownIndent ??= indent)) return undefined;
    if (last) last.end = start;
    last = { start, linesBefore, body, end: to, isKeyAlone: rest === '' || rest.startsWith('#') };
    entries.set(NAME.test(key) ? key : String(load(key, { schema: CORE_SCHEMA })), last);
  }
  return entries;
}
