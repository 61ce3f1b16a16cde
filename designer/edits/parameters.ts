import { referencesIn } from '../../shared/bindings/markup-references.ts';
import { replaceReferences } from '../../shared/bindings/replace-references.ts';
import { markupElementsOf, markupOfKind, readShapeMarkup } from '../../shared/bindings/shape-markup.ts';
import { addMarkupSource, removeMarkup } from '../../shared/bindings/write-markup.ts';
import { setAttribute } from '../../shared/document/edits.ts';
import { clonesByOriginal, hrefTarget } from '../../shared/document/references.ts';
import { elementSource } from '../../shared/document/start-tag.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { documentOf } from './ids.ts';

/** The parameter that holds a symbol's name, and the value that makes it the name of its object. */
export const LABEL = 'label';
export const OWN_NAME = 'caption';

export function namedMarkupOf(
  shape: XmlElement,
  kind: 'with' | 'param',
  name: string | undefined,
): XmlElement | undefined {
  return markupElementsOf(shape).find(
    ({ localName, attributes }) => localName === kind && attributes.name === name,
  );
}

/** Gives a parameter a value, written as an expression. With none, the parameter goes back to its default. */
export function giveValue(shape: XmlElement, name: string, value: string | undefined): void {
  const present = namedMarkupOf(shape, 'with', name);
  if (present && value === undefined) removeMarkup(present);
  else if (present) setAttribute(present, 'value', value);
  else if (value !== undefined)
    addMarkupSource(shape, (prefix) => elementSource(`${prefix}:with`, { name, value }));
}

/** A newly placed symbol shows its object's name. The default stays empty, so that older clones look as they did. */
export function showingName(clone: XmlElement): XmlElement {
  const original = hrefTarget(clone);
  const entries = original ? readShapeMarkup(original) : [];
  const hasNoName = markupOfKind(entries, 'param').some(
    ({ name, default: usual }) => name === LABEL && !usual,
  );
  if (hasNoName && markupOfKind(entries, 'expects').length > 0) giveValue(clone, LABEL, OWN_NAME);
  return clone;
}

/** Whether `$name` in some markup means a parameter, of a symbol inside `outside`, and not what it means there. */
export function isParameterAt(markup: XmlElement, name: string | undefined, outside: XmlElement): boolean {
  const shapes = markup.ancestors().filter((shape) => shape !== outside && outside.contains(shape));
  // A value is read outside the symbol that it is given to.
  const isGiven = (shape: XmlElement): boolean =>
    markup.localName === 'with' && markupElementsOf(shape).includes(markup);
  return shapes.some((shape) => namedMarkupOf(shape, 'param', name) && !isGiven(shape));
}

/** Turns the uses of a parameter, and the values that clones give it, to the name that it is about to get. */
export function renameParameter(parameter: XmlElement, to: string): void {
  const symbol = parameter.ancestors().find((shape) => markupElementsOf(shape).includes(parameter));
  const from = parameter.attributes.name;
  if (!symbol || namedMarkupOf(symbol, 'param', to)) return;
  const uses = symbol
    .subtree()
    .flatMap(readShapeMarkup)
    .flatMap(({ markup, element }) => (markup ? referencesIn(markup, element) : []))
    .filter(({ element }) => !isParameterAt(element, from, symbol));
  for (const { element, attribute } of uses)
    replaceReferences(element, attribute, (path) =>
      path.anchor.kind === 'variable' && path.anchor.name === from
        ? { ...path, anchor: { kind: 'variable', name: to } }
        : undefined,
    );
  const clones = clonesByOriginal(documentOf(symbol).root);
  const givers = new Set([symbol]);
  for (const giver of givers) {
    for (const clone of clones.get(giver) ?? []) givers.add(clone);
    const given = namedMarkupOf(giver, 'with', from);
    if (given) setAttribute(given, 'name', to);
  }
}
