import { html, nothing, type TemplateResult } from 'lit';
import type { JsonSchema } from '../../../shared/model/schema/json-schema.ts';
import { checkbox } from '../../ui/parts.ts';
import { field, problemLines } from '../form-field.ts';
import type { FormSubject } from '../form-subject.ts';

/** The alarm of a lost connection, which is on unless the file says `alarm: false`. */
export function connectionAlarmForm(
  subject: FormSubject,
  { title = '', description, anyOf = [] }: JsonSchema,
): TemplateResult {
  const isOn = subject.own(['alarm']) !== false;
  const settings = Object.entries(anyOf.find(({ properties }) => properties)?.properties ?? {});
  return html`<div class="group" role="group" aria-label=${title}>
    <header class="row">
      ${checkbox(title, isOn, (on) => subject.set(['alarm'], on ? undefined : false))}
      <span class="grow clip soft">${description}</span>
    </header>
    ${isOn ? html`<div class="fields">${settings.map(([name, schema]) => field(subject, ['alarm', name], schema))}</div>` : nothing}
    ${problemLines(subject.problems(['alarm'], 'own'))}
  </div>`;
}
