import { html, type TemplateResult } from 'lit';
import { Plus, Trash2 } from 'lucide-static';
import { AGGREGATES } from '../../shared/archive/periods.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { textField } from '../ui/mnemo-field.ts';
import { checkbox, icon, iconButton } from '../ui/parts.ts';
import { field, problemLines } from './form-field.ts';
import type { FormSubject } from './form-subject.ts';
import './mnemo-code.ts';

/** As it is written, where one figure need not be a list. */
interface Column {
  readonly tag: string;
  readonly show?: string | readonly string[];
}

export function reportList(subject: FormSubject, schema: JsonSchema): TemplateResult {
  const names = Object.keys(subject.own(['reports']) ?? {});
  const add = (): void => {
    let number = names.length + 1;
    while (names.includes(`report${number}`)) number++;
    subject.set(['reports', `report${number}`], { period: 'day', tags: [{ tag: '' }] });
  };
  return html`${names.map((name) => reportForm(subject, name, schema))}
    <div class="row wide"><button class="quiet" @click=${add}>${icon(Plus)} Report</button></div>`;
}

function reportForm(subject: FormSubject, name: string, { properties = {} }: JsonSchema): TemplateResult {
  const key = ['reports', name];
  const columns = (subject.own([...key, 'tags']) ?? []) as readonly Column[];
  const setColumns = (list: readonly Column[], isTyping = false): void =>
    subject.set([...key, 'tags'], list, isTyping);
  const row = (column: Column, index: number): TemplateResult => {
    const shown = [column.show ?? 'mean'].flat();
    const toggle = (figure: string, isOn: boolean): void =>
      setColumns(
        columns.with(index, {
          ...column,
          show: AGGREGATES.filter((each) => (each === figure ? isOn : shown.includes(each))),
        }),
      );
    return html`<div class="row column">
        <mnemo-code
          class="grow"
          .label=${`Tag ${index + 1}`}
          kind="path"
          .value=${column.tag}
          path=""
          .onEdit=${(tag: string) => setColumns(columns.with(index, { ...column, tag }), true)}
        ></mnemo-code>
        ${AGGREGATES.map((figure) => checkbox(figure, shown.includes(figure), (isOn) => toggle(figure, isOn)))}
        ${iconButton(`Remove tag ${index + 1}`, Trash2, () => setColumns(columns.toSpliced(index, 1)))}
      </div>
      ${problemLines(subject.problems([...key, 'tags', index], 'inside'))}`;
  };
  return html`<div class="group" role="group" aria-label="Report ${name}">
    <header class="row">
      <h4>Report</h4>
      ${textField('Name of the report', name, (to) => subject.rename(['reports', name], to, 'a report'))}<span
        class="grow"
      ></span>
      ${iconButton(`Remove the report ${name}`, Trash2, () => subject.set(key, undefined))}
    </header>
    <div class="fields">
      ${Object.entries(properties).flatMap(([each, schema]) => (each === 'tags' ? [] : field(subject, [...key, each], schema)))}
    </div>
    ${columns.map(row)}
    <div>
      <button class="quiet" @click=${() => setColumns([...columns, { tag: '' }])}>${icon(Plus)} Tag</button>
    </div>
    ${problemLines([...subject.problems(key, 'own'), ...subject.problems([...key, 'tags'], 'own')])}
  </div>`;
}
