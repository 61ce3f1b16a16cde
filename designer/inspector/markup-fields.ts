import { html, type TemplateResult } from 'lit';
import type { Field, Fields } from '../../shared/bindings/fields.ts';
import { isMarkupKind, MARKUP } from '../../shared/bindings/markup.ts';
import {
  isProperty,
  PROPERTIES,
  PROPERTY_NAMES,
  showsText,
  type Property,
} from '../../shared/bindings/properties.ts';
import { rolesOf } from '../../shared/bindings/recovery/compare-markup.ts';
import { isOneOf, SHAPES } from '../../shared/document/elements.ts';
import { describeElement } from '../../shared/document/labels.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { colourField } from '../ui/mnemo-colour.ts';
import { expressionField } from '../ui/mnemo-expression.ts';
import { textField } from '../ui/mnemo-field.ts';
import { dropdown } from '../ui/parts.ts';
import type { MarkupForm } from './markup-form.ts';

/** Each attribute's label, and what leaving it empty means. A key with a kind in front wins over the plain one. */
const WORDS: Readonly<Record<string, readonly [label: string, empty: string]>> = {
  prop: ['Property', ''],
  of: ['Value', 'A tag or an expression'],
  format: ['Format', 'Such as %.1f m'],
  min: ['Lowest', "The tag's scale"],
  max: ['Highest', "The tag's scale"],
  from: ['At lowest', '0'],
  to: ['At highest', 'As drawn'],
  anchor: ['Anchor', 'The usual side'],
  path: ['Along', 'Choose a path'],
  tag: ['Tag', 'The tag to write'],
  value: ['Value', 'Such as true or 50'],
  on: ['On', 'click'],
  if: ['Only if', 'Always'],
  confirm: ['Ask first', 'No question'],
  role: ['Role', 'Such as operator'],
  otherwise: ['Without it', 'disable'],
  'scope path': ['Object', 'The object to show'],
  missing: ['If missing', 'Show as bad'],
  library: ['Library', ''],
  name: ['Name', ''],
};

const MOST_ROUTES = 200;

function applies(name: string, kind: string, properties: readonly Property[]): boolean {
  if (name === 'format') return properties.some(showsText);
  if (name === 'anchor') return properties.some((property) => PROPERTIES[property].anchored);
  return name !== 'path' || kind === 'scope' || properties.includes('along');
}

function choicesOf(
  name: string,
  field: Field<unknown>,
  kind: string,
  empty: string,
  element: XmlElement,
): (readonly [string, string])[] {
  if (name === 'prop')
    return PROPERTY_NAMES.filter((each) => kind !== 'proportion' || PROPERTIES[each].fullScale).map(
      (each) => [each, PROPERTIES[each].label],
    );
  const routes =
    field.input === 'shape'
      ? element.document?.root
          .subtree()
          .filter((each) => each.id && isOneOf(each, SHAPES) && !each.contains(element))
      : undefined;
  const listed = routes
    ?.slice(-MOST_ROUTES)
    .map((route) => [`#${route.id ?? ''}`, describeElement(route)] as const);
  const choices = (field.choices ?? []).filter(
    (each) => each !== empty && each !== 'centre' && each !== 'middle',
  );
  return [['', empty], ...(listed ?? choices.map((each) => [each, each.replaceAll('-', ' ')] as const))];
}

/** A row of the form for each attribute that the markup's declaration has. */
export function markupFields(form: MarkupForm, scope: string | undefined): TemplateResult[] {
  const { localName: kind, attributes } = form.shown;
  const fields: Fields = isMarkupKind(kind) ? MARKUP[kind] : {};
  const properties = rolesOf(form.shown).filter(isProperty);
  const [declaration] = properties.map((property) => PROPERTIES[property]);

  return Object.entries(fields)
    .filter(([name]) => name in attributes || applies(name, kind, properties))
    .map(([name, field]) => {
      const [label, usual] = WORDS[`${kind} ${name}`] ?? WORDS[name] ?? [name, ''];
      const isPaint = declaration?.takes.name === 'paint' && (name === 'from' || name === 'to');
      const fullScale = name === 'to' ? declaration?.fullScale : undefined;
      const empty =
        fullScale === 'required' || (isPaint && name === 'from')
          ? 'Required'
          : typeof fullScale === 'number'
            ? String(fullScale)
            : usual;
      const value = attributes[name];
      const set = (text: string): void => form.set(name, text === '' && !field.required ? undefined : text);
      const control = (): TemplateResult => {
        if (field.input === 'expression')
          return expressionField(label, value, scope, set, { placeholder: empty });
        if (field.input === 'path')
          return expressionField(label, value, scope, set, {
            placeholder: empty,
            kind: kind === 'scope' ? 'object' : 'tag',
          });
        if (field.input === 'choice' || field.input === 'shape')
          return dropdown(
            label,
            value === empty ? '' : (value ?? ''),
            choicesOf(name, field, kind, empty, form.entry.element),
            set,
          );
        return (isPaint ? colourField : textField)(label, value, set, empty);
      };
      return html`<span>${label}</span>${control()}`;
    });
}
