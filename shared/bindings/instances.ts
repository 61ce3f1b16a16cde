import { surveyClones } from '../document/clone-graph.ts';
import { DEFINITIONS, DRAWABLE, GRAPHICS, isHtml, isLabelPart, isOneOf } from '../document/elements.ts';
import { hrefTarget } from '../document/references.ts';
import type { SvgDocument } from '../document/svg-document.ts';
import type { XmlElement, XmlText } from '../document/tree.ts';
import type { Args } from '../navigation/place.ts';
import { namesDiagramMarkup } from './diagram-markup.ts';
import { innerScope } from './inner-scope.ts';
import { fillsBox, type Markup, type Widget } from './markup.ts';
import { type Arguments, argumentsOf, NO_ARGUMENTS, withParameters } from './parameters.ts';
import { type Scope, screenScope, withSupply } from './scope.ts';
import { readScreenMarkup } from './screen-markup.ts';
import { type MarkupEntry, readShapeMarkup } from './shape-markup.ts';

/** One appearance of an element on a screen. An element that is cloned three times has four. */
export interface Instance {
  readonly kind: 'instance';
  readonly element: XmlElement;
  readonly parent: Instance | undefined;
  /** The nearest clone that it is a part of. */
  readonly clone: Instance | undefined;
  /** Inside `<defs>`, a `<symbol>` or the like, where nothing is drawn and no binding runs. */
  readonly dormant: boolean;
  /** Its markup, less a scope that its clone has replaced. */
  readonly entries: readonly MarkupEntry[];
  readonly scope: Scope;
  /** The scope around it, in which its own `m:scope` is read. */
  readonly outerScope: Scope;
  /** What it, and the clones that show it, give to parameters. */
  readonly given: Arguments;
  children: readonly (Instance | XmlText)[];
  /** On a clone, the instance of its original. */
  original: Instance | undefined;
}

function isScope({ element }: MarkupEntry): boolean {
  return element.localName === 'scope';
}

/** Expands a document's clones, and gives every element its scope. */
export class Instantiator {
  readonly #document: SvgDocument;
  readonly #markup = new Map<XmlElement, readonly MarkupEntry[]>();

  #cycles: ReadonlySet<XmlElement> | undefined;
  #diagramShapes = 0;

  constructor(document: SvgDocument) {
    this.#document = document;
  }

  /** The clones that contain themselves. Throws `DocumentError` when clones expand past a limit. */
  get cycles(): ReadonlySet<XmlElement> {
    return (this.#cycles ??= surveyClones(this.#document).cycles);
  }

  /** `args` fill the screen's slots. */
  root(args: Args = {}): Instance {
    const { root } = this.#document;
    return this.#instantiate(root, undefined, undefined, false, screenScope(readScreenMarkup(root), args));
  }

  /** A new instance of an element that stands directly inside `parent`'s. */
  child(element: XmlElement, parent: Instance): Instance {
    return this.#instantiate(element, parent, parent.clone, false, parent.scope);
  }

  #instantiate(
    element: XmlElement,
    parent: Instance | undefined,
    clone: Instance | undefined,
    scopeReplaced: boolean,
    outer: Scope,
  ): Instance {
    const isOriginal = clone !== undefined && clone === parent && clone.original === undefined;
    const dormant =
      (parent?.dormant ?? false) || (isOneOf(element, DEFINITIONS) && !(isOriginal && element.is('symbol')));
    const all = this.#entriesOf(element);
    const entries = scopeReplaced ? all.filter((entry) => !isScope(entry)) : all;
    const around = innerScope(outer, entries);
    const given = argumentsOf(entries, around, isOriginal ? clone.given : NO_ARGUMENTS);
    const inner = withParameters(around, entries, given);
    // A clone and its original are one piece of equipment, with one state of supply.
    const isOwnEquipment = !dormant && !isOriginal && this.#isInDiagram(element);
    const scope = isOwnEquipment ? withSupply(inner, this.#diagramShapes++) : inner;

    const children: (Instance | XmlText)[] = [];
    const instance: Instance = {
      kind: 'instance',
      element,
      parent,
      clone,
      dormant,
      entries,
      scope,
      outerScope: outer,
      given,
      children,
      original: undefined,
    };
    const original =
      element.is('use') && !dormant && !this.cycles.has(element) ? hrefTarget(element) : undefined;
    if (original && isOneOf(original, DRAWABLE)) {
      instance.original = this.#instantiate(
        original,
        instance,
        instance,
        scopeReplaced || entries.some(isScope),
        scope,
      );
    }
    for (const child of element.children) {
      if (child.kind === 'text') children.push(child);
      else if (child.kind === 'element' && canAppear(child, instance))
        children.push(this.child(child, instance));
    }
    return instance;
  }

  #isInDiagram(element: XmlElement): boolean {
    if (this.#entriesOf(element).some((entry) => namesDiagramMarkup(entry.element.localName))) return true;
    const original = element.is('use') && !this.cycles.has(element) ? hrefTarget(element) : undefined;
    return original !== undefined && this.#isInDiagram(original);
  }

  #entriesOf(element: XmlElement): readonly MarkupEntry[] {
    if (element.children.length === 0) return readShapeMarkup(element);
    let entries = this.#markup.get(element);
    if (!entries) this.#markup.set(element, (entries = readShapeMarkup(element)));
    return entries;
  }
}

export function canAppear(element: XmlElement, parent: Instance): boolean {
  if (isLabelPart(element)) return parent.element.is('foreignObject') || isHtml(parent.element);
  // A clone refers to the gradients and clips of its original, and needs no copies. Flowed text needs its region.
  if (parent.clone && isOneOf(element, DEFINITIONS) && !element.is('flowRegion')) return false;
  return isOneOf(element, DRAWABLE);
}

/** The outermost clone around an instance: the one that the screen's author has placed. */
export function placedClone({ clone }: Instance): Instance | undefined {
  return clone && (placedClone(clone) ?? clone);
}

export function partsOf(instance: Instance): Instance[] {
  const parts = instance.children.filter((child) => child.kind === 'instance');
  return instance.original ? [instance.original, ...parts] : parts;
}

/** An instance and all inside it, in drawing order, without the dormant ones. */
export function liveInstances(instance: Instance, found: Instance[] = []): Instance[] {
  if (instance.dormant) return found;
  found.push(instance);
  if (instance.original) liveInstances(instance.original, found);
  for (const child of instance.children) if (child.kind === 'instance') liveInstances(child, found);
  return found;
}

export function canHoldBox(element: XmlElement): boolean {
  return element.parent !== undefined && isOneOf(element, GRAPHICS);
}

/** The widget or frame that shows in an instance's box. One with a mistake leaves the placeholder on show. */
export function boxContentOf({ element, entries, dormant }: Instance): Widget | Markup<'frame'> | undefined {
  const markup = entries.find((entry) => entry.markup && fillsBox(entry.markup.kind))?.markup;
  return markup && !dormant && canHoldBox(element) ? (markup as Widget | Markup<'frame'>) : undefined;
}
