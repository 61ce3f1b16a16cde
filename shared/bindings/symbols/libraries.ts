import { kindOfLink } from '../../document/active-content.ts';
import { linkedFile } from '../../document/images.ts';
import { isLayer, labelOf } from '../../document/labels.ts';
import { localId } from '../../document/references.ts';
import type { SvgDocument } from '../../document/svg-document.ts';
import type { XmlElement } from '../../document/tree.ts';
import { BUILT_IN_PREFIX, symbolCopiesIn, type SymbolName } from './symbol-copies.ts';

/** Libraries by name. `undefined` stands for one whose file is there but cannot be read. */
export type Libraries = ReadonlyMap<string, SvgDocument | undefined>;

export function libraryFile(library: string): string {
  return `symbols/${library}.svg`;
}

export function canBeSymbol(element: XmlElement): boolean {
  return element.id !== undefined && (element.is('symbol') || element.is('g'));
}

/** What a library offers: its `<symbol>`s and its outermost groups, layers aside. */
export function symbolsIn(holder: XmlElement): XmlElement[] {
  return holder.elements.flatMap((child) => {
    if (canBeSymbol(child) && !isLayer(child)) return [child];
    return child.is('defs') || child.is('g') ? symbolsIn(child) : [];
  });
}

/** The symbols that a screen has made for itself. */
export function ownSymbolsOf(screen: SvgDocument): XmlElement[] {
  const copies = new Set(symbolCopiesIn(screen).map(({ element }) => element));
  return screen.root.elements
    .flatMap((child) => (child.is('defs') ? child.elements : child.is('symbol') ? [child] : []))
    .filter((each) => canBeSymbol(each) && !copies.has(each));
}

/** The symbol that a clone in `file` names by `../symbols/NAME.svg#id` or `mnemo:NAME#id`. */
export function symbolOfLink(file: string, link: string): SymbolName | undefined {
  const name = localId(link.slice(link.indexOf('#')));
  if (name === undefined) return undefined;
  if (link.startsWith(BUILT_IN_PREFIX)) return { library: link.slice(0, link.indexOf('#')), name };
  const library =
    kindOfLink(link) === 'relative'
      ? /^symbols\/(.+)\.svg$/.exec(linkedFile(file, link) ?? '')?.[1]
      : undefined;
  return library === undefined ? undefined : { library, name };
}

export function titleOfSymbol(symbol: XmlElement): string {
  return labelOf(symbol) ?? symbol.child('title')?.ownText.trim() ?? symbol.id ?? '';
}
