import {
  boxContentOf,
  canAppear,
  Instantiator,
  liveInstances,
  partsOf,
  type Instance,
} from '../../shared/bindings/instances.ts';
import { isSymbol } from '../../shared/bindings/symbols/adapting.ts';
import { styleSheetsOf } from '../../shared/bindings/symbols/transplant.ts';
import { isHtml, isOneOf, TEXT_PARTS } from '../../shared/document/elements.ts';
import { isDeclaration, MNEMO, SODIPODI } from '../../shared/document/namespaces.ts';
import { hrefTarget } from '../../shared/document/references.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import { parseTransform } from '../../shared/document/transform.ts';
import type { ElementState, XmlElement, XmlNode } from '../../shared/document/tree.ts';
import { invert, isTranslation, multiply } from '../../shared/geometry/matrix.ts';
import type { Catalogue } from '../../shared/model/catalogue.ts';
import { adaptSymbols, isAdapted } from '../../viewer/renderer/adapt/adapt-symbols.ts';
import type { Drawing } from '../../viewer/renderer/drawing.ts';
import { flowUnplacedText } from '../../viewer/renderer/flowed-text.ts';
import type { States } from '../edits/history.ts';
import { showSamples } from './samples.ts';

const isMarkup = (node: XmlNode): boolean =>
  node.kind === 'element' && (node.is('desc') || node.namespace === MNEMO);

/** Redraws only what an edit has touched, so that a gesture costs the same in a large drawing as in a small one. */
export class DrawingSync {
  readonly #drawing: Drawing;
  readonly #document: SvgDocument;
  readonly #catalogue: Catalogue | undefined;
  readonly #css: string;
  readonly #instances = new Map<XmlElement, Set<Instance>>();
  readonly #clones = new Set<Instance>();
  /** The instances that the change at hand has made, without those inside them. */
  #fresh: Instance[] = [];
  #instantiator: Instantiator;

  constructor(drawing: Drawing, document: SvgDocument, catalogue: Catalogue | undefined) {
    this.#catalogue = catalogue;
    this.#drawing = drawing;
    this.#document = document;
    this.#css = styleSheetsOf(document.root);
    this.#instantiator = new Instantiator(document);
    this.#index(drawing.root, true);
    showSamples(liveInstances(drawing.root), drawing, catalogue);
  }

  instancesOf(element: XmlElement): Instance[] {
    return [...(this.#instances.get(element) ?? [])];
  }

  /** Returns false when the change reaches so far that the whole drawing must be made anew. */
  apply(allChanges: States): boolean {
    const changes = [...allChanges].filter(
      ([element, before]) => element.state !== before && element.document === this.#document,
    );
    if (changes.some(([element, before]) => affectsPage(element, before))) return false;
    const isStructural = changes.some(
      ([element, before]) => element.children !== before.children || element.id !== before.attributes.id,
    );
    if (isStructural && styleSheetsOf(this.#document.root) !== this.#css) return false;

    const { deepestClone } = this.#drawing.projection;
    this.#instantiator = new Instantiator(this.#document);
    const outdated = new Set<Instance>();
    for (const [element, before] of changes) {
      const holder = [element, ...element.ancestors()].find((each) => this.#instances.has(each));
      for (const instance of holder ? this.instancesOf(holder) : []) {
        if (holder === element && canBePatched(instance, before)) this.#patch(instance, before);
        else if (instance.parent) outdated.add(unitOf(instance));
      }
    }
    for (const clone of isStructural ? this.#clones : []) {
      if (clone.original?.element !== hrefTarget(clone.element)) outdated.add(unitOf(clone));
    }
    for (const instance of outdated)
      if (this.#instances.get(instance.element)?.has(instance)) this.#renew(instance);
    this.#finish();
    // Selectors are adapted to the depth of clones.
    return this.#css === '' || this.#drawing.projection.deepestClone === deepestClone;
  }

  #index(instance: Instance, isPresent: boolean): void {
    const { element } = instance;
    const known = this.#instances.get(element) ?? new Set();
    if (isPresent) this.#instances.set(element, known.add(instance));
    else if (known.delete(instance) && known.size === 0) this.#instances.delete(element);
    if (!isPresent) this.#clones.delete(instance);
    else if (element.is('use') && !instance.dormant) this.#clones.add(instance);
    for (const part of partsOf(instance)) this.#index(part, isPresent);
  }

  #create(element: XmlElement, parent: Instance): Instance {
    const instance = this.#instantiator.child(element, parent);
    this.#index(instance, true);
    this.#drawing.projection.projectAdded(instance);
    this.#fresh.push(instance);
    return instance;
  }

  #renew(old: Instance): void {
    const { parent } = old;
    const { projection } = this.#drawing;
    if (!parent || old.element.parent !== parent.element) return;
    this.#index(old, false);
    const fresh = this.#create(old.element, parent);
    parent.children = parent.children.with(parent.children.indexOf(old), fresh);
    const node = projection.nodeOf(fresh);
    projection.nodeOf(old)?.replaceWith(...(node ? [node] : []));
  }

  /** What can be done only once new nodes are on the page. It measures, so it is done for all of them together. */
  #finish(): void {
    const fresh = this.#fresh.filter((instance) => this.#instances.get(instance.element)?.has(instance));
    const instances = fresh.flatMap((instance) => liveInstances(instance));
    this.#fresh = [];
    flowUnplacedText(instances, this.#drawing.projection);
    adaptSymbols(fresh, this.#drawing);
    showSamples(instances, this.#drawing, this.#catalogue);
  }

  /** Brings a group's attributes and list of members up to date, and leaves the members themselves. */
  #patch(instance: Instance, before: ElementState): void {
    const { element } = instance;
    const { projection } = this.#drawing;
    if (instance.parent && element.attributes !== before.attributes) projection.refreshAttributes(instance);
    if (element.children === before.children) return;

    const kept = new Map(partsOf(instance).map((part) => [part.element, part]));
    const parts = element.elements
      .filter((child) => canAppear(child, instance))
      .map((child) => kept.get(child) ?? this.#create(child, instance));
    for (const [child, part] of kept) {
      if (child.parent === element) continue;
      this.#index(part, false);
      projection.nodeOf(part)?.remove();
    }
    instance.children = parts;
    const holder = projection.nodeOf(instance);
    let next: Node | null = null;
    for (const node of parts.flatMap((part) => projection.nodeOf(part) ?? []).reverse()) {
      if (node.parentNode !== holder || node.nextSibling !== next) holder?.insertBefore(node, next);
      next = node;
    }
  }
}

/** The root's size, its page colour and its own markup bear on everything. */
function affectsPage(element: XmlElement, before: ElementState): boolean {
  const isOfPage = (node: XmlNode): boolean =>
    isMarkup(node) || (node.kind === 'element' && (node.is('metadata') || node.is('namedview', SODIPODI)));
  const underRoot = [element, ...element.ancestors()].at(-2);
  if (underRoot) return isOfPage(underRoot);
  const own = ({ attributes }: ElementState): string =>
    JSON.stringify(Object.entries(attributes).filter(([name]) => !isDeclaration(name)));
  return own(element.state) !== own(before) || !keepsAll(before.children, element.children, isOfPage);
}

function keepsAll(
  before: readonly XmlNode[],
  after: readonly XmlNode[],
  counts: (node: XmlNode) => boolean,
): boolean {
  const old = before.filter(counts);
  const present = after.filter(counts);
  return old.length === present.length && old.every((node, index) => node === present[index]);
}

/** A change of markup may change the scope of all that is inside, so it calls for new instances. */
function canBePatched(instance: Instance, before: ElementState): boolean {
  const { element, dormant, parent } = instance;
  return (
    !parent ||
    (element.is('g') &&
      !dormant &&
      !boxContentOf(instance) &&
      keepsAll(before.children, element.children, isMarkup) &&
      !adaptedAround(instance) &&
      !turnsSymbols(instance, before))
  );
}

/** Where the words of a symbol go depends on how the groups around it are turned, but not on where they are. */
function turnsSymbols(group: Instance, before: ElementState): boolean {
  const change = multiply(
    invert(parseTransform(before.attributes.transform)),
    parseTransform(group.element.attributes.transform),
  );
  return !isTranslation(change) && liveInstances(group).some(isSymbol);
}

/** The outermost symbol at or around an instance whose parts are not drawn where the file has them. */
function adaptedAround(instance: Instance | undefined): Instance | undefined {
  return instance && (adaptedAround(instance.parent) ?? (isAdapted(instance) ? instance : undefined));
}

/** The smallest instance that can be made anew by itself: a whole text, clone, `<defs>` or turned symbol. */
function unitOf(instance: Instance): Instance {
  const { parent, element } = instance;
  if (!parent) return instance;
  const isPart =
    parent.dormant ||
    adaptedAround(parent) !== undefined ||
    parent.original === instance ||
    boxContentOf(parent) !== undefined ||
    isOneOf(element, TEXT_PARTS) ||
    isHtml(element);
  return isPart ? unitOf(parent) : instance;
}
