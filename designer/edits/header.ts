import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { TITLE } from '../../shared/bindings/scope.ts';
import { type Libraries, ownSymbolsOf } from '../../shared/bindings/symbols/libraries.ts';
import { BUILT_IN_PREFIX, symbolCopiesIn } from '../../shared/bindings/symbols/symbol-copies.ts';
import { SymbolSync } from '../../shared/bindings/symbols/sync-symbols.ts';
import { addMarkupSource } from '../../shared/bindings/write-markup.ts';
import { removeElements, setAttributeIn } from '../../shared/document/edits.ts';
import { INKSCAPE } from '../../shared/document/namespaces.ts';
import { parseLength } from '../../shared/document/page.ts';
import { clonesByOriginal } from '../../shared/document/references.ts';
import { elementSource } from '../../shared/document/start-tag.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { boxAround, type Box, cornersOf, transformBox } from '../../shared/geometry/box.ts';
import { multiply, scaling, translation } from '../../shared/geometry/matrix.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { paletteAttributes } from '../../shared/palette/drawn-colours.ts';
import { EditRefused } from './edit-refused.ts';
import { addElement } from './ids.ts';
import { addNavigationButton, type ButtonTarget, widthOfButton } from './navigation-button.ts';
import { blankScreen, FONT } from './page.ts';
import { addLayer, membersOf } from './structure.ts';
import { printTransform, transformOf } from './transforms.ts';

// The header is an ordinary symbol of a library of the project. It is known by its id alone.

export const HEADER = 'header';

/** In pixels. */
const HEIGHT = 64;
const CLOCK_WIDTH = 144;
const GAP = 8;

/** A library that has the header. */
export interface HeaderLibrary {
  readonly name: string;
  readonly document: SvgDocument;
}

export function findHeader(libraries: Libraries): HeaderLibrary | undefined {
  for (const [name, document] of libraries)
    if (!name.startsWith(BUILT_IN_PREFIX) && document?.byId(HEADER)?.is('g')) return { name, document };
  return undefined;
}

/** The version of the header that a screen has had for itself since the header was edited there. */
export function ownHeaderOf(screen: SvgDocument): XmlElement | undefined {
  const own = ownSymbolsOf(screen).find(({ id }) => id === HEADER);
  return own && clonesByOriginal(screen.root).has(own) ? own : undefined;
}

export function hasHeader(screen: SvgDocument): boolean {
  const copy = symbolCopiesIn(screen).find(({ name }) => name === HEADER);
  return (
    (copy !== undefined && clonesByOriginal(screen.root).has(copy.element)) ||
    ownHeaderOf(screen) !== undefined
  );
}

/** Turns the clones of a screen's own header back to the shared one. */
export function restoreHeader(
  screen: SvgDocument,
  name: string,
  own: XmlElement,
  library: HeaderLibrary,
): void {
  for (const clone of clonesByOriginal(screen.root).get(own) ?? [])
    linkToHeader(screen, name, clone, library);
  removeElements([own]);
}

function linkToHeader(screen: SvgDocument, name: string, clone: XmlElement, library: HeaderLibrary): void {
  const sync = new SymbolSync(screen, screenFile(name), new Map([[library.name, library.document]]));
  sync.link(clone, { library: library.name, name: HEADER });
}

function roomForTitle(headerWidth: number): number {
  return Math.round(headerWidth / 4 / GAP) * GAP;
}

/** A new library with a header that has a title, a clock, and as many of these buttons as fit. */
export function newHeader(width: number, buttons: readonly ButtonTarget[]): HeaderLibrary {
  const document = blankScreen(width, HEIGHT);
  removeElements(document.root.elements.filter((child) => child.is('metadata')));
  const header = addElement(addLayer(document.root, 'Header'), 'g', { id: HEADER, 'font-family': FONT });
  setAttributeIn(header, INKSCAPE, 'label', 'Header');
  const paint = (fill: string): Record<string, string> => paletteAttributes({ fill });
  const band = { width: String(width), height: String(HEIGHT) };
  addElement(header, 'rect', { id: 'band', ...band, ...paint('panel') });
  addElement(header, 'rect', { id: 'edge', ...band, y: String(HEIGHT - 1), height: '1', ...paint('border') });

  const words = { 'font-weight': '600', ...paint('text') };
  const title = addElement(
    header,
    'text',
    { id: 'title', x: '24', y: '40', 'font-size': '22', ...words },
    { content: 'Title' },
  );
  const fit = String(roomForTitle(width) - 24 - 2 * GAP);
  addMarkupSource(title, (prefix) =>
    elementSource(`${prefix}:value`, { prop: 'text', of: `$${TITLE}`, fit }),
  );

  // The drawn time stands in for the clock in programs that run no widgets.
  const clock = addElement(header, 'g', {
    id: 'clock',
    transform: `translate(${width - CLOCK_WIDTH - GAP} 10)`,
  });
  addElement(clock, 'rect', { id: 'clock-box', width: String(CLOCK_WIDTH), height: '44', fill: 'none' });
  addElement(
    clock,
    'text',
    {
      id: 'clock-time',
      x: String(CLOCK_WIDTH / 2),
      y: '29',
      'font-size': '20',
      'text-anchor': 'middle',
      ...words,
    },
    { content: '12:00:00' },
  );
  addMarkupSource(clock, (prefix) => elementSource(`${prefix}:clock`, {}));

  const library = { name: HEADER, document };
  for (const button of buttons) if (!addHeaderButton(library, button)) break;
  return library;
}

/** The box around the rectangles in a shape, in its parent's coordinates. The header cannot be measured, as it is not drawn. */
function boxOfRectangles(shape: XmlElement): Box | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map(
    (name) => parseLength(shape.attributes[name]) ?? 0,
  );
  const boxes = shape.is('rect')
    ? [{ x, y, width, height }]
    : membersOf(shape).flatMap((member) => boxOfRectangles(member) ?? []);
  return boxes.length > 0 ? transformBox(transformOf(shape), boxAround(boxes.flatMap(cornersOf))) : undefined;
}

function headerIn({ document }: HeaderLibrary): { header: XmlElement; box: Box } {
  const header = document.byId(HEADER);
  const box = header && boxOfRectangles(header);
  if (!header || !box?.width) throw new EditRefused('The header needs a rectangle, which gives it its size.');
  return { header, box };
}

function markupOn(shape: XmlElement, kind: string): XmlElement | undefined {
  return markupElementsOf(shape).find(({ localName }) => localName === kind);
}

export function hasButtonFor({ document }: HeaderLibrary, screen: string): boolean {
  return document.byId(HEADER)?.some((part) => markupOn(part, 'open')?.attributes.screen === screen) ?? false;
}

/** Puts a button after the header's last. Returns false if there is no room for it. */
export function addHeaderButton(library: HeaderLibrary, target: ButtonTarget): boolean {
  const { header } = headerIn(library);
  const boxesOf = (shapes: XmlElement[]): Box[] => shapes.flatMap((shape) => boxOfRectangles(shape) ?? []);
  const members = membersOf(header);
  const band = boxAround(boxesOf(members).flatMap(cornersOf));
  const buttons = boxesOf(members.filter((member) => markupOn(member, 'open')));
  const left =
    buttons.length > 0
      ? Math.max(...buttons.map(({ x, width }) => x + width)) + GAP
      : band.x + roomForTitle(band.width);
  const others = boxesOf(members).filter(({ x }) => x >= left);
  const end = Math.min(band.x + band.width, ...others.map(({ x }) => x)) - GAP;
  const width = widthOfButton(target.label);
  if (left + width > end) return false;
  addNavigationButton(header, target, { x: left + width / 2, y: band.y + band.height / 2 }, 1);
  return true;
}

/** How tall the header is on a page of this width. */
export function heightOfHeader(library: HeaderLibrary, pageWidth: number): number {
  const { box } = headerIn(library);
  return (box.height * pageWidth) / box.width;
}

/** Puts a clone of the header along the top of a screen's page. */
export function placeHeader(
  screen: SvgDocument,
  name: string,
  page: Box,
  library: HeaderLibrary,
): XmlElement {
  const { box } = headerIn(library);
  const scale = page.width / box.width;
  const place = multiply(translation(page.x, page.y), scaling(scale, scale), translation(-box.x, -box.y));
  const clone = addElement(screen.root, 'use', { id: 'header1', transform: printTransform(place) });
  linkToHeader(screen, name, clone, library);
  return clone;
}
