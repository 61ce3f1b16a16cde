import { boxContentOf, type Instance } from '../../shared/bindings/instances.ts';
import { authoredId } from '../../shared/bindings/symbols/symbol-copies.ts';
import { animatesForbiddenAttribute } from '../../shared/document/active-content.ts';
import { GRAPHICS, isHtml, isOneOf } from '../../shared/document/elements.ts';
import { referencedIds } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { wrapPlaceholder } from './boxes.ts';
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

const HOLDING_TEXT = new Set(['text', 'tspan', 'textPath', 'title', 'a', 'foreignObject']);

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

  projectRoot(root: Instance): SVGSVGElement {
    const node = this.#project(root, 0);
    for (const element of root.element.document?.named('style') ?? []) this.#noteReferences(element);
    this.#supplyReferenced(root.element);
    return node as SVGSVGElement;
  }

  /** Projects an instance that was added after the root. `undefined` for one that draws nothing. */
  projectAdded(instance: Instance): StyledElement | undefined {
    const node = this.#projectPart(instance, cloneDepthOf(instance));
    this.#supplyReferenced(instance.element);
    return node;
  }

  /** Gives a node its element's attributes anew, and leaves what is inside it. */
  refreshAttributes(instance: Instance): void {
    const node = this.nodeOf(instance);
    if (!node) return;
    for (const name of node.getAttributeNames()) node.removeAttribute(name);
    this.#dress(node, instance, cloneDepthOf(instance));
    this.#noteReferences(instance.element);
    this.#supplyReferenced(instance.element);
  }

  /** A symbol is drawn after all when something needs a gradient, a path or the like from inside it. */
  #supplyReferenced({ document }: XmlElement): void {
    for (const id of this.#withheld.size > 0 ? this.#referenced : []) {
      const target = document?.byId(id);
      for (const holder of target ? [target, ...target.ancestors()].reverse() : []) {
        const symbol = this.#withheld.get(holder);
        this.#withheld.delete(holder);
        if (symbol?.parent) this.nodeOf(symbol.parent)?.append(this.#project(symbol, 0));
      }
    }
  }

  #projectPart(instance: Instance, cloneDepth: number): StyledElement | undefined {
    const { element } = instance;
    if (element.is('symbol') || (element.parent?.is('defs') && isOneOf(element, GRAPHICS))) {
      this.#withheld.set(element, instance);
      return undefined;
    }
    return isProjected(instance) ? this.#project(instance, cloneDepth) : undefined;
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
    const keepsText = isHtml(element) || HOLDING_TEXT.has(node.localName);
    for (const child of instance.children) {
      const part = child.kind === 'text' ? keepsText && child.value : this.#projectPart(child, cloneDepth);
      if (part) node.append(part);
    }
    return boxContentOf(instance) ? this.#adopt(wrapPlaceholder(node), instance) : node;
  }

  #adopt(node: StyledElement, instance: Instance): StyledElement {
    this.#nodes.set(instance, node);
    this.#instances.set(node, instance);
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
    this.#dress(this.#adopt(node, instance), instance, cloneDepth);
    return node;
  }

  #dress(node: StyledElement, instance: Instance, cloneDepth: number): void {
    const { element } = instance;
    copyAttributes(element, node, this.#resolveImage);
    this.#fonts.applyTo(node);
    if (node.localName !== element.localName) node.setAttribute(STANDS_FOR, element.localName);
    if (element.id !== undefined && !(instance.dormant && isOneOf(element, GRAPHICS)))
      node.setAttribute('data-id', authoredId(element.id));
    if (cloneDepth > 0) {
      node.removeAttribute('id');
      if (element.id !== undefined) node.setAttribute(ORIGINAL_ID, element.id);
      node.setAttribute(CLONE_DEPTH, String(cloneDepth));
      this.deepestClone = Math.max(this.deepestClone, cloneDepth);
    }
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
