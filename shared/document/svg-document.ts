import type { Position } from '../model/problem.ts';
import { LineIndex } from './line-index.ts';
import type { ElementState, OwnerDocument, XmlElement } from './tree.ts';

export type ChangeListener = (element: XmlElement, before: ElementState) => void;

export class SvgDocument implements OwnerDocument {
  readonly root: XmlElement;
  /** The text before the root: the XML declaration, the DOCTYPE and comments. */
  prolog: string;
  readonly epilog: string;
  readonly lineBreak: '\n' | '\r\n';
  onChange: ChangeListener | undefined;
  readonly #parsedSource: string;
  #lines: LineIndex | undefined;
  #byId: Map<string, XmlElement> | undefined;
  #byName: Map<string, XmlElement[]> | undefined;

  constructor(parsedSource: string, root: XmlElement, rootEnd: number) {
    this.#parsedSource = parsedSource;
    this.root = root;
    this.prolog = parsedSource.slice(0, root.offset);
    this.epilog = parsedSource.slice(rootEnd);
    this.lineBreak = parsedSource.charAt(parsedSource.indexOf('\n') - 1) === '\r' ? '\r\n' : '\n';
    root.rootOf = this;
  }

  /** The document that an element is in, or `undefined` once the element has been removed. */
  static of({ document }: XmlElement): SvgDocument | undefined {
    return document instanceof SvgDocument ? document : undefined;
  }

  get source(): string {
    return this.prolog + this.root.source + this.epilog;
  }

  /** Of elements that share an id, the first is the one that browsers refer to. */
  byId(id: string): XmlElement | undefined {
    if (!this.#byId) {
      this.#byId = new Map();
      for (const element of this.root.subtree()) {
        if (element.id !== undefined && !this.#byId.has(element.id)) this.#byId.set(element.id, element);
      }
    }
    return this.#byId.get(id);
  }

  /** The elements of one local name, in any namespace and in document order. */
  named(localName: string): readonly XmlElement[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const element of this.root.subtree())
        if (!this.#byName.get(element.localName)?.push(element))
          this.#byName.set(element.localName, [element]);
    }
    return this.#byName.get(localName) ?? [];
  }

  /** The place of an offset in the text that was parsed, before any edit. */
  positionAt(offset: number): Position {
    this.#lines ??= new LineIndex(this.#parsedSource);
    return this.#lines.positionAt(offset);
  }

  noteChange(element: XmlElement, before: ElementState): void {
    if (element.children !== before.children || element.id !== before.attributes.id) this.#byId = undefined;
    if (element.children !== before.children) this.#byName = undefined;
    this.onChange?.(element, before);
  }
}
