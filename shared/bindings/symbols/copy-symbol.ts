import { insertElements, removeElements, setAttribute, setHref } from '../../document/edits.ts';
import { DRAWABLE, isHtml, isOneOf } from '../../document/elements.ts';
import { copyElement, createElement } from '../../document/fragments.ts';
import { MNEMO, SVG } from '../../document/namespaces.ts';
import { parseSvg } from '../../document/parse.ts';
import { localId, referencedIds, replaceUrlIds, urlsIn } from '../../document/references.ts';
import { escapeText } from '../../document/start-tag.ts';
import type { XmlElement } from '../../document/tree.ts';
import { markupElementsOf } from '../shape-markup.ts';
import { addMarkup } from '../write-markup.ts';
import { copyPrefix, type SymbolName } from './symbol-copies.ts';
import { scopedClass, scopeStyleSheet, type StyleScope } from './symbol-styles.ts';

const classesIn = (text: string | undefined): string[] => text?.split(/\s+/).filter(Boolean) ?? [];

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
  const css = (symbol.document?.root.subtree() ?? [])
    .filter((element) => element.is('style'))
    .map((style) => style.ownText)
    .join('\n');
  const { needed, scope, styles } = gather(symbol, css, prefix);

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
  for (const element of copy.subtree()) rename(element, scope, styles !== '', relink);
  addMarkup(copy, { kind: 'symbol', ...name });
  return copy;
}

/** Styles can call for definitions, whose classes can call for more styles, so it goes round until nothing is added. */
function gather(
  symbol: XmlElement,
  css: string,
  prefix: string,
): { needed: XmlElement[]; scope: StyleScope; styles: string } {
  let roots = [symbol];
  for (;;) {
    const elements = roots.flatMap((root) => root.subtree());
    const scope: StyleScope = {
      prefix,
      ids: new Set(elements.flatMap(({ id }) => id ?? [])),
      drawnClasses: new Set(
        elements.flatMap((element) =>
          element.namespace === MNEMO ? [] : classesIn(element.attributes.class),
        ),
      ),
      boundClasses: boundClassesIn(elements),
    };
    const styles = css && scopeStyleSheet(css, scope);
    const ids = [
      ...elements.filter((element) => !element.is('style')).flatMap(referencedIds),
      ...elements.flatMap(markupElementsOf).flatMap((markup) => routeIdOf(markup) ?? []),
      ...urlsIn(styles).flatMap((url) => localId(url)?.slice(`${prefix}--`.length) ?? []),
    ];
    const found = ids
      .flatMap((id) => (scope.ids.has(id) ? [] : (symbol.document?.byId(id) ?? [])))
      .filter((element) => !element.contains(symbol));
    if (found.length === 0) return { needed: roots.slice(1), scope, styles };
    const all = [...new Set([...roots, ...found])];
    roots = all.filter((element) => !all.some((other) => other !== element && other.contains(element)));
  }
}

function boundClassesIn(elements: readonly XmlElement[]): StyleScope['boundClasses'] {
  const markup = elements.filter(({ namespace }) => namespace === MNEMO);
  if (markup.some(({ attributes }) => attributes.prop === 'class')) return 'all';
  return new Set(markup.flatMap(({ attributes }) => classesIn(attributes.class)));
}

/** On `m:scope` and `m:arg`, `path` is a tag's. On a dynamic it is the shape to move along. */
function routeIdOf({ namespace, localName, attributes }: XmlElement): string | undefined {
  const isDynamic = namespace === MNEMO && ['value', 'proportion', 'enum', 'dynamic'].includes(localName);
  return isDynamic ? attributes.path?.replace(/^#/, '') : undefined;
}

function rename(
  element: XmlElement,
  scope: StyleScope,
  hasStyles: boolean,
  relink: (link: string) => string,
): void {
  const scoped = (id: string): string => `${scope.prefix}--${id}`;
  const { id, href, attributes } = element;
  if (id !== undefined) setAttribute(element, 'id', scoped(id));
  const routeId = routeIdOf(element);
  if (routeId !== undefined) setAttribute(element, 'path', `#${scoped(routeId)}`);
  if (element.namespace === MNEMO) return;

  for (const [name, value] of Object.entries(attributes)) {
    if (value.includes('url(')) setAttribute(element, name, replaceUrlIds(value, scoped));
    // An animation can wait for another, as in begin="first.end".
    if (name === 'begin' || name === 'end')
      setAttribute(
        element,
        name,
        value.replace(/[^\s;.]+(?=\.[a-z])/g, (word) => (scope.ids.has(word) ? scoped(word) : word)),
      );
  }
  const target = localId(href);
  if (href !== undefined) setHref(element, target === undefined ? relink(href) : `#${scoped(target)}`);
  const classes = classesIn(attributes.class).map((name) => scopedClass(name, scope));
  if (hasStyles && (isOneOf(element, DRAWABLE) || isHtml(element))) classes.push(scope.prefix);
  if (classes.length > 0) setAttribute(element, 'class', classes.join(' '));
}
