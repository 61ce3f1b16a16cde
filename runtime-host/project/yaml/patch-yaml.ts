import { isDeepStrictEqual } from 'node:util';
import {
  isAlias,
  isCollection as isYamlCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { applyEdits, type KeyEdit } from '../../../shared/model/key-edits.ts';
import { isCollection, valueAt, type KeyPath } from '../../../shared/model/key-path.ts';
import { InputError } from '../../base/input-error.ts';
import {
  isListingKey,
  needsLines,
  writeBlockValue,
  writeInline,
  writeInlinePair,
  writeItem,
  writeKey,
  writePair,
  writeQuoted,
} from './write-yaml.ts';
import { YamlSource } from './yaml-source.ts';

/**
 * A file's text after some edits to its `data`. Only the words that must change do, so comments, order and layout
 * stay. Throws `InputError` rather than give a text that reads as anything else.
 */
export function patchYaml(source: YamlSource, data: unknown, edits: readonly KeyEdit[]): string {
  const wanted = applyEdits(data, edits);
  const lineBreak = source.text.includes('\r\n') ? '\r\n' : '\n';
  // An alias is written out only if the edit of its anchor has not done the work.
  for (const keepsAliases of [true, false]) {
    const text = new Patch(source, edits, keepsAliases).apply(data, wanted, lineBreak);
    const read = new YamlSource(source.file, text).read();
    if ('data' in read && isDeepStrictEqual(read.data ?? {}, wanted)) return text;
  }
  throw new InputError(
    `${source.file} shares this part through a YAML anchor, so other places would change too; edit the file itself`,
  );
}

/** Like `patchYaml`, for a text with no aliases. The caller must prove that the result says what was meant. */
export function patchUnproven(
  source: YamlSource,
  data: unknown,
  edits: readonly KeyEdit[],
  lineBreak: string,
): string {
  return new Patch(source, edits, true).apply(data, applyEdits(data, edits), lineBreak);
}

/** One value in the file, with what it is and what it is to be. */
interface Change {
  readonly at: KeyPath;
  readonly before: unknown;
  readonly after: unknown;
}

const nameOf = ({ key }: Pair): string => (isScalar(key) ? (key.source ?? String(key.value)) : '');
const startOf = (item: unknown): number =>
  isPair(item) ? startOf(item.key) : isNode(item) ? (item.range?.[0] ?? 0) : 0;

class Patch {
  readonly #source: YamlSource;
  readonly #text: string;
  readonly #renames: ReadonlyMap<string, string | undefined>;
  readonly #keepsAliases: boolean;
  readonly #splices: { readonly start: number; readonly end: number; readonly text: string }[] = [];

  constructor(source: YamlSource, edits: readonly KeyEdit[], keepsAliases: boolean) {
    this.#source = source;
    this.#text = source.text;
    this.#keepsAliases = keepsAliases;
    this.#renames = new Map(
      edits
        .filter((edit) => edit.renameTo !== undefined)
        .map(({ at, renameTo }) => [at.join('\n'), renameTo]),
    );
  }

  apply(before: unknown, after: unknown, lineBreak: string): string {
    const { contents } = this.#source.document;
    if (isMap(contents)) this.#patchMap(contents, { at: [], before, after });
    else this.#insert(this.#text.length, `${writeBlockValue('tags', after, '').replaceAll('\n  ', '\n')}\n`);

    let result = '';
    let position = 0;
    for (const { start, end, text } of this.#splices.sort((a, b) => a.start - b.start || a.end - b.end)) {
      result += this.#text.slice(position, Math.max(position, start)) + text.replaceAll('\n', lineBreak);
      position = Math.max(position, end);
    }
    return result + this.#text.slice(position);
  }

  #replace(start: number, end: number, text: string): void {
    this.#splices.push({ start, end, text });
  }

  #insert(position: number, text: string): void {
    if (text !== '') this.#replace(position, position, text);
  }

  /** Where its own words end, before any comment. */
  #endOf(item: unknown): number {
    if (isPair(item)) return Math.max(this.#afterColon(item), this.#endOf(item.value));
    if (isYamlCollection(item) && !item.flow) return this.#endOf(item.items.at(-1));
    const [start = 0, end = 0] = (isNode(item) ? item.range : undefined) ?? [];
    return start === end ? 0 : start + this.#text.slice(start, end).trimEnd().length;
  }

  #afterColon({ key }: Pair): number {
    const end = this.#endOf(key);
    return end + (/^\s*:/.exec(this.#text.slice(end, end + 40))?.[0].length ?? 0);
  }

  #lineStart(position: number): number {
    return position === 0 ? 0 : this.#text.lastIndexOf('\n', position - 1) + 1;
  }

  #lineEnd(position: number): number {
    const end = this.#text.indexOf('\n', position);
    return end === -1 ? this.#text.length : end - Number(this.#text[end - 1] === '\r');
  }

  #indentAt(position: number): string {
    return ' '.repeat(position - this.#lineStart(position));
  }

  #removeLines(start: number, end: number): void {
    const lineStart = this.#lineStart(start);
    if (lineStart === 0) this.#replace(0, this.#text.indexOf('\n', end) + 1 || this.#text.length, '');
    else this.#replace(this.#lineEnd(lineStart - 1), this.#lineEnd(end), '');
  }

  /** Returns false where the node must be written anew. */
  #patchInside(node: unknown, change: Change, isInFlow: boolean): boolean {
    const { at, before, after } = change;
    if (isDeepStrictEqual(before, after) || (isAlias(node) && this.#keepsAliases)) return true;
    if (!isYamlCollection(node) || !isCollection(after) || isSeq(node) !== Array.isArray(after)) return false;
    const key = String(at.at(-1));
    const isOneLine = this.#lineEnd(startOf(node)) >= this.#endOf(node);
    if (node.flow && !isInFlow && isOneLine && needsLines(key, after) && !needsLines(key, before))
      return false;
    if (isSeq(node)) return this.#patchList(node, change);
    // A key that a merge brings in cannot be taken out.
    const own = new Set(node.items.map(nameOf));
    if (
      !this.#keepsAliases &&
      Object.keys(before as object).some((name) => !own.has(name) && !Object.hasOwn(after, name))
    )
      return false;
    if (!node.items.some((pair) => this.#newNameOf(pair, change) !== undefined)) return false;
    this.#patchMap(node, change);
    return true;
  }

  #newNameOf(pair: Pair, { at, after }: Change): string | undefined {
    const name = this.#renames.get([...at, nameOf(pair)].join('\n')) ?? nameOf(pair);
    return name === '<<' || valueAt(after, [name]) !== undefined ? name : undefined;
  }

  #patchMap(map: YAMLMap, change: Change): void {
    const { at, before, after } = change;
    const kept = new Map<string, Pair>();
    for (const [index, pair] of map.items.entries()) {
      const old = nameOf(pair);
      const name = this.#newNameOf(pair, change);
      if (name === undefined) {
        this.#removePair(map, index, kept.size === 0);
        continue;
      }
      kept.set(name, pair);
      if (name !== old) this.#replace(startOf(pair), this.#endOf(pair.key), writeKey(name));
      const inner = { at: [...at, old], before: valueAt(before, [old]), after: valueAt(after, [name]) };
      if (!this.#patchInside(pair.value, inner, map.flow ?? false))
        this.#replaceValue(pair, inner, map.flow ?? false);
    }

    const added = Object.entries(after as object).filter(
      ([name, value]) => !kept.has(name) && !isDeepStrictEqual(valueAt(before, [name]), value),
    );
    if (added.length === 0) return;
    // Single settings go above the listings, such as a tag's members.
    const isSettings = !isListingKey(String(at.at(-1))) && !added.some((entry) => needsLines(...entry));
    const above = [...kept].findLast(([name]) => !isSettings || !isListingKey(name))?.[1];
    const anchor = above ?? [...kept.values()][0] ?? map.items.at(-1);
    const lines = added.map((entry) => writePair(...entry, this.#indentAt(startOf(anchor)))).join('');
    if (map.flow)
      this.#insert(this.#endOf(anchor), added.map((entry) => `, ${writeInlinePair(...entry)}`).join(''));
    else if (above || kept.size === 0) this.#insert(this.#lineEnd(this.#endOf(anchor)), lines);
    else this.#insert(startOf(anchor), `${lines.trimStart()}\n${this.#indentAt(startOf(anchor))}`);
  }

  #removePair({ items, flow }: YAMLMap, index: number, isLeading: boolean): void {
    const start = startOf(items[index]);
    const end = this.#endOf(items[index]);
    const isBehindDash =
      isLeading && this.#text.slice(this.#lineStart(startOf(items[0])), startOf(items[0])).trim() !== '';
    if (flow ? isLeading : isBehindDash) this.#replace(start, startOf(items[index + 1]), '');
    else if (flow) this.#replace(this.#endOf(items[index - 1]), end, '');
    else this.#removeLines(start, end);
  }

  #replaceValue(pair: Pair, { at, after }: Change, isInFlow: boolean): void {
    const start = this.#afterColon(pair);
    const end = this.#endOf(pair);
    const written = isInFlow
      ? ` ${writeInline(after)}`
      : writeBlockValue(String(at.at(-1)), after, this.#indentAt(startOf(pair)));
    const [head = '', ...lines] = written.split('\n');
    const node = pair.value as Node | null;
    const colon = this.#text[start - 1] === ':' ? '' : ':';
    const isInPlace = node && this.#endOf(node) > 0 && head !== '' && !(isYamlCollection(node) && !node.flow);
    const keepsQuotes =
      isScalar(node) && node.type === 'QUOTE_DOUBLE' && typeof after === 'string' && lines.length === 0;
    if (isInPlace) this.#replace(startOf(node), end, keepsQuotes ? writeQuoted(after) : head.trimStart());
    else this.#replace(start, end, colon + (node?.anchor ? ` &${node.anchor}` : '') + head);
    // A comment at the end of the line stays on the key's line.
    this.#insert(this.#lineEnd(end), lines.map((line) => `\n${line}`).join(''));
  }

  /** Items are matched from both ends, so that those around a change keep their comments. */
  #patchList({ items, flow = false }: YAMLSeq, change: Change): boolean {
    const before = change.before as unknown[];
    const after = change.after as unknown[];
    if (after.length === 0 || before.length === 0 || (flow && before.length !== after.length)) return false;
    const shorter = Math.min(before.length, after.length);
    let tail = 0;
    while (tail < shorter - 1 && isDeepStrictEqual(before.at(-1 - tail), after.at(-1 - tail))) tail++;
    const lacksFirst = before.length === after.length + 1 && isDeepStrictEqual(before.slice(1), after);
    const paired = lacksFirst ? 0 : shorter - tail;
    const dashOf = (item: unknown): number => this.#text.lastIndexOf('-', startOf(item) - 1);
    const indent = flow ? '' : this.#indentAt(dashOf(items[0]));

    for (const [index, item] of items.slice(0, paired).entries()) {
      if (
        this.#patchInside(
          item,
          { at: [...change.at, index], before: before[index], after: after[index] },
          flow,
        )
      )
        continue;
      if (flow) this.#replace(startOf(item), this.#endOf(item), writeInline(after[index]));
      else
        this.#replace(
          dashOf(item),
          this.#lineEnd(this.#endOf(item)),
          writeItem(after[index], indent).trimStart(),
        );
    }
    for (const item of items.slice(paired, paired + before.length - shorter))
      this.#removeLines(dashOf(item), this.#endOf(item));
    const added = after.slice(paired, paired + after.length - shorter);
    this.#insert(
      this.#lineEnd(this.#endOf(items[paired - 1])),
      added.map((item) => writeItem(item, indent)).join(''),
    );
    return true;
  }
}
