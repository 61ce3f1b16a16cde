import { css, html, nothing, type TemplateResult } from 'lit';
import { Plus, RotateCcw, Trash2 } from 'lucide-static';
import type { KeyPath } from '../../shared/model/key-path.ts';
import type { LayoutNode } from '../../shared/model/layout/layout.ts';
import type { Problem } from '../../shared/model/problem.ts';
import type { ProcedureSettings } from '../../shared/model/project-schema.ts';
import { PLACES } from '../../shared/model/schema/connections.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { describeAddress, rowOf } from '../../shared/tag-lists/rows.ts';
import { sentenceOf } from '../../viewer/link/api.ts';
import { textField } from '../ui/mnemo-field.ts';
import { dropdown, icon, iconButton } from '../ui/parts.ts';
import {
  placeOfTag,
  placesFor,
  protocolOfConnection,
  protocolOfPlace,
  takes,
} from './connections/drivers.ts';
import { lookButton } from './connections/look-button.ts';
import { controlFor, textOf } from './form-controls.ts';
import type { FormSubject } from './form-subject.ts';
import './mnemo-code.ts';

export const formStyles = css`
  section {
    grid-template-columns: minmax(0, 992px);
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr));
    gap: 6px 20px;
    align-items: start;
  }
  .field {
    display: grid;
    grid-template-columns: 112px minmax(0, 1fr) 28px;
    column-gap: 4px;
    align-items: start;
  }
  .field > .name {
    color: var(--ink-soft);
    line-height: var(--control-height);
  }
  .field > p {
    grid-column: 2 / 4;
    margin-top: 2px;
  }
  .field .check {
    min-height: var(--control-height);
    font-size: 0;
  }
  .wide,
  .group {
    grid-column: 1 / -1;
  }
  select:has([value='']:checked) {
    color: var(--ink-soft);
  }
  .inherited > :not(.name) {
    --surface-soft: transparent;
    --field-line: var(--line-strong);
    --field-line-style: dashed;
    color: var(--ink-soft);
    font-style: italic;
  }
  .overridden > .name {
    color: var(--accent);
    font-weight: 620;
  }
  .role mnemo-field,
  .ends mnemo-field {
    flex: 1;
  }
  .group {
    display: grid;
    gap: 6px;
    margin: 2px -12px;
    padding: 4px 11px 10px;
    border: 1px solid var(--line);
    border-radius: 8px;
  }
  .group > header.row {
    gap: 8px;
    min-height: var(--control-height);
  }
  .group > header :is(select, mnemo-field) {
    width: 200px;
  }
  .group[aria-label='Limits'] > .fields {
    grid-template-columns: repeat(2, minmax(0, 312px));
  }
  h4 {
    margin: 0;
    font-size: inherit;
    font-weight: 550;
    white-space: nowrap;
  }
`;

export function problemLines(problems: readonly Problem[]): TemplateResult[] {
  return problems.map(
    ({ severity, message }) => html`<p class=${severity} role="alert">${sentenceOf(message)}</p>`,
  );
}

export function formRows(subject: FormSubject, { properties = {} }: JsonSchema): TemplateResult[] {
  return Object.entries(properties).flatMap(([key, schema]) =>
    schema.const === undefined ? formRow(subject, [key], schema) : [],
  );
}

/** The form for one key of a schema, whatever it holds. `remove` takes an optional part away. */
export function formRow(
  subject: FormSubject,
  key: KeyPath,
  schema: JsonSchema,
  remove?: () => void,
): TemplateResult {
  if (schema.items?.properties) return procedureList(subject, key, schema.items);
  // A key that only gathers groups needs no frame of its own.
  if (key[0] === 'serve' && key.length === 1)
    return html`${Object.entries(schema.properties ?? {}).map(([name, inner]) => formRow(subject, [...key, name], inner))}`;
  if (schema.properties) return group(subject, key, schema, remove);
  const label = schema.title ?? String(key.at(-1));
  return field(subject, key, { ...schema, title: label }, controlFor(subject, key, schema, label));
}

function field(
  subject: FormSubject,
  key: KeyPath,
  schema: JsonSchema,
  control: TemplateResult,
): TemplateResult {
  const [own, value, inherited] = [subject.own(key), subject.value(key), subject.inherited(key)];
  const state =
    own === undefined
      ? value === undefined
        ? ''
        : 'inherited'
      : inherited === undefined || (key[0] === 'type' && !subject.node?.parent)
        ? ''
        : 'overridden';
  const origin = state === '' ? '' : subject.originOf(key);
  const tip =
    state === 'inherited'
      ? `From ${origin}`
      : state === 'overridden'
        ? `${origin} has ${[inherited].flat().map(textOf).join(' to ')}`
        : undefined;
  const isWide =
    ['formula', 'path'].includes(schema['x-input'] ?? '') ||
    ['node', 'endpoint', 'url'].includes(String(key.at(-1))) ||
    (schema.items !== undefined && schema['x-input'] !== 'range');
  return html`<div class="field ${state} ${isWide ? 'wide' : ''}" data-state=${state || nothing}>
    <span class="name clip" data-tip=${[schema.description, tip].filter(Boolean).join(' ') || nothing}
      >${schema.title}</span
    >
    ${control}
    ${state === 'overridden' ? iconButton(`Reset ${schema.title?.toLowerCase() ?? ''} to that of ${origin}`, RotateCcw, () => subject.set(key, undefined)) : html`<span></span>`}
    ${problemLines(subject.problems(key, 'inside'))}
  </div>`;
}

function group(
  subject: FormSubject,
  key: KeyPath,
  schema: JsonSchema,
  remove: (() => void) | undefined,
): TemplateResult {
  const { title = '', description, properties = {} } = schema;
  const node = key[0] === 'io' ? subject.node : undefined;
  const { definition } = subject.studio.model;
  const protocol = node
    ? protocolOfPlace(placeOfTag(definition, node))
    : key[0] === 'base'
      ? protocolOfConnection(definition, subject.node?.base.connection)
      : undefined;
  const rows = Object.entries(properties).map(([name, inner]) => {
    if (node && PLACES.some((place) => place === name))
      return name === PLACES[0] ? addressRows(subject, node, properties) : nothing;
    const applies = !protocol || takes(protocol, name) || subject.value([...key, name]) !== undefined;
    return applies ? formRow(subject, [...key, name], inner) : nothing;
  });
  const resolved = node ? describeAddress(rowOf(node)) : '';
  const isInherited = subject.inherited(key) !== undefined;
  const button =
    !remove || (isInherited && subject.own(key) === undefined)
      ? nothing
      : iconButton(
          `${isInherited ? 'Reset' : 'Remove'} ${title.toLowerCase()}`,
          isInherited ? RotateCcw : Trash2,
          remove,
        );
  return html`<div class="group" role="group" aria-label=${title}>
    <header class="row">
      <h4>${title}</h4>
      <span class="grow clip soft">${resolved ? html`<code>${resolved}</code>` : description}</span
      >${node ? lookButton(subject, node) : nothing}${button}
    </header>
    <div class="fields">${rows}</div>
    ${problemLines(subject.problems(key, 'own'))}
  </div>`;
}

/** A tag has one place, so those keys are one choice and one value. */
function addressRows(
  subject: FormSubject,
  node: LayoutNode,
  properties: Readonly<Record<string, JsonSchema>>,
): TemplateResult {
  const { definition } = subject.studio.model;
  const [place, places] = [placeOfTag(definition, node), placesFor(definition, node)];
  const key = ['io', place];
  const isModbus = protocolOfPlace(place) === 'modbus';
  const title = isModbus ? 'Address' : (properties[place]?.title ?? '');
  const schema = { ...properties[place], title };
  const move = (to: string): void => {
    if (to === 'node' || to === 'topic') subject.set(['io', to], node.name);
    else if (isModbus)
      subject.setAll([
        [['io', to], subject.value(key) ?? 0],
        [key, undefined],
      ]);
    else subject.set(['io', to], 0);
  };
  const choices = places.map((each) => [each, properties[each]?.title ?? each] as const);
  const look = subject.own(key) === undefined && subject.value(key) !== undefined ? 'inherited' : '';
  return html`${places.length > 1 ? html`<div class="field ${look}"><span class="name">Area</span>${dropdown('Area', place, choices, move)}</div>` : nothing}
  ${field(subject, key, schema, controlFor(subject, key, schema, title))}`;
}

const FIRST_TRIGGERS: Readonly<Record<string, object>> = {
  every: { every: '1s' },
  cron: { cron: '0 0 6 * * *' },
};

/** An override replaces the whole list, so a change to an inherited procedure copies them all. */
function procedureList(subject: FormSubject, key: KeyPath, { properties = {} }: JsonSchema): TemplateResult {
  const procedures = (subject.value(key) ?? []) as readonly ProcedureSettings[];
  const isOwn = subject.own(key) !== undefined;
  const hasInherited = subject.inherited(key) !== undefined;
  const setAll = (list: readonly object[], isTyping = false): void =>
    subject.set(key, list.length > 0 || hasInherited ? list : undefined, isTyping);
  const triggers = [
    ...(properties.on?.enum ?? []).map((on) => [on, `On ${on.replace('-', ' ')}`] as const),
    ['every', 'Every'] as const,
    ['cron', 'By the calendar'] as const,
  ];

  const form = (procedure: ProcedureSettings, index: number): TemplateResult => {
    const { run, on } = procedure;
    const timing = procedure.cron === undefined ? 'every' : 'cron';
    const set = (changed: object, isTyping = false): void =>
      setAll((procedures as readonly object[]).with(index, changed), isTyping);
    const { title = '', description = '' } = properties[timing] ?? {};
    return html`<div
      class="group ${isOwn ? '' : 'inherited'}"
      role="group"
      aria-label="Procedure ${index + 1}"
    >
      <header class="row">
        ${dropdown('Trigger', on ?? timing, triggers, (trigger) => set({ ...(FIRST_TRIGGERS[trigger] ?? { on: trigger }), run }))}
        ${on ? nothing : textField(title, textOf(procedure[timing]), (text) => set({ [timing]: text.trim(), run }))}
        <span class="grow clip soft"
          >${isOwn ? (on ? '' : description) : `From ${subject.originOf(key)}`}</span
        >
        ${iconButton(`Remove procedure ${index + 1}`, Trash2, () => setAll(procedures.toSpliced(index, 1)))}
      </header>
      <mnemo-code
        label="Code"
        kind="procedure"
        .value=${run}
        .path=${subject.node?.path ?? ''}
        .faultAt=${subject.problems([...key, index, 'run'], 'own')[0]?.key?.offset}
        .onEdit=${(text: string) => set({ ...procedure, run: text }, true)}
      ></mnemo-code>
      ${problemLines(subject.problems([...key, index], 'inside'))}
    </div>`;
  };
  const first = subject.node?.dataType ? { on: 'change' } : FIRST_TRIGGERS.every;
  return html`${procedures.map(form)}
    <div class="row wide">
      <button class="quiet" @click=${() => setAll([...procedures, { ...first, run: '' }])}>
        ${icon(Plus)} Procedure
      </button>
      ${isOwn && hasInherited ? html`<button class="quiet" @click=${() => subject.set(key, undefined)}>${icon(RotateCcw)} Reset to those of ${subject.originOf(key)}</button>` : nothing}
    </div>`;
}
