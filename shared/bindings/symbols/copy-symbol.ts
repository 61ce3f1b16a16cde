import { insertElements, removeElements, setHref } from '../../document/edits.ts';
import { copyElement, createElement } from '../../document/fragments.ts';
import { SVG } from '../../document/namespaces.ts';
import { parseSvg } from '../../document/parse.ts';
import { escapeText } from '../../document/start-tag.ts';
import type { XmlElement } from '../../document/tree.ts';
import { addMarkup } from '../write-markup.ts';
import { copyPrefix, type SymbolName } from './symbol-copies.ts';
import { scopeStyleSheet } from './symbol-styles.ts';
import { dependenciesOf, renameClasses, renameIds, styleScopeOf, styleSheetsOf } from './transplant.ts';

/**
 * Makes the marked copy of a symbol that a screen holds: one element, with the gradients, clips, inner symbols
 * and styles that it needs in a `<defs>` of its own. `relink` adapts a link to a file. The copy is in a scratch document.
 */
export function copySymbol(
  symbol: XmlElement,
  name: SymbolName,
  relink: (link: string) => string,
): XmlElement {
  const prefix = copyPrefix(name);
  const needed = dependenciesOf([symbol]);
  const scope = styleScopeOf([symbol, ...needed], prefix, (id) => `${prefix}--${id}`);
  const styles = scopeStyleSheet(styleSheetsOf(symbol.document?.root), scope);

  const { root } = parseSvg(`<svg xmlns="${SVG}"/>`);
  const copy = copyElement(symbol, root);
  insertElements(root, [copy]);
  if (needed.length > 0 || styles) {
    const defs = createElement(copy, 'defs');
    insertElements(copy, [defs]);
    insertElements(
      defs,
      needed.map((element) => copyElement(element, defs)),
    );
    removeElements(copy.subtree().filter((element) => element.is('style')));
    if (styles) insertElements(defs, [createElement(defs, 'style', {}, escapeText(styles))]);
  }
  for (const element of copy.subtree()) {
    renameIds(element, scope.renameId);
    renameClasses(element, scope, styles !== '');
    if (element.href?.startsWith('#') === false) setHref(element, relink(element.href));
  }
  addMarkup(copy, { kind: 'symbol', ...name });
  return copy;
}
