import type { Instance } from '../../shared/bindings/instances.ts';
import { authoredId } from '../../shared/bindings/symbols/symbol-copies.ts';
import { animatesForbiddenAttribute } from '../../shared/document/active-content.ts';
import { GRAPHICS, isHtml, isOneOf } from '../../shared/document/elements.ts';
import { referencedIds } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { CLONE_DEPTH, isExpanded, ORIGINAL_ID, placeClone, sizeOriginal, STANDS_FOR } from './clone-nodes.ts';
import { copyAttributes, type ResolveImage } from './copy-attributes.ts';
import type { StyledElement } from './dom.ts';
import type { EmbeddedFonts } from './embedded-fonts.ts';

/** No browser draws SVG 1.2's flowed text, so it is laid out as ordinary text. */
const STAND_INS: Readonly<Record<string, string>> = {
  flowRoot: 'text',
  flowDiv: 'tspan',
  flowPara: 'tspan',
  flowSpan: 'tspan',
};

/**
 * Builds DOM nodes from instances, one by one. No markup is ever handed to the browser to parse,
 * and only known elements are made, so nothing in a file can run.
 */
export class Projection {
  /** The most clones that lie around any one part. */
  deepestClone = 0;
  readonly #resolveImage: ResolveImage;
  readonly #fonts: EmbeddedFonts;
  readonly #nodes = new WeakMap<Instance, StyledElement>();
  readonly #instances = new WeakMap<Node, Instance>();

  /** Symbols that have no nodes, because clones draw their own copies. */
  readonly #withheld = new Map<XmlElement, Instance>();
  readonly #referenced = new Set<string>();

  constructor(resolveImage: ResolveImage, fonts: EmbeddedFonts) {
    this.#resolveImage = resolveImage;
    this.#fonts = fonts;
  }

  nodeOf(instance: Instance): StyledElement | undefined {
    return this.#nodes.get(instance);
  }

  /** The instance that drew a node, or the nearest around it. */
  instanceAt(node: Node | null): Instance | undefined {
    return node ? (this.#instances.get(node) ?? this.instanceAt(node.parentNode)) : undefined;
  }

  /** Lets a node that a painter added answer the pointer for the one that it belongs to. */
  alias(added: Node, owner: Node): void {
    const instance = this.instanceAt(owner);
    if (instance) this.#instances.set(added, instance);
  }

  project(instance: Instance): StyledElement {
    const node = this.#project(instance, cloneDepthOf(instance));
    const { document } = instance.element;
    for (const style of instance.parent ? [] : instance.element.subtree().filter((each) => each.is('style')))
      this.#noteReferences(style);
    // A symbol is drawn after all when something needs a gradient, a path or the like from inside it.
    for (const id of this.#referenced) {
      const target = document?.byId(id);
      for (const holder of target ? [target, ...target.ancestors()].reverse() : []) {
        const symbol = this.#withheld.get(holder);
        this.#withheld.delete(holder);
        if (symbol?.parent) this.nodeOf(symbol.parent)?.append(this.#project(symbol, 0));
      }
    }
    this.#referenced.clear();
    return node;
  }

  #noteReferences(element: XmlElement, except?: string): void {
    for (const id of referencedIds(element)) if (id !== except) this.#referenced.add(id);
  }

  #project(instance: Instance, cloneDepth: number): StyledElement {
    const { element, original } = instance;
    const expands = isExpanded(instance);
    const node = this.#createNode(instance, expands, cloneDepth);
    this.#noteReferences(element, expands ? original?.element.id : undefined);
    if (original && expands) {
      const inner = this.#project(original, cloneDepth + 1);
      sizeOriginal(element, inner);
      placeClone(element, node).append(inner);
    }
    const keepsText = isHtml(element) || /^(text|tspan|textPath|title|a|foreignObject)$/.test(node.localName);
    for (const child of instance.children) {
      if (child.kind === 'text') {
        if (keepsText) node.append(child.value);
      } else if (child.element.is('symbol') || (element.is('defs') && isOneOf(child.element, GRAPHICS))) {
        this.#withheld.set(child.element, child);
      } else if (isProjected(child)) {
        node.append(this.#project(child, cloneDepth));
      }
    }
    return node;
  }

  #createNode(instance: Instance, expands: boolean, cloneDepth: number): StyledElement {
    const { element } = instance;
    const standIn = expands
      ? 'g'
      : element.is('symbol') && !instance.dormant
        ? 'svg'
        : STAND_INS[element.localName];
    const node = document.createElementNS(element.namespace, standIn ?? element.localName) as StyledElement;
    copyAttributes(element, node, this.#resolveImage);
    this.#fonts.applyTo(node);
    if (standIn) node.setAttribute(STANDS_FOR, element.localName);
    if (element.id !== undefined && !(instance.dormant && isOneOf(element, GRAPHICS)))
      node.setAttribute('data-id', authoredId(element.id));
    if (cloneDepth > 0) {
      node.removeAttribute('id');
      if (element.id !== undefined) node.setAttribute(ORIGINAL_ID, element.id);
      node.setAttribute(CLONE_DEPTH, String(cloneDepth));
      this.deepestClone = Math.max(this.deepestClone, cloneDepth);
    }
    this.#nodes.set(instance, node);
    this.#instances.set(node, instance);
    return node;
  }
}

function isProjected({ element, parent }: Instance): boolean {
  // The root's title would follow the pointer all over the screen as a tooltip.
  if (element.is('title')) return parent?.parent !== undefined;
  return !element.is('flowRegion') && !animatesForbiddenAttribute(element);
}

function cloneDepthOf({ clone }: Instance): number {
  return clone ? cloneDepthOf(clone) + 1 : 0;
}
