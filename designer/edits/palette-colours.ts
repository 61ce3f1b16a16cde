import { symbolCopiesIn } from '../../shared/bindings/symbols/symbol-copies.ts';
import { SODIPODI } from '../../shared/document/namespaces.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { noteFor, notesOf, printNote } from '../../shared/palette/drawn-colours.ts';
import type { Palette } from '../../shared/palette/palette.ts';
import { colourNameOf } from '../../shared/palette/references.ts';
import { setPageColour } from './page.ts';
import { setStyle } from './styles.ts';

/** A paint as `setStyle` takes it: `var(--name)` becomes its note. */
export function storedPaint(paint: string, palette: Palette): string {
  const name = colourNameOf(paint);
  return name === undefined ? paint : printNote(noteFor(name, palette));
}

/**
 * The edit that brings a screen's plain values up to date with the palette, for Inkscape. `undefined` where they are.
 * The copy of a symbol is left as its library has it.
 */
export function renewalOfPlainColours(document: SvgDocument, palette: Palette): (() => void) | undefined {
  const copies = new Set(symbolCopiesIn(document).flatMap(({ element }) => element.subtree()));
  const outdatedIn = (element: XmlElement): (() => void)[] =>
    notesOf(element)
      .filter(([, { name, plain }]) => (palette.get(name)?.day ?? plain) !== plain)
      .map(([property, { name }]) => () => {
        const value = printNote(noteFor(name, palette));
        if (element.is('namedview', SODIPODI)) setPageColour(document.root, value);
        else setStyle(element, property, value);
      });
  const changes = document.root
    .subtree()
    .flatMap((element) => (copies.has(element) ? [] : outdatedIn(element)));
  return changes.length > 0 ? () => changes.forEach((change) => change()) : undefined;
}
