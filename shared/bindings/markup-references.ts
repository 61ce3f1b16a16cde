import { MNEMO } from '../document/namespaces.ts';
import type { XmlElement } from '../document/tree.ts';
import { compileExpression } from '../grammar/compile-expression.ts';
import type { Expression } from '../grammar/expression.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import { scaleOf } from './evaluate-dynamic.ts';
import type { Fields } from './fields.ts';
import { MARKUP, type Markup } from './markup.ts';

/** One use of a path in markup, and where it is written. */
export interface MarkupReference {
  readonly reference: PathReference;
  readonly use: 'read' | 'write' | 'object';
  readonly element: XmlElement;
  readonly attribute: string;
}

export function referencesIn(markup: Markup, element: XmlElement): MarkupReference[] {
  const found: MarkupReference[] = [];
  const reads = (expression: Expression | undefined, attribute: string, holder = element): void => {
    for (const reference of expression ? compileExpression(expression).references : []) {
      found.push({ reference, use: 'read', element: holder, attribute });
    }
  };

  const fields: Fields = MARKUP[markup.kind];
  for (const [attribute, { input }] of Object.entries(fields)) {
    const value: unknown = Reflect.get(markup, attribute);
    if (input === 'expression') reads(value as Expression | undefined, attribute);
    if (input === 'path' && value) {
      found.push({
        reference: value as PathReference,
        use: markup.kind === 'scope' ? 'object' : 'write',
        element,
        attribute,
      });
    }
  }
  if (markup.kind === 'proportion') {
    if (!markup.min) reads(scaleOf(markup.of, 'minScale'), 'of');
    if (!markup.max) reads(scaleOf(markup.of, 'maxScale'), 'of');
  }
  if (markup.kind === 'enum') {
    const rowElements = element.elements.filter(({ namespace }) => namespace === MNEMO);
    for (const [index, row] of markup.rows.entries()) reads(row.when, 'when', rowElements[index]);
  }
  return found;
}
