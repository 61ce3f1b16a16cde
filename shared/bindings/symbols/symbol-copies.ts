import type { SvgDocument } from '../../document/svg-document.ts';
import type { XmlElement } from '../../document/tree.ts';
import { markupElementsOf } from '../shape-markup.ts';

/** A library is named by its file under `symbols/`, or by `mnemo:` and the name of a built-in one. */
export interface SymbolName {
  readonly library: string;
  readonly name: string;
}

export const BUILT_IN_PREFIX = 'mnemo:';

export interface SymbolCopy extends SymbolName {
  readonly element: XmlElement;
}

/** Only a copy in `<defs>` follows its library. One that was unlinked onto the page is the screen's own. */
export function symbolCopiesIn({ root }: SvgDocument): SymbolCopy[] {
  return root.elements
    .filter((child) => child.is('defs'))
    .flatMap((defs) => defs.elements)
    .flatMap((element) =>
      // The rest of a symbol's markup is not read, because this runs for each clone that is linked.
      markupElementsOf(element).flatMap(({ localName, attributes: { library, name } }) =>
        localName === 'symbol' && library !== undefined && name !== undefined
          ? [{ library, name, element }]
          : [],
      ),
    );
}

/** Every id and class in a copy begins with this and two hyphens, so that it meets none of the screen's. */
export function copyPrefix({ library, name }: SymbolName): string {
  const escape = (text: string): string =>
    text.replace(/[^\p{L}\p{N}]/gu, (sign) => `_${(sign.codePointAt(0) ?? 0).toString(16)}_`);
  const owner = library.startsWith(BUILT_IN_PREFIX)
    ? `mnemo-${escape(library.slice(BUILT_IN_PREFIX.length))}`
    : escape(library);
  return `symbol-${owner}-${escape(name)}`;
}

/** The id that an element has in its library, or else in its screen. */
export function authoredId(id: string): string {
  return id.startsWith('symbol-') ? id.replace(/^.*?--/, '') : id;
}
