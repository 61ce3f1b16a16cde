import { html, type TemplateResult } from 'lit';
import { type Field, type Fields, flag, positive } from '../../shared/bindings/fields.ts';
import { isProperty, PROPERTIES, PROPERTY_NAMES, showsText } from '../../shared/bindings/properties.ts';
import { rolesOf } from '../../shared/bindings/recovery/compare-markup.ts';
import type { Scope } from '../../shared/bindings/scope.ts';
import { setAttribute } from '../../shared/document/edits.ts';
import { isOneOf, SHAPES } from '../../shared/document/elements.ts';
import { describeElement } from '../../shared/document/labels.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { DATA_TYPES } from '../../shared/model/tag.ts';
import { POPUP } from '../../shared/navigation/place.ts';
import { labelOfScreen } from '../canvas/drop-button.ts';
import { relabelButton } from '../edits/navigation-button.ts';
import { fitArgs } from '../edits/new-markup.ts';
import { renameUses } from '../edits/rename-parts.ts';
import type { Studio } from '../state/studio.ts';
import { colourField } from '../ui/mnemo-colour.ts';
import { expressionField } from '../ui/mnemo-expression.ts';
import { textField } from '../ui/mnemo-field.ts';
import { checkbox, dropdown } from '../ui/parts.ts';
import { findDesign } from '../widgets/registry.ts';
import { wordsOfField } from './field-words.ts';

/** An element of Mnemo's whose attributes a form edits as text, so that a half-made one can be worked on. */
export interface FieldSubject {
  readonly studio: Studio;
  readonly scope: Scope;
  readonly shown: XmlElement;
  /** Makes one step of undo. It is given the element to change, which need not be the one that is shown. */
  change(edit: (element: XmlElement) => void): void;
}

type Choices = (readonly [value: string, name: string])[];

const MOST_ROUTES = 200;

/** The attributes of an element that make no sense beside its attribute of this name. */
function ruledOutBy({ localName, attributes }: XmlElement, name: string): readonly string[] {
  const value = attributes[name];
  return value === undefined ? [] : (findDesign(localName)?.ruledOutBy?.(name, value) ?? []);
}

function applies(name: string, field: Field<unknown>, element: XmlElement): boolean {
  const properties = rolesOf(element).filter(isProperty);
  if (name === 'format') return properties.length === 0 || properties.some(showsText);
  if (name === 'fit') return properties.includes('text');
  if (element.localName === 'value' && (name === 'decimals' || name === 'unit'))
    return properties.some(showsText) && !('format' in element.attributes);
  if (element.localName === 'adapt' && field === positive) return element.attributes.stretch === 'true';
  if (name === 'anchor') return properties.some((property) => PROPERTIES[property].anchored);
  if (field.input === 'shape') return properties.includes('along');
  return !Object.keys(element.attributes).some((other) => ruledOutBy(element, other).includes(name));
}

function choicesOf(
  name: string,
  field: Field<unknown>,
  { shown, studio }: FieldSubject,
): Choices | undefined {
  const { directory } = studio.problems;
  const plain = (names: Iterable<string>): Choices => [...new Set(names)].map((each) => [each, each]);
  if (name === 'prop') {
    const fitting = PROPERTY_NAMES.filter(
      (each) => shown.localName !== 'proportion' || PROPERTIES[each].fullScale,
    );
    return fitting.map((each) => [each, PROPERTIES[each].label]);
  }
  switch (field.input) {
    case 'choice':
      return (field.choices ?? [])
        .filter((each) => each !== 'centre' && each !== 'middle')
        .map((each) => [each, each.replaceAll('-', ' ')]);
    case 'shape':
      return (studio.editor?.document.root.subtree() ?? [])
        .filter((each) => each.id && isOneOf(each, SHAPES) && !each.contains(shown))
        .slice(-MOST_ROUTES)
        .map((route) => [`#${route.id ?? ''}`, describeElement(route)]);
    case 'screen':
      return plain(directory.keys());
    case 'frame': {
      const frames = [...directory.values()].flatMap(
        (facts) => facts?.frames.map((frame) => frame.name) ?? [],
      );
      return [
        [POPUP, 'In a pop-up'],
        ...plain(frames).map(([frame]) => [frame, `In the frame ${frame}`] as const),
      ];
    }
    case 'type':
      return plain([...(studio.resources.catalogue?.typeNames ?? []).toSorted(), ...DATA_TYPES]);
    default:
      return undefined;
  }
}

/** A change of one attribute takes along what would no longer make sense. */
function setField(
  { studio }: FieldSubject,
  element: XmlElement,
  name: string,
  value: string | undefined,
): void {
  if (name === 'name') renameUses(element, value ?? '');
  if (name === 'screen')
    relabelButton(element, labelOfScreen(studio, element.attributes.screen), labelOfScreen(studio, value));
  setAttribute(element, name, value);
  for (const other of ruledOutBy(element, name)) setAttribute(element, other, undefined);
  if (name === 'screen') fitArgs(element, studio.problems.directory.get(value ?? '')?.slots ?? []);
}

export function fieldControl(subject: FieldSubject, name: string, field: Field<unknown>): TemplateResult {
  const { shown, scope } = subject;
  const [label, usual] = wordsOfField(shown.localName, name);
  const [declaration] = rolesOf(shown)
    .filter(isProperty)
    .map((property) => PROPERTIES[property]);
  const isPaint = declaration?.takes.name === 'paint' && (name === 'from' || name === 'to');
  const fullScale = name === 'to' ? declaration?.fullScale : undefined;
  const isNeeded = fullScale === 'required' || (isPaint && name === 'from');
  const empty = isNeeded ? 'Required' : typeof fullScale === 'number' ? String(fullScale) : usual;
  const value = shown.attributes[name];
  const set = (text: string): void =>
    subject.change((element) =>
      setField(subject, element, name, text === '' && !field.required ? undefined : text),
    );

  if (field.input === 'expression' || field.input === 'tag' || field.input === 'object')
    return expressionField(label, value, scope, set, { placeholder: empty, kind: field.input });
  if (field === flag) return checkbox(empty, value === 'true', (isChecked) => set(isChecked ? 'true' : ''));
  const choices = choicesOf(name, field, subject);
  if (!choices)
    return (isPaint || field.input === 'colour' ? colourField : textField)(label, value, set, empty);
  if (field.required && value) return dropdown(label, value, choices, set);
  return dropdown(
    label,
    value === empty ? '' : (value ?? ''),
    [['', empty], ...choices.filter(([each]) => each !== empty)],
    set,
  );
}

/** A row of the form for each attribute that the declaration has. */
export function fieldRows(subject: FieldSubject, fields: Fields): TemplateResult[] {
  const { shown } = subject;
  return Object.entries(fields)
    .filter(([name, field]) => name in shown.attributes || applies(name, field, shown))
    .map(
      ([name, field]) =>
        html`<span>${wordsOfField(shown.localName, name)[0]}</span>${fieldControl(subject, name, field)}`,
    );
}
