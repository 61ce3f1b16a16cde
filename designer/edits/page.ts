import { ensureScreenElement } from '../../shared/bindings/screen-markup.ts';
import { ensurePrefix, insertElements, setAttribute, setAttributes } from '../../shared/document/edits.ts';
import { parseElement } from '../../shared/document/fragments.ts';
import { SODIPODI, SVG } from '../../shared/document/namespaces.ts';
import { parseLength } from '../../shared/document/page.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import { elementSource } from '../../shared/document/start-tag.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { Box } from '../../shared/geometry/box.ts';
import { noteFor, printNote } from '../../shared/palette/drawn-colours.ts';
import { BUILT_IN_PALETTE } from '../../shared/palette/palette.ts';
import { writeNote } from '../../shared/palette/write-note.ts';
import { moveGuide, readGuides } from './guides.ts';

export const FONT = "'Inter Variable', Inter, sans-serif";

export function blankScreen(width: number, height: number): SvgDocument {
  const attributes = {
    xmlns: SVG,
    width: String(width),
    height: String(height),
    viewBox: `0 0 ${width} ${height}`,
    'font-family': FONT,
  };
  const document = parseSvg(
    `<?xml version="1.0" encoding="UTF-8"?>\n${elementSource('svg', attributes, '\n')}\n`,
  );
  ensureScreenElement(document.root);
  setPageColour(document.root, printNote(noteFor('ground', BUILT_IN_PALETTE)));
  return document;
}

/** Changes the page, not the drawing or the guides on it. A size in mm stays in mm. */
export function resizePage(root: XmlElement, from: Box, { x, y, width, height }: Box): void {
  const scaled = (name: string, factor: number): string | undefined => {
    const size = root.attributes[name];
    return size === undefined || parseLength(size) === undefined
      ? size
      : printNumber(parseFloat(size) * factor) + (/[a-z]*$/i.exec(size.trim())?.[0] ?? '');
  };
  for (const { element, through } of readGuides(root, from))
    moveGuide(element, through, { x, y, width, height });
  setAttributes(root, {
    width: scaled('width', width / from.width),
    height: scaled('height', height / from.height),
    viewBox: [x, y, width, height].map((value) => printNumber(value)).join(' '),
  });
}

/** The element in which Inkscape keeps the page's colour and its guides. */
export function ensureNamedView(root: XmlElement): XmlElement {
  let view = root.child('namedview', SODIPODI);
  if (!view) {
    view = parseElement(root, `<${ensurePrefix(root, SODIPODI)}:namedview/>`);
    insertElements(root, [view], root.elements[0]);
  }
  return view;
}

/** The background is Inkscape's page colour, so both programs show the same. A palette colour is given as its note. */
export function setPageColour(root: XmlElement, colour: string): void {
  const view = ensureNamedView(root);
  setAttribute(view, 'pagecolor', writeNote(view, 'pagecolor', colour));
}
