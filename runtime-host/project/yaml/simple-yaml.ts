/** Tabs, control characters and the rarer line breaks, which have rules of their own. */
const ODD_CHARACTER = /[^\n\r\x20-\x7e\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]/;
const FIRST = /(?:[^\s?:,[\]{}#&*!|>'"%@`.-]|-(?=\d))/.source;
/** A value with no quotes. Inside brackets, and in a key, a comma or a bracket ends it. */
const WORD_IN_FLOW = new RegExp(`${FIRST}(?:[^ :\r\n,[\\]{}]|:(?=[\\w/])| +(?=[^ :#\r\n,[\\]{}]))*`, 'y');
const WORD_IN_BLOCK = new RegExp(`${FIRST}(?:[^ :\r\n]|:(?=[\\w/])| +(?=[^ :#\r\n]))*`, 'y');
const QUOTED = /"[^"\\\r\n]*"|'(?:[^'\r\n]|'')*'/y;
const LINE_END = /(?: +(?:#.*)?)?(?:\r?\n|$)/y;
const EMPTY_LINES = /(?: *(?:#.*)?(?:\r?\n|$))*/y;

const DECIMAL = /^(?:0|-?[1-9]\d{0,14}|-?\d{1,15}\.\d+)$/;
/** The other spellings of numbers, truth values and null, and the keys that mean more than a name. */
const SPECIAL_WORD = /^(?:[-+]?(?:0[box]\w*|[\d._]+(?:e[-+]?\d+)?|\.inf|\.nan)|true|false|null|~|<<)$/i;
/** The digits and the minus sign come before all letters. */
const NINE = '9'.charCodeAt(0);
const LONGEST_KEY = 200;
const DEEPEST = 40;

class NotSimple extends Error {}

/**
 * Reads the YAML that most of a large model is written in: block maps, brackets that close on their line, and values
 * of one line. It takes a fraction of a full parser's time. Any other text, valid or not, gives `undefined`.
 */
export function readSimpleMap(text: string): Map<string, unknown> | undefined {
  if (ODD_CHARACTER.test(text)) return undefined;
  try {
    return new SimpleParser(text).read();
  } catch (error) {
    if (error instanceof NotSimple) return undefined;
    throw error;
  }
}

class SimpleParser {
  readonly #text: string;
  /** A word that is repeated is resolved once, and is one string in memory. */
  readonly #words = new Map<string, unknown>().set('true', true).set('false', false).set('null', null);
  #position = 0;
  /** The indentation of the present line, or -1 at the end of the text. */
  #indent = 0;

  constructor(text: string) {
    this.#text = text;
  }

  read(): Map<string, unknown> {
    const entries = new Map<string, unknown>();
    this.#startLine();
    const indent = this.#indent;
    do {
      const key = this.#key();
      if (entries.has(key)) throw new NotSimple();
      entries.set(key, this.#blockValue(indent, 0));
    } while (this.#indent === indent);
    if (this.#indent !== -1) throw new NotSimple();
    return entries;
  }

  #blockValue(keyIndent: number, depth: number): unknown {
    if (this.#endLine()) return this.#indent > keyIndent ? this.#blockMap(depth + 1) : null;
    this.#expect(' ');
    const value = this.#value(WORD_IN_BLOCK, depth);
    if (!this.#endLine()) throw new NotSimple();
    return value;
  }

  /** A line that fits no open map ends them all, and `read` then refuses the text. */
  #blockMap(depth: number): unknown {
    if (depth > DEEPEST) throw new NotSimple();
    const map: Record<string, unknown> = {};
    const indent = this.#indent;
    do map[this.#newKey(map)] = this.#blockValue(indent, depth);
    while (this.#indent === indent);
    return map;
  }

  #value(word: RegExp, depth: number): unknown {
    if (depth > DEEPEST) throw new NotSimple();
    this.#skipSpaces();
    if (this.#take('{')) return this.#flowMap(depth + 1);
    return this.#take('[') ? this.#flowList(depth + 1) : this.#scalar(word);
  }

  #flowMap(depth: number): unknown {
    const map: Record<string, unknown> = {};
    this.#skipSpaces();
    if (this.#take('}')) return map;
    do {
      this.#skipSpaces();
      const key = this.#newKey(map);
      this.#expect(' ');
      map[key] = this.#value(WORD_IN_FLOW, depth);
      this.#skipSpaces();
    } while (this.#take(','));
    this.#expect('}');
    return map;
  }

  #flowList(depth: number): unknown {
    const list: unknown[] = [];
    this.#skipSpaces();
    if (this.#take(']')) return list;
    do {
      list.push(this.#value(WORD_IN_FLOW, depth));
      this.#skipSpaces();
    } while (this.#take(','));
    this.#expect(']');
    // A list that has grown holds spare room, and its copy holds none.
    return list.slice();
  }

  #newKey(map: object): string {
    const key = this.#key();
    if (Object.hasOwn(map, key)) throw new NotSimple();
    return key;
  }

  #key(): string {
    const start = this.#position;
    const key = this.#scalar(WORD_IN_FLOW);
    if (key === null || key === '__proto__' || this.#position - start > LONGEST_KEY) throw new NotSimple();
    this.#expect(':');
    return typeof key === 'string' ? key : JSON.stringify(key);
  }

  #scalar(pattern: RegExp): unknown {
    const start = this.#position;
    if (this.#match(pattern)) return this.#resolve(this.#text.slice(start, this.#position));
    if (!this.#match(QUOTED)) throw new NotSimple();
    const content = this.#text.slice(start + 1, this.#position - 1);
    return this.#text[start] === '"' ? content : content.replaceAll("''", "'");
  }

  #resolve(word: string): unknown {
    if (word.charCodeAt(0) <= NINE && DECIMAL.test(word)) return Number(word);
    const known = this.#words.get(word);
    if (known !== undefined) return known;
    if (SPECIAL_WORD.test(word)) throw new NotSimple();
    this.#words.set(word, word);
    return word;
  }

  /** Moves to the next line that has content, unless this line has more. */
  #endLine(): boolean {
    if (!this.#match(LINE_END)) return false;
    this.#startLine();
    return true;
  }

  #startLine(): void {
    this.#match(EMPTY_LINES);
    const start = this.#position;
    this.#skipSpaces();
    this.#indent = this.#position < this.#text.length ? this.#position - start : -1;
  }

  #match(pattern: RegExp): boolean {
    pattern.lastIndex = this.#position;
    if (!pattern.test(this.#text)) return false;
    this.#position = pattern.lastIndex;
    return true;
  }

  #skipSpaces(): void {
    while (this.#take(' '));
  }

  #take(sign: string): boolean {
    if (this.#position >= this.#text.length || this.#text[this.#position] !== sign) return false;
    this.#position++;
    return true;
  }

  #expect(sign: string): void {
    if (!this.#take(sign)) throw new NotSimple();
  }
}
