import { html, nothing, type TemplateResult } from 'lit';
import { ChevronDown } from 'lucide-static';
import { DEVICE_KEYS } from '../../shared/drivers/protocols.ts';
import { type KeyPath, valueAt } from '../../shared/model/key-path.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { DATA_TYPES } from '../../shared/model/tag.ts';
import { textField } from '../ui/mnemo-field.ts';
import { checkbox, dropdown, iconButton } from '../ui/parts.ts';
import { offerSerialPorts } from './connections/serial-ports.ts';
import type { FormSubject } from './form-subject.ts';
import './mnemo-code.ts';

export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : '';
}

/** What is no number, or could be two as 1,500 could, stays text: for the check to name or for the environment to fill in. */
function asNumber(text: string): number | string {
  const number = Number(text.replace(',', '.'));
  return text.trim() !== '' && Number.isFinite(number) && !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)
    ? number
    : text;
}

function valueOfText(text: string, { 'x-input': input }: JsonSchema, { node }: FormSubject): unknown {
  if (input === 'value' && node?.dataType !== 'string')
    return text === 'true' || text === 'false' ? text === 'true' : asNumber(text);
  return input === 'number' ? asNumber(text) : text;
}

function choicesOf(
  schema: JsonSchema,
  key: KeyPath,
  { studio, node }: FormSubject,
): readonly string[] | undefined {
  const { definition, layout } = studio.model;
  switch (schema['x-input']) {
    case 'type':
      return key[0] === 'extends'
        ? layout.typeNames.filter((name) => name !== node?.name)
        : [...DATA_TYPES, ...layout.typeNames];
    case 'enum':
      return Object.keys(definition.enums);
    case 'connection':
      return Object.keys(definition.connections);
    case 'screen':
      return studio.workspace.screenNames;
    default:
      return schema.enum;
  }
}

/** An address takes its device from the bases around it. */
function usualOf({ node }: FormSubject, [holder, name = '']: KeyPath, schema: JsonSchema): string {
  const around = holder === 'io' ? node?.base : holder === 'base' ? node?.parent?.base : undefined;
  const isOfDevice =
    (name === 'connection' || DEVICE_KEYS.some((key) => key === name)) &&
    valueAt(node?.settings, [holder ?? '', 'connection']) === undefined;
  return (isOfDevice ? textOf(valueAt(around, [name])) : '') || (schema['x-usual'] ?? '');
}

/** The control for one value. It shows the subject's own, and behind that the one that it inherits. */
export function controlFor(
  subject: FormSubject,
  key: KeyPath,
  schema: JsonSchema,
  label: string,
): TemplateResult {
  const own = subject.own(key);
  const value = subject.value(key);
  const inherited = subject.inherited(key);
  const input = schema['x-input'];
  const isUsuallyOn = schema['x-usual'] === 'yes';
  const setFlag = (flag: unknown): void =>
    subject.set(key, flag === (inherited ?? isUsuallyOn) ? undefined : flag);

  if (input === 'formula' || input === 'procedure' || input === 'path') {
    const [problem] = subject.problems(key, 'own');
    const isPlain = input !== 'procedure' && inherited === undefined;
    return html`<mnemo-code
      .label=${label}
      .kind=${input}
      .value=${textOf(value)}
      .path=${subject.node?.path ?? ''}
      .faultAt=${problem?.key?.offset}
      .onEdit=${(text: string) => subject.set(key, text === '' && isPlain ? undefined : text, true)}
    ></mnemo-code>`;
  }
  if (input === 'range') return rangeControl(subject, key, label);
  if (input === 'role') {
    const role = textField(
      'Role',
      typeof value === 'string' ? value : '',
      (text) => setFlag(text.trim() || true),
      'By operators, or name a role',
    );
    return html`<div class="row role">
      ${checkbox(label, Boolean(value), setFlag)}${value ? role : nothing}
    </div>`;
  }
  if (schema.type === 'boolean') return checkbox(label, (value ?? isUsuallyOn) === true, setFlag);
  if (schema.items) {
    const items = [own ?? []].flat().map(textOf);
    const setItems = (text: string): void =>
      subject.set(
        key,
        text.trim() === ''
          ? undefined
          : text
              .split(/,(?![^{]*\})/)
              .map((item) => item.trim())
              .filter(Boolean),
      );
    return textField(
      label,
      items.join(', '),
      setItems,
      [inherited ?? schema['x-usual'] ?? []].flat().map(textOf).join(', '),
    );
  }

  const setText = (text: string): void =>
    subject.set(key, text.trim() === '' ? undefined : valueOfText(text.trim(), schema, subject));
  const choices = choicesOf(schema, key, subject);
  const behind = textOf(own === undefined ? value : inherited) || usualOf(subject, key, schema);
  if (input === 'serial-port') {
    const offer = (event: MouseEvent): unknown =>
      subject.studio.messages.attempt(() => offerSerialPorts(subject.studio, event, setText));
    return html`<div class="row ends">
      ${textField(label, textOf(own), setText)}${iconButton('List the serial ports', ChevronDown, offer)}
    </div>`;
  }
  return choices
    ? dropdown(
        label,
        textOf(own),
        [['', behind], ...choices.map((choice) => [choice, choice] as const)],
        setText,
      )
    : textField(label, textOf(own), setText, behind);
}

function rangeControl(subject: FormSubject, key: KeyPath, label: string): TemplateResult {
  const ends = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const own = ends(subject.own(key));
  const value = ends(subject.value(key));
  const end = (index: number, word: string): TemplateResult => {
    const set = (text: string): void =>
      subject.set(
        key,
        text.trim() === '' ? undefined : [value[0] ?? 0, value[1] ?? 0].with(index, asNumber(text)),
      );
    return textField(`${label} ${word}`, textOf(own[index]), set, textOf(value[index]));
  };
  return html`<div class="row ends">${end(0, 'from')}<span class="soft">to</span>${end(1, 'to')}</div>`;
}
