import { joinReferences, scopeEntryOf } from '../../shared/bindings/carry-scope.ts';
import { referencesIn } from '../../shared/bindings/markup-references.ts';
import { markupElementsOf, readShapeMarkup, type MarkupEntry } from '../../shared/bindings/shape-markup.ts';
import { marksSymbol } from '../../shared/bindings/symbols/adapting.ts';
import { authoredId } from '../../shared/bindings/symbols/symbol-copies.ts';
import { addMarkup, addMarkupCopy, removeMarkup, replaceMarkup } from '../../shared/bindings/write-markup.ts';
import {
  insertElements,
  nextElement,
  removeElements,
  replaceElement,
  setAttributeIn,
  setChildren,
  setHref,
} from '../../shared/document/edits.ts';
import { copyElement, createElement, ensureDefs } from '../../shared/document/fragments.ts';
import { INKSCAPE, localNameOf } from '../../shared/document/namespaces.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import { clonesByOriginal, hrefTarget } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { multiply, translation, type Point } from '../../shared/geometry/matrix.ts';
import type { PathReference } from '../../shared/grammar/path-reference.ts';
import { EditRefused } from './edit-refused.ts';
import { addElement, documentOf, ensureId, giveFreshIds, idFromName } from './ids.ts';
import { namedMarkupOf } from './parameters.ts';
import { cloneOffset, transformElement } from './place.ts';
import { mapPaths, scopeInside, setScope } from './scopes.ts';
import { group, inDrawingOrder } from './structure.ts';
import { inheritedStyles, keepInherited } from '../../shared/document/inherited-styles.ts';
import { printTransform, transformOf } from './transforms.ts';

export function addClone(
  parent: XmlElement,
  original: XmlElement,
  at?: Point,
  next?: XmlElement,
): XmlElement {
  if (original.contains(parent)) throw new EditRefused('A symbol cannot go inside itself.');
  const id = ensureId(original);
  const clone = addElement(
    parent,
    'use',
    { id: `${authoredId(id).replace(/\d+$/, '')}1`, x: at && printNumber(at.x), y: at && printNumber(at.y) },
    { next },
  );
  setHref(clone, `#${id}`);
  return clone;
}

/** Makes a clone a group with a copy of its original inside. The group keeps the clone's own scope and bindings. */
export function unlink(clone: XmlElement): XmlElement {
  const original = hrefTarget(clone);
  const { parent, attributes, children } = clone;
  if (!original || !parent) throw new EditRefused("The clone's original is not in the file.");
  const own = Object.entries(attributes).filter(
    ([name]) => !['x', 'y', 'width', 'height', 'href'].includes(localNameOf(name)),
  );
  const transform = printTransform(multiply(transformOf(clone), cloneOffset(clone)));
  const container = createElement(parent, 'g', { ...Object.fromEntries(own), transform });
  const copy = drawnCopy(original, clone, parent);
  giveFreshIds([copy], documentOf(clone), authoredId);
  const isReplaced = ({ localName }: XmlElement): boolean =>
    localName === 'symbol' || (localName === 'scope' && scopeEntryOf(clone) !== undefined);
  markupElementsOf(copy).filter(isReplaced).forEach(removeMarkup);

  setChildren(clone, []);
  replaceElement(clone, container);
  setChildren(container, children);
  insertElements(container, [copy]);
  if (isMarkedSymbol(original, true)) keepAdapting(copy, false);
  handOverValues(container, copy);
  return container;
}

function isMarkedSymbol(shape: XmlElement, isCloned: boolean): boolean {
  return markupElementsOf(shape).some(({ localName }) => marksSymbol(localName, isCloned));
}

/** A symbol's words must stay upright when it loses the markup that made it one. */
function keepAdapting(shape: XmlElement, isCloned: boolean): void {
  if (!isMarkedSymbol(shape, isCloned)) addMarkup(shape, { kind: 'adapt' });
}

/** A group gives no values to its members, so those of an unlinked clone go onto the copy of its symbol. */
function handOverValues(container: XmlElement, copy: XmlElement): void {
  const around = scopeInside(container);
  const fromRoot: PathReference =
    around.anchor.kind === 'current' ? { ...around, anchor: { kind: 'root' } } : around;
  for (const { element, markup } of readShapeMarkup(container)) {
    if (element.localName !== 'with') continue;
    const overruled = namedMarkupOf(copy, 'with', element.attributes.name);
    if (overruled) removeMarkup(overruled);
    // A scope that the copy has kept would turn the value's paths to another object.
    if (markup && scopeEntryOf(copy))
      addMarkup(
        copy,
        mapPaths(markup, (path) => joinReferences(fromRoot, path)),
      );
    else addMarkupCopy(copy, element);
    removeMarkup(element);
  }
}

/** A `<symbol>` draws only through a clone, so its copy is a group, or a nested `<svg>` where it has a view box. */
function drawnCopy(original: XmlElement, clone: XmlElement, parent: XmlElement): XmlElement {
  const copy = copyElement(original, parent);
  if (!copy.is('symbol')) return copy;
  const { attributes, children } = copy;
  const size = {
    width: clone.attributes.width ?? attributes.width,
    height: clone.attributes.height ?? attributes.height,
  };
  const drawn =
    'viewBox' in attributes
      ? createElement(parent, 'svg', { ...attributes, ...size })
      : createElement(parent, 'g', attributes);
  setChildren(copy, []);
  setChildren(drawn, children);
  return drawn;
}

/** The markup whose paths are read in the scope around these shapes. */
function outwardMarkup(shapes: readonly XmlElement[]): MarkupEntry[] {
  return shapes.flatMap((shape) => {
    const scope = scopeEntryOf(shape);
    return scope ? [scope] : [...readShapeMarkup(shape), ...outwardMarkup(shape.elements)];
  });
}

/** The names of the one object that all of these shapes' paths lie in. Empty when there is none. */
export function commonObject(shapes: readonly XmlElement[]): readonly string[] {
  const unscopedClone = (shape: XmlElement): boolean =>
    !scopeEntryOf(shape) && (shape.is('use') || shape.elements.some(unscopedClone));
  const entries = outwardMarkup(shapes);
  const clones = shapes[0] ? clonesByOriginal(documentOf(shapes[0]).root) : undefined;
  const isCloned = shapes.flatMap((shape) => shape.subtree()).some((part) => clones?.has(part));
  // Their clones would go on reading the changed paths in the old scope.
  if (isCloned || shapes.some(unscopedClone) || entries.some(({ markup }) => !markup)) return [];
  const objects = entries
    .flatMap(({ markup, element }) => (markup ? referencesIn(markup, element) : []))
    .filter(({ reference }) => reference.anchor.kind !== 'root')
    .map(({ reference: { anchor, names, attribute }, use }) => {
      const namesObject = use === 'object' || ['caption', 'name', 'path'].includes(attribute);
      return anchor.kind !== 'current' ? [] : namesObject ? names : names.slice(0, -1);
    });
  return objects.reduce(
    (common, names) =>
      common.slice(
        0,
        [...common, undefined].findIndex((name, index) => name === undefined || name !== names[index]),
      ),
    objects[0] ?? [],
  );
}

/**
 * Turns shapes into a symbol with its origin at `origin`, and leaves a clone of it in their place. Their paths
 * become relative to the object that they share, and the clone gets that as its scope.
 */
export function makeSymbol(shapes: readonly XmlElement[], name: string, origin: Point): XmlElement {
  const holder = group(inDrawingOrder(shapes));
  if (!holder?.parent) throw new EditRefused('Select the shapes to make a symbol of.');
  const { root } = documentOf(holder);
  const { parent, elements: members } = holder;
  const object = commonObject(members);
  if (object.length > 0) makeRelative(members, object.length);

  const clones = clonesByOriginal(root);
  for (const member of members) transformElement(member, translation(-origin.x, -origin.y), clones);
  const next = nextElement(holder);
  const symbol = addElement(ensureDefs(root), 'g', { id: idFromName(name) });
  setAttributeIn(symbol, INKSCAPE, 'label', name);
  addMarkup(symbol, { kind: 'adapt' });
  keepInherited(symbol, inheritedStyles(parent), inheritedStyles(root));
  insertElements(symbol, members);
  removeElements([holder]);

  const clone = addClone(parent, symbol, origin, next);
  if (object.length > 0) setScope(clone, { anchor: { kind: 'current' }, names: object, attribute: 'value' });
  return clone;
}

function makeRelative(shapes: readonly XmlElement[], levels: number): void {
  const shorten = (path: PathReference): PathReference => {
    if (path.anchor.kind !== 'current') return path;
    const names = path.names.slice(levels);
    return names.length === 0 && path.attribute === 'value'
      ? { ...path, names, anchor: { kind: 'self', levelsUp: 0 } }
      : { ...path, names };
  };
  for (const { element, markup } of outwardMarkup(shapes)) {
    if (
      markup?.kind === 'scope' &&
      markup.path.anchor.kind === 'current' &&
      markup.path.names.length === levels &&
      !markup.missing
    )
      removeMarkup(element);
    else if (markup) replaceMarkup(element, mapPaths(markup, shorten));
  }
}

/** Gives a screen its own version of a library symbol, and turns the symbol's clones to that. */
export function detachSymbol(copy: XmlElement): XmlElement {
  const { root } = documentOf(copy);
  const clones = clonesByOriginal(root).get(copy) ?? [];
  const own = copyElement(copy, ensureDefs(root));
  removeElements([copy]);
  giveFreshIds([own], documentOf(root), authoredId);
  markupElementsOf(own)
    .filter(({ localName }) => localName === 'symbol')
    .forEach(removeMarkup);
  insertElements(ensureDefs(root), [own]);
  keepAdapting(own, true);
  for (const clone of clones) setHref(clone, `#${ensureId(own)}`);
  return own;
}
