import { renameEnds } from '../../diagram/addresses.ts';
import { setAttribute, setHref } from '../../document/edits.ts';
import { DRAWABLE, isHtml, isOneOf } from '../../document/elements.ts';
import { MNEMO } from '../../document/namespaces.ts';
import { localId, referencedIds, replaceUrlIds, urlsIn } from '../../document/references.ts';
import type { XmlElement } from '../../document/tree.ts';
import { namesDynamic } from '../markup.ts';
import { scopedClass, scopeStyleSheet, type StyleScope } from './symbol-styles.ts';

// What it takes to move elements into another document and have them look the same there.

const classesIn = (text: string | undefined): string[] => text?.split(/\s+/).filter(Boolean) ?? [];

export function styleSheetsOf(root: XmlElement | undefined): string {
  return (root?.subtree() ?? [])
    .filter((element) => element.is('style'))
    .map((style) => style.ownText)
    .join('\n');
}

export function styleScopeOf(
  roots: readonly XmlElement[],
  prefix: string,
  renameId: (id: string) => string,
): StyleScope {
  const elements = roots.flatMap((root) => root.subtree());
  const markup = elements.filter(({ namespace }) => namespace === MNEMO);
  const classesOf = (holders: readonly XmlElement[]): Set<string> =>
    new Set(holders.flatMap(({ attributes }) => classesIn(attributes.class)));
  return {
    prefix,
    renameId,
    ids: new Set(elements.flatMap(({ id }) => id ?? [])),
    drawnClasses: classesOf(elements.filter(({ namespace }) => namespace !== MNEMO)),
    boundClasses: markup.some(({ attributes }) => attributes.prop === 'class') ? 'all' : classesOf(markup),
  };
}

/** The elements outside `roots` that they need: gradients, clips, originals and routes, and what those need in turn. */
export function dependenciesOf(roots: readonly XmlElement[]): XmlElement[] {
  const document = roots[0]?.document;
  const css = styleSheetsOf(document?.root);
  let needed: XmlElement[] = [];
  // Styles can call for definitions, whose classes can call for more styles.
  for (;;) {
    const all = [...roots, ...needed];
    const scope = styleScopeOf(all, 'any', String);
    const elements = all.flatMap((root) => root.subtree()).filter((element) => !element.is('style'));
    const ids = [
      ...elements.flatMap((element) => [...referencedIds(element), routeIdOf(element)]),
      ...urlsIn(css && scopeStyleSheet(css, scope)).map(localId),
    ];
    const found = [...new Set(ids)]
      .flatMap((id) => (id === undefined || scope.ids.has(id) ? [] : (document?.byId(id) ?? [])))
      .filter((element) => !roots.some((root) => element.contains(root)));
    if (found.length === 0) return needed;
    const candidates = new Set([...needed, ...found]);
    needed = [...candidates].filter(
      (element) => !element.ancestors().some((ancestor) => candidates.has(ancestor)),
    );
  }
}

/** On `m:scope` and `m:arg`, `path` is a tag's. On a dynamic it is the shape to move along. */
function routeIdOf({ namespace, localName, attributes }: XmlElement): string | undefined {
  const isDynamic = namespace === MNEMO && namesDynamic(localName);
  return isDynamic ? attributes.path?.replace(/^#/, '') : undefined;
}

/** Renames an element's id and every id that it refers to. */
export function renameIds(element: XmlElement, rename: (id: string) => string): void {
  const { id, href, attributes } = element;
  if (id !== undefined) setAttribute(element, 'id', rename(id));
  const routeId = routeIdOf(element);
  if (routeId !== undefined && rename(routeId) !== routeId)
    setAttribute(element, 'path', `#${rename(routeId)}`);
  renameEnds(element, rename);
  if (element.namespace === MNEMO) return;

  for (const [name, value] of Object.entries(attributes)) {
    if (value.includes('url('))
      setAttribute(
        element,
        name,
        replaceUrlIds(value, (old) => (rename(old) === old ? undefined : rename(old))),
      );
    // An animation can wait for another, as in begin="first.end".
    if (name === 'begin' || name === 'end')
      setAttribute(element, name, value.replace(/[^\s;.]+(?=\.[a-z])/g, rename));
  }
  const target = localId(href);
  if (target !== undefined && rename(target) !== target) setHref(element, `#${rename(target)}`);
}

/** Gives an element the classes that `scopeStyleSheet` has written its rules for. */
export function renameClasses(element: XmlElement, scope: StyleScope, hasRules: boolean): void {
  if (element.namespace === MNEMO) return;
  const classes = classesIn(element.attributes.class).map((name) => scopedClass(name, scope));
  if (hasRules && (isOneOf(element, DRAWABLE) || isHtml(element))) classes.push(scope.prefix);
  if (classes.length > 0) setAttribute(element, 'class', classes.join(' '));
}
