import { html, nothing, type TemplateResult } from 'lit';
import { Plus, RotateCcw, Trash2 } from 'lucide-static';
import type { KeyPath } from '../../shared/model/key-path.ts';
import type { ProcedureSettings } from '../../shared/model/project-schema.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { textField } from '../ui/mnemo-field.ts';
import { dropdown, icon, iconButton } from '../ui/parts.ts';
import { textOf } from './form-controls.ts';
import { problemLines } from './form-field.ts';
import type { FormSubject } from './form-subject.ts';
import './mnemo-code.ts';

const FIRST_TRIGGERS: Readonly<Record<string, object>> = {
  every: { every: '1s' },
  cron: { cron: '0 0 6 * * *' },
};

/** An override replaces the whole list, so a change to an inherited procedure copies them all. */
export function procedureList(
  subject: FormSubject,
  key: KeyPath,
  { properties = {} }: JsonSchema,
): TemplateResult {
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
