import { declarationName, localNameOf, prefixOf, SVG, XLINK, XML } from './namespaces.ts';

export interface XmlText {
  readonly kind: 'text';
  readonly value: string;
  readonly source: string;
}

/** A comment or a processing instruction. */
export interface XmlVerbatim {
  readonly kind: 'verbatim';
  readonly source: string;
}

export type XmlNode = XmlElement | XmlText | XmlVerbatim;

/** All that an edit can change in an element. It is replaced whole, so an old state is its own undo record. */
export interface ElementState {
  readonly startTag: string;
  /** Empty for an element that closes itself. */
  readonly endTag: string;
  /** Values by qualified name. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly XmlNode[];
}

/** What an element can ask of the document that it is in. `SvgDocument` implements it. */
export interface OwnerDocument {
  readonly root: XmlElement;
  readonly lineBreak: '\n' | '\r\n';
  byId(id: string): XmlElement | undefined;
  named(localName: string): readonly XmlElement[];
  /** An element calls this after each change to itself. */
  noteChange(element: XmlElement, before: ElementState): void;
}

/** An element that keeps its own source text, so that what no edit touches is written back as it was read. */
export class XmlElement {
  readonly kind = 'element';
  readonly name: string;
  readonly localName: string;
  readonly namespace: string;
  /** Where it stood in the text that was parsed. */
  readonly offset: number;
  parent: XmlElement | undefined;
  /** Set on a document's root only. */
  rootOf: OwnerDocument | undefined;
  #state: ElementState;
  /** The document that it was last taken out of, which must still hear of changes to be able to undo them. */
  #left: OwnerDocument | undefined;
  /** The element that it was last taken out of, or parsed for. Until it has a parent again, that one gives its prefixes their meaning. */
  #formerParent: XmlElement | undefined;

  constructor(name: string, namespace: string, offset: number, state: ElementState) {
    this.name = name;
    this.localName = localNameOf(name);
    this.namespace = namespace;
    this.offset = offset;
    this.#state = state;
    this.#adopt(false);
  }

  get state(): ElementState {
    return this.#state;
  }

  get attributes(): Readonly<Record<string, string>> {
    return this.#state.attributes;
  }

  get children(): readonly XmlNode[] {
    return this.#state.children;
  }

  get elements(): XmlElement[] {
    return this.#state.children.filter((child) => child.kind === 'element');
  }

  get id(): string | undefined {
    return this.#state.attributes.id;
  }

  get href(): string | undefined {
    return this.#state.attributes.href ?? this.attributeIn(XLINK, 'href');
  }

  /** The text directly inside it. */
  get ownText(): string {
    return this.#state.children.map((child) => (child.kind === 'text' ? child.value : '')).join('');
  }

  get source(): string {
    let source = this.#state.startTag;
    for (const child of this.#state.children) source += child.source;
    return source + this.#state.endTag;
  }

  /** `undefined` once it has been removed. */
  get document(): OwnerDocument | undefined {
    return this.parent ? this.parent.document : this.rootOf;
  }

  is(localName: string, namespace = SVG): boolean {
    return this.localName === localName && this.namespace === namespace;
  }

  child(localName: string, namespace = SVG): XmlElement | undefined {
    return this.#state.children.find(
      (child): child is XmlElement => child.kind === 'element' && child.is(localName, namespace),
    );
  }

  contains(other: XmlElement | undefined): boolean {
    return other !== undefined && (other === this || this.contains(other.parent));
  }

  /** From its parent up to the root. */
  ancestors(): XmlElement[] {
    const ancestors: XmlElement[] = [];
    for (let ancestor = this.parent; ancestor; ancestor = ancestor.parent) ancestors.push(ancestor);
    return ancestors;
  }

  /** Itself and everything inside it, in document order. */
  subtree(found: XmlElement[] = []): XmlElement[] {
    found.push(this);
    for (const child of this.#state.children) if (child.kind === 'element') child.subtree(found);
    return found;
  }

  /** Whether it, or anything inside it, passes a test. */
  some(test: (element: XmlElement) => boolean): boolean {
    if (test(this)) return true;
    for (const child of this.#state.children) if (child.kind === 'element' && child.some(test)) return true;
    return false;
  }

  namespaceFor(prefix: string): string | undefined {
    if (prefix === 'xml') return XML;
    return this.#state.attributes[declarationName(prefix)] ?? this.parent?.namespaceFor(prefix);
  }

  /** The name under which a namespaced attribute is written here, whatever prefix the file chose. */
  attributeNameIn(namespace: string, localName: string): string | undefined {
    const ending = `:${localName}`;
    for (const name in this.#state.attributes) {
      if (name.endsWith(ending) && this.#meaningOf(prefixOf(name)) === namespace) return name;
    }
    return undefined;
  }

  #meaningOf(prefix: string): string | undefined {
    const top = (element: XmlElement): XmlElement => (element.parent ? top(element.parent) : element);
    return this.namespaceFor(prefix) ?? top(this).#formerParent?.namespaceFor(prefix);
  }

  attributeIn(namespace: string, localName: string): string | undefined {
    const name = this.attributeNameIn(namespace, localName);
    return name === undefined ? undefined : this.#state.attributes[name];
  }

  /** The one way in which an element changes. Use the functions of `edits.ts`, which keep text and values in step. */
  change(changes: Partial<ElementState>): void {
    const before = this.#state;
    this.#state = { ...before, ...changes };
    const home = this.#home();
    if (this.#state.children !== before.children) {
      const kept = new Set(this.#state.children);
      for (const child of before.children) {
        if (child.kind !== 'element' || child.parent !== this || kept.has(child)) continue;
        child.parent = undefined;
        child.#left = home;
        child.#formerParent = this;
      }
      this.#adopt(true);
    }
    home?.noteChange(this, before);
  }

  #home(): OwnerDocument | undefined {
    return (this.parent ? this.parent.#home() : this.rootOf) ?? this.#left;
  }

  /** An element that comes back may have lent its own children to another meanwhile. */
  #adopt(deeply: boolean): void {
    for (const child of this.#state.children) {
      if (child.kind !== 'element' || child.parent === this) continue;
      child.parent = this;
      if (deeply) child.#adopt(true);
    }
  }
}
