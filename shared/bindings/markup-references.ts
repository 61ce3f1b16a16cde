import type { XmlElement } from '../document/tree.ts';
import { compileExpression } from '../grammar/compile-expression.ts';
import type { Expression } from '../grammar/expression.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import type { Fields } from './fields.ts';
import { impliedScale } from './implied-scale.ts';
import { isWidget, MARKUP, type Markup, PARTS, partsIn, propertiesOfRow } from './markup.ts';
import { parameterInRow } from './row-parameter.ts';
import { markupInside } from './read-markup.ts';
import { SCREEN_MARKUP, type ScreenMarkup } from './screen-markup.ts';
import { behaviourOf } from './widgets/registry.ts';

/** One use of a path in markup, and where it is written. */
export interface MarkupReference {
  readonly reference: PathReference;
  readonly use: 'read' | 'write' | 'object';
  readonly element: XmlElement;
  readonly attribute: string;
}

function readsIn(
  expression: Expression | undefined,
  element: XmlElement,
  attribute: string,
): MarkupReference[] {
  const references = expression ? compileExpression(expression).references : [];
  return references.map((reference) => ({ reference, use: 'read', element, attribute }));
}

export function referencesInFields(fields: Fields, values: object, element: XmlElement): MarkupReference[] {
  return Object.entries(fields).flatMap(([attribute, { input }]): MarkupReference[] => {
    const value: unknown = Reflect.get(values, attribute);
    if (input === 'expression') return readsIn(value as Expression | undefined, element, attribute);
    if (!value || (input !== 'tag' && input !== 'object')) return [];
    return [
      { reference: value as PathReference, use: input === 'tag' ? 'write' : 'object', element, attribute },
    ];
  });
}

export function referencesIn(markup: Markup, element: XmlElement): MarkupReference[] {
  const inside = markupInside(element);
  const rows = markup.kind === 'enum' ? markup.rows : [];
  return [
    ...referencesInFields(MARKUP[markup.kind], markup, element),
    ...Object.entries(impliedReads(markup)).flatMap(([attribute, reads]) =>
      reads.flatMap((read) => readsIn(read, element, attribute)),
    ),
    ...rows.flatMap(({ when }, index) => readsIn(when, inside[index] ?? element, 'when')),
    ...rows.flatMap((row, index) =>
      propertiesOfRow(row).flatMap((property) =>
        readsIn(parameterInRow(property, row.values[property]), inside[index] ?? element, property),
      ),
    ),
    ...partsIn(markup).flatMap((part, index) =>
      referencesInFields(PARTS[part.kind], part, inside[index] ?? element),
    ),
  ];
}

/** What markup reads without naming it, by the attribute that implies it. */
function impliedReads(markup: Markup): Readonly<Record<string, readonly Expression[]>> {
  if (isWidget(markup)) return behaviourOf(markup).impliedReads?.(markup) ?? {};
  return markup.kind === 'proportion' ? { of: impliedScale(markup.of, markup) } : {};
}

/** The paths in a screen's slots, locals and button sets. */
export function referencesInScreen({ slots, locals, sets }: ScreenMarkup): MarkupReference[] {
  return [
    ...slots.flatMap((slot) => referencesInFields(SCREEN_MARKUP.slot, slot, slot.element)),
    ...locals.flatMap((local) => referencesInFields(SCREEN_MARKUP.local, local, local.element)),
    ...sets.flatMap(({ rows }) =>
      rows.flatMap(({ opens }) => opens.flatMap(({ markup, element }) => referencesIn(markup, element))),
    ),
  ];
}
