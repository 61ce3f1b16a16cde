import { isAlias, isMap, isNode, isScalar, isSeq, type Document, type Node } from 'yaml';
import type { KeyFault, KeyPath } from '../../../shared/model/key-path.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { YamlText, type Mistake } from './yaml-text.ts';

/** A YAML file that can say where each of its keys stands. */
export class YamlSource {
  readonly file: string;
  readonly content: YamlText;

  constructor(file: string, content: string | YamlText) {
    this.file = file;
    this.content = typeof content === 'string' ? new YamlText(content) : content;
  }

  get text(): string {
    return this.content.text;
  }

  get document(): Document.Parsed {
    return this.content.document;
  }

  /** The file's first mistake, if it has one. */
  get problem(): Problem | undefined {
    const { mistake } = this.content;
    return mistake && this.#problemOf(mistake);
  }

  /** The file's data, or its first mistake. */
  read(): { data: unknown } | { problem: Problem } {
    const reading = this.content.read();
    return 'data' in reading ? reading : { problem: this.#problemOf(reading.mistake) };
  }

  place({ at, message, offset, severity = 'error' }: KeyFault): Problem {
    const excerpt = this.content.excerptFor(at);
    const source = excerpt ? new YamlSource(this.file, excerpt.text) : this;
    const { line, column } = source.content.positionOf(source.#offsetOf(at.slice(excerpt?.depth), offset));
    return {
      file: this.file,
      line: line + (excerpt?.linesBefore ?? 0),
      column,
      severity,
      message,
      key: { at, offset },
    };
  }

  /** How many steps of a path the file has. */
  depthOf(path: KeyPath): number {
    const excerpt = this.content.excerptFor(path);
    if (!excerpt) return this.#follow(path).keys.length;
    return excerpt.depth + new YamlSource(this.file, excerpt.text).depthOf(path.slice(excerpt.depth));
  }

  #problemOf({ line, column, message }: Mistake): Problem {
    return { file: this.file, line, column, severity: 'error', message };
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
