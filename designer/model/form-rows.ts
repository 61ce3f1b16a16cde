import { html, nothing, type TemplateResult } from 'lit';
import { RotateCcw, Trash2 } from 'lucide-static';
import type { KeyPath } from '../../shared/model/key-path.ts';
import type { LayoutNode } from '../../shared/model/layout/layout.ts';
import { ADDRESS_KEYS } from '../../shared/model/schema/connections.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { describeAddress, rowOf } from '../../shared/tag-lists/rows.ts';
import { dropdown, iconButton } from '../ui/parts.ts';
import { alarmList } from './alarm-list.ts';
import { archiveForm } from './archive-form.ts';
import {
  placeOfTag,
  placesFor,
  protocolOfConnection,
  protocolOfPlace,
  takes,
} from './connections/drivers.ts';
import { lookButton } from './connections/look-button.ts';
import { field, problemLines } from './form-field.ts';
import type { FormSubject } from './form-subject.ts';
import { procedureList } from './procedure-list.ts';
import { reportList } from './report-list.ts';
import { severityTable } from './severity-table.ts';
import { connectionAlarmForm } from './connections/alarm-form.ts';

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
  if (key[0] === 'alarms') return alarmList(subject, schema.additionalProperties ?? {});
  if (key[0] === 'alarm') return connectionAlarmForm(subject, schema);
  if (key[0] === 'archive') return archiveForm(subject, schema, remove);
  if (key[0] === 'reports') return reportList(subject, schema.additionalProperties ?? {});
  if (key[0] === 'severities') return severityTable(subject);
  // A key that only gathers groups needs no frame of its own.
  if (key[0] === 'serve' && key.length === 1)
    return html`${Object.entries(schema.properties ?? {}).map(([name, inner]) => formRow(subject, [...key, name], inner))}`;
  if (schema.properties) return group(subject, key, schema, remove);
  return field(subject, key, { ...schema, title: schema.title ?? String(key.at(-1)) });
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
    if (node && ADDRESS_KEYS.some((place) => place === name))
      return name === ADDRESS_KEYS[0] ? addressRows(subject, node, properties) : nothing;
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
  ${field(subject, key, schema)}`;
}
