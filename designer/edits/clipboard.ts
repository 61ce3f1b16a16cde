import { symbolCopiesIn } from '../../shared/bindings/symbols/symbol-copies.ts';
import { scopeStyleSheet } from '../../shared/bindings/symbols/symbol-styles.ts';
import {
  dependenciesOf,
  renameClasses,
  renameIds,
  styleScopeOf,
  styleSheetsOf,
} from '../../shared/bindings/symbols/transplant.ts';
import { canonicalForm } from '../../shared/document/canonical-form.ts';
import { insertElements, removeElements } from '../../shared/document/edits.ts';
import { GRAPHICS, isOneOf } from '../../shared/document/elements.ts';
import { copyElement, createElement, ensureDefs } from '../../shared/document/fragments.ts';
import { moveLinks } from '../../shared/document/images.ts';
import { SVG } from '../../shared/document/namespaces.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { clonesAmong } from '../../shared/document/references.ts';
import { elementSource, escapeText } from '../../shared/document/start-tag.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { IDENTITY, multiply, type Matrix } from '../../shared/geometry/matrix.ts';
import { freeOutsideEnds } from './attached-pipes.ts';
import { addElement, documentOf, idSupply } from './ids.ts';
import { holdClones } from './place.ts';
import { carryOver, inDrawingOrder, membersOf } from './structure.ts';
import { printTransform, setTransform, transformOf } from './transforms.ts';

/** On the root of copied shapes: the file that they are from. It tells them from a whole drawing that is pasted. */
const SOURCE = 'data-copied-from';

/** Beside it: the user units in one pixel of that file. */
const UNIT = 'data-unit';

export function unitOfCopy({ root }: SvgDocument, otherwise: number): number {
  return Number(root.attributes[UNIT]) || otherwise;
}

export function isCopiedShapes(text: string): boolean {
  return text.slice(0, 2000).includes(` ${SOURCE}=`);
}

/** Shapes as a drawing of their own, with their bindings and all that they need. Inkscape can paste it too. */
export function copyShapes(elements: readonly XmlElement[], file: string, unit = 1): string {
  const shapes = inDrawingOrder(elements);
  const { root } = parseSvg(elementSource('svg', { xmlns: SVG, [SOURCE]: file, [UNIT]: String(unit) }));
  const css = styleSheetsOf(shapes[0]?.document?.root);
  const defs = ensureDefs(root);
  insertElements(
    defs,
    dependenciesOf(shapes).map((element) => copyElement(element, defs)),
  );
  const copies = shapes.map((shape) => copyElement(shape, root));
  insertElements(root, copies);
  freeOutsideEnds(copies);
  const clones = clonesAmong(copies);
  for (const [index, copy] of copies.entries()) carryOver(copy, shapes[index]?.parent ?? root, root, clones);
  removeElements(root.subtree().filter((element) => element.is('style')));
  if (css) insertElements(defs, [createElement(defs, 'style', {}, escapeText(css))]);
  return root.source;
}

/** Puts the shapes of another drawing on top in `parent`, with the definitions that the screen lacks. Returns them. */
export function pasteShapes(
  clip: SvgDocument,
  parent: XmlElement,
  file: string,
  matrix = IDENTITY,
): XmlElement[] {
  const document = documentOf(parent);
  moveLinks(clip, clip.root.attributes[SOURCE] ?? file, file);
  const shapes = membersOf(clip.root);
  const copiedClones = clonesAmong(shapes);
  for (const shape of printTransform(matrix) === undefined ? [] : shapes) {
    setTransform(shape, multiply(matrix, transformOf(shape)));
    holdClones(shape, matrix, copiedClones);
  }
  // An original that was cut has waited in <defs> for its clones' sake, and now takes its id back.
  const ids =
    clip.root.attributes[SOURCE] === file
      ? shapes.flatMap((shape) => shape.subtree()).flatMap(({ id }) => id ?? [])
      : [];
  const waiting = ids
    .flatMap((id) => document.byId(id) ?? [])
    .filter(
      (element) => element.parent?.is('defs') && isOneOf(element, GRAPHICS) && !element.contains(parent),
    );
  removeElements(
    waiting.filter(
      (element) =>
        clip
          .byId(element.id ?? '')
          ?.ancestors()
          .some((holder) => holder.is('defs')) === false,
    ),
  );

  const libraryCopies = new Set(symbolCopiesIn(clip).map(({ element }) => element));
  const isPresent = (definition: XmlElement): boolean => {
    const present = document.byId(definition.id ?? '');
    return (
      present !== undefined &&
      (libraryCopies.has(definition) || canonicalForm(present) === canonicalForm(definition))
    );
  };
  // A definition is the same only if all that it refers to is.
  const definitions = dependenciesOf(shapes).filter(
    (definition) => ![definition, ...dependenciesOf([definition])].every(isPresent),
  );

  const supply = idSupply(document);
  const arriving = [...definitions, ...shapes];
  const fresh = new Map(
    arriving
      .flatMap((root) => root.subtree())
      .flatMap(({ id }) => (id === undefined ? [] : [[id, supply(id)] as const])),
  );
  const scope = styleScopeOf(arriving, supply('pasted1'), (id) => fresh.get(id) ?? id);
  const css = styleSheetsOf(clip.root);
  const isForeignStyle = !styleSheetsOf(document.root).includes(css);
  const rules = isForeignStyle ? scopeStyleSheet(css, scope) : '';

  const bring = (element: XmlElement, holder: XmlElement): XmlElement => {
    const copy = copyElement(element, holder);
    removeElements(libraryCopies.has(element) ? [] : copy.subtree().filter((part) => part.is('style')));
    for (const part of copy.subtree()) {
      renameIds(part, scope.renameId);
      if (isForeignStyle && !libraryCopies.has(element)) renameClasses(part, scope, rules !== '');
    }
    return copy;
  };
  if (definitions.length > 0 || rules) {
    const defs = ensureDefs(document.root);
    const sheet = rules ? [createElement(defs, 'style', { id: scope.prefix }, escapeText(rules))] : [];
    insertElements(defs, [...definitions.map((definition) => bring(definition, defs)), ...sheet]);
  }
  const pasted = shapes.map((shape) => bring(shape, parent));
  insertElements(parent, pasted);
  const clones = clonesAmong(pasted);
  for (const copy of pasted) carryOver(copy, clip.root, parent, clones);
  return pasted;
}

/** Makes all that a drawing shows one group, placed by `matrix`, ready to be pasted. */
export function wrapDrawing({ root }: SvgDocument, matrix: Matrix): void {
  const members = membersOf(root);
  const container = addElement(root, 'g', { id: 'drawing1', transform: printTransform(matrix) });
  insertElements(container, members);
}
