import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { copySymbol } from '../../shared/bindings/symbols/copy-symbol.ts';
import { libraryFile } from '../../shared/bindings/symbols/libraries.ts';
import { authoredId, type SymbolName } from '../../shared/bindings/symbols/symbol-copies.ts';
import { removeMarkup } from '../../shared/bindings/write-markup.ts';
import { insertElements, nextElement, removeElements, setAttribute } from '../../shared/document/edits.ts';
import { copyElement } from '../../shared/document/fragments.ts';
import { movedLink } from '../../shared/document/images.ts';
import { inheritedStyles, keepInherited } from '../../shared/document/inherited-styles.ts';
import { SVG } from '../../shared/document/namespaces.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { translation } from '../../shared/geometry/matrix.ts';
import { addClone } from './clones.ts';
import { giveFreshIds } from './ids.ts';
import { addLayer, membersOf } from './structure.ts';
import { setTransform } from './transforms.ts';

const CELL = 200;
const COLUMNS = 6;

export function blankLibrary(): SvgDocument {
  return parseSvg(
    `<?xml version="1.0" encoding="UTF-8"?>\n<svg xmlns="${SVG}" viewBox="0 0 ${CELL * COLUMNS} ${CELL * 4}">\n</svg>\n`,
  );
}

/** Adds a screen's symbol to a library, or replaces the one of that name. `file` is the screen's. */
export function putSymbol(library: SvgDocument, name: SymbolName, symbol: XmlElement, file: string): void {
  const old = library.byId(name.name);
  const parent = old?.parent ?? addLayerFor(library, name.name);
  const next = old && nextElement(old);
  if (old) removeElements([old]);

  const whole = copySymbol(symbol, name, (link) => movedLink(link, file, libraryFile(name.library)));
  const copy = copyElement(whole, parent);
  copy
    .subtree()
    .flatMap(markupElementsOf)
    .filter(({ localName }) => localName === 'symbol')
    .forEach(removeMarkup);
  giveFreshIds([copy], library, authoredId);
  setAttribute(copy, 'id', name.name);
  keepInherited(copy, inheritedStyles(symbol.parent), inheritedStyles(parent));
  insertElements(parent, [copy], next);
  // A <symbol> draws only through a clone.
  if (!old && copy.is('symbol')) addClone(parent, copy);
}

/** On the page, Inkscape can edit a symbol. Its layer puts it in its place there, which its clones do not follow. */
function addLayerFor({ root }: SvgDocument, name: string): XmlElement {
  const cell = membersOf(root).length;
  const layer = addLayer(root, name);
  setTransform(
    layer,
    translation(((cell % COLUMNS) + 0.5) * CELL, (Math.floor(cell / COLUMNS) + 0.5) * CELL),
  );
  return layer;
}
