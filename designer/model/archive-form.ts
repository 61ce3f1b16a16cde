import { html, nothing, type TemplateResult } from 'lit';
import { RotateCcw, Trash2 } from 'lucide-static';
import { valueAt } from '../../shared/model/key-path.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { checkbox, iconButton } from '../ui/parts.ts';
import { field, problemLines } from './form-field.ts';
import type { FormSubject } from './form-subject.ts';

const FIRST: Readonly<Record<string, object>> = { change: {}, periodic: { every: ['1h'] } };

/** The two ways of archiving. To turn off one that is inherited masks it. */
export function archiveForm(
  subject: FormSubject,
  { properties = {} }: JsonSchema,
  remove?: () => void,
): TemplateResult {
  const isInherited = subject.inherited(['archive']) !== undefined;
  const part = ([name, { title = '', description, properties: keys = {} }]: [
    string,
    JsonSchema,
  ]): TemplateResult => {
    const key = ['archive', name];
    const isOn =
      valueAt(subject.node?.settings, key) !== undefined && subject.value([...key, 'masked']) !== true;
    const turn = (on: boolean): void => {
      const inherited = subject.inherited(key);
      if (inherited === undefined) subject.set(key, on ? FIRST[name] : undefined);
      else
        subject.set([...key, 'masked'], on === (valueAt(inherited, ['masked']) === true) ? !on : undefined);
    };
    return html`<header class="row">
        ${checkbox(title, isOn, turn)}<span class="grow clip soft">${description}</span>
      </header>
      ${isOn ? html`<div class="fields">${Object.entries(keys).map(([each, schema]) => (each === 'masked' ? nothing : field(subject, [...key, each], schema)))}</div>` : nothing}
      ${problemLines(subject.problems(key, 'own'))}`;
  };
  return html`<div class="group" role="group" aria-label="Archive">
    <header class="row">
      <h4>Archive</h4>
      <span class="grow clip soft">${isInherited ? `From ${subject.originOf(['archive'])}` : nothing}</span>
      ${remove && (!isInherited || subject.own(['archive'])) ? iconButton(`${isInherited ? 'Reset' : 'Remove'} archive`, isInherited ? RotateCcw : Trash2, remove) : nothing}
    </header>
    ${Object.entries(properties).map(part)}${problemLines(subject.problems(['archive'], 'own'))}
  </div>`;
}
