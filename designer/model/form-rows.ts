import { html, nothing, type TemplateResult } from 'lit';
import { RotateCcw, Trash2 } from 'lucide-static';
import { PLACES, protocolOfPlace, takesKey } from '../../shared/drivers/protocols.ts';
import { isSameKey, type KeyPath } from '../../shared/model/key-path.ts';
import { type LayoutNode, locate } from '../../shared/model/layout/layout.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { describeAddress, rowOf } from '../../shared/tag-lists/rows.ts';
import { dropdown, iconButton, type Rendered } from '../ui/parts.ts';
import { alarmList } from './alarm-list.ts';
import { archiveForm } from './archive-form.ts';
import { connectionAlarmForm } from './connections/alarm-form.ts';
import {
  blankAddressOf,
  KEY_FORMS,
  placeOfTag,
  placesFor,
  protocolOfConnection,
} from './connections/drivers.ts';
import { PROTOCOL_ELEMENTS } from './connections/registry.ts';
import { field, problemLines } from './form-field.ts';
import type { FormSubject } from './form-subject.ts';
import { paletteSummary } from './palette-summary.ts';
import { procedureList } from './procedure-list.ts';
import { reportList } from './report-list.ts';
import { severityTable } from './severity-table.ts';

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
  if (key[0] === 'palette') return paletteSummary(subject);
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
  const node = isSameKey(key, ['io']) ? subject.node : undefined;
  const { definition } = subject.studio.model;
  const protocol = node
    ? protocolOfPlace(placeOfTag(definition, node))
    : isSameKey(key, ['base'])
      ? protocolOfConnection(definition, subject.node?.base.connection)
      : undefined;
  const own = protocol && KEY_FORMS.get(protocol);
  const rows = Object.entries(properties).map(([name, inner]) => {
    if (node && protocolOfPlace(name))
      return name === PLACES[0] ? addressRows(subject, node, properties) : nothing;
    const applies = !protocol || takesKey(protocol, name) || subject.value([...key, name]) !== undefined;
    return applies ? formRow(subject, [...key, name], own?.[name] ?? inner) : nothing;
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
      >${node ? deviceButton(subject, node) : nothing}${button}
    </header>
    <div class="fields">${rows}</div>
    ${problemLines(subject.problems(key, 'own'))}
  </div>`;
}

/** The button of the tag's protocol that looks into its device. */
function deviceButton(subject: FormSubject, node: LayoutNode): Rendered {
  const { connection } = locate(node);
  const protocol = protocolOfConnection(subject.studio.model.definition, connection);
  if (connection === undefined || !protocol || !node.dataType) return nothing;
  return PROTOCOL_ELEMENTS[protocol.name].lookButton?.(subject, node, connection) ?? nothing;
}

/** A tag has one place, so those keys are one choice and one value. */
function addressRows(
  subject: FormSubject,
  node: LayoutNode,
  properties: Readonly<Record<string, JsonSchema>>,
): TemplateResult {
  const { definition } = subject.studio.model;
  const place = placeOfTag(definition, node);
  const places = placesFor(definition, node);
  const key = ['io', place];
  const protocol = protocolOfPlace(place);
  const title = protocol && protocol.places.length > 1 ? 'Address' : (properties[place]?.title ?? '');
  const schema = { ...properties[place], title };
  const move = (to: string): void => {
    const blank = blankAddressOf(protocolOfPlace(to), node);
    // An address keeps its value only among the places of one protocol.
    if (protocolOfPlace(to) !== protocol) subject.set(['io', to], blank);
    else
      subject.setAll([
        [['io', to], subject.value(key) ?? blank],
        [key, undefined],
      ]);
  };
  const choices = places.map((each) => [each, properties[each]?.title ?? each] as const);
  const look = subject.own(key) === undefined && subject.value(key) !== undefined ? 'inherited' : '';
  return html`${places.length > 1 ? html`<div class="field ${look}"><span class="name">Area</span>${dropdown('Area', place, choices, move)}</div>` : nothing}
  ${field(subject, key, schema)}`;
}
