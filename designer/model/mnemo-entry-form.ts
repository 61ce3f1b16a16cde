import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { Plus, Trash2 } from 'lucide-static';
import { projectSettingsSchema } from '../../shared/model/project-schema.ts';
import { jsonSchemaOf } from '../../shared/model/schema/json-schema.ts';
import { textField } from '../ui/mnemo-field.ts';
import { icon, iconButton } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { certificatesSection } from './connections/mnemo-certificates.ts';
import type { Entry } from './entries.ts';
import { textOf } from './form-controls.ts';
import { problemLines } from './form-field.ts';
import { formRows } from './form-rows.ts';
import { formStyles } from './form-styles.ts';
import { FormSubject } from './form-subject.ts';

const PROJECT = jsonSchemaOf(projectSettingsSchema);

/** The form of the project's own settings, or of an enumeration. */
@customElement('mnemo-entry-form')
export class MnemoEntryForm extends StudioElement {
  static override styles = [
    dense,
    formStyles,
    css`
      section {
        padding: 16px 24px;
      }
      .states {
        display: grid;
        grid-template-columns: 112px minmax(0, 360px) 28px;
        gap: 6px 4px;
      }
    `,
  ];

  @property({ attribute: false }) entry!: Entry;

  override render(): TemplateResult {
    const { kind, name } = this.entry;
    const subject = new FormSubject(this.studio, kind === 'project' ? [] : [kind, name]);
    if (kind === 'enums') return this.renderStates(subject);
    const isServed = subject.own(['serve', 'opcua']) !== undefined;
    return html`<section><div class="fields">${formRows(subject, PROJECT)}</div></section>
      ${isServed ? certificatesSection() : nothing}`;
  }

  private renderStates(subject: FormSubject): TemplateResult {
    const states = Object.entries(subject.own([]) ?? {});
    const renumber = (from: string, to: string): void => {
      if (states.some(([value]) => value === to))
        this.studio.messages.fail(`The value ${to} already has a name`);
      else if (to !== '')
        subject.setAll([
          [[to], subject.own([from])],
          [[from], undefined],
        ]);
    };
    const next = String(Math.max(-1, ...states.map(([value]) => Number(value) || 0)) + 1);
    const add = async (): Promise<void> => {
      subject.set([next], `State ${next}`);
      await new Promise(requestAnimationFrame);
      [...this.renderRoot.querySelectorAll('mnemo-field')]
        .at(-1)
        ?.shadowRoot?.querySelector('input')
        ?.focus();
    };
    const row = ([value, label]: [string, unknown]): TemplateResult =>
      html`${textField(`Value ${value}`, value, (text) => renumber(value, text.trim()))}
      ${textField(`Name of ${value}`, textOf(label), (text) => subject.set([value], text))}
      ${iconButton(`Remove ${value}`, Trash2, () => subject.set([value], undefined))}`;
    return html`<section ?inert=${subject.isReadOnly}>
      <div class="states">
        <span class="soft">Value</span><span class="soft">Name</span><span></span>${states.map(row)}
      </div>
      ${subject.isReadOnly ? nothing : html`<div><button class="quiet" @click=${add}>${icon(Plus)} Value</button></div>`}
      ${problemLines(subject.problems([], 'inside'))}
    </section>`;
  }
}
