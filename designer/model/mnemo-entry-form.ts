import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { Plus, Trash2 } from 'lucide-static';
import type { Expression } from '../../shared/grammar/expression.ts';
import { projectSettingsSchema } from '../../shared/model/project-schema.ts';
import { connectionSchema } from '../../shared/model/schema/connections.ts';
import { jsonSchemaOf, type JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { SERVICE } from '../../shared/model/tag-path.ts';
import { textField } from '../ui/mnemo-field.ts';
import '../ui/mnemo-live-value.ts';
import { dropdown, icon, iconButton } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import type { Entry } from './entries.ts';
import { textOf } from './form-controls.ts';
import { formRow, formStyles, problemLines } from './form-rows.ts';
import { FormSubject } from './form-subject.ts';

const PROJECT = jsonSchemaOf(projectSettingsSchema);

/** The form of each driver's settings, by its name. */
export const DRIVERS = new Map(
  connectionSchema.options
    .map(jsonSchemaOf)
    .map((schema) => [schema.properties?.driver?.const ?? '', schema]),
);

/** The form of the project's own settings, of a connection or of an enumeration. */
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
      mnemo-live-value {
        color: inherit;
        line-height: var(--control-height);
        white-space: normal;
      }
    `,
  ];

  @property({ attribute: false }) entry!: Entry;

  override render(): TemplateResult {
    const { kind, name } = this.entry;
    const subject = new FormSubject(this.studio, kind === 'project' ? [] : [kind, name]);
    if (kind === 'enums') return this.renderStates(subject);
    return kind === 'project'
      ? html`<section><div class="fields">${this.rowsOf(subject, PROJECT)}</div></section>`
      : this.renderConnection(subject);
  }

  private rowsOf(subject: FormSubject, { properties = {} }: JsonSchema): TemplateResult[] {
    return Object.entries(properties).flatMap(([key, schema]) =>
      schema.const === undefined ? formRow(subject, [key], schema) : [],
    );
  }

  private renderConnection(subject: FormSubject): TemplateResult {
    const { name } = this.entry;
    const driver = textOf(subject.own(['driver']));
    const choices = Array.from(DRIVERS, ([each, { title = each }]) => [each, title] as const);
    const change = (to: string): void => {
      const foreign = Object.keys(subject.own([]) ?? {}).filter((key) => !DRIVERS.get(to)?.properties?.[key]);
      subject.setAll([[['driver'], to], ...foreign.map((key) => [[key], undefined] as const)]);
    };
    const diagnostics = this.studio.resources.catalogue?.members(`${SERVICE}.Connections.${name}`) ?? [];
    const diagnostic = ({ path, caption, labels }: (typeof diagnostics)[number]): TemplateResult => {
      const expression: Expression = {
        kind: 'path',
        path: { anchor: { kind: 'root' }, names: path.split('.'), attribute: labels ? 'label' : 'value' },
      };
      return html`<div class="field wide">
        <span class="name">${caption ?? path.split('.').at(-1)}</span
        ><mnemo-live-value .expression=${expression}></mnemo-live-value>
      </div>`;
    };
    return html`<section>
        <div class="fields">
          <div class="field">
            <span class="name">Driver</span>${dropdown('Driver', driver, choices, change)}
          </div>
          ${this.rowsOf(subject, DRIVERS.get(driver) ?? {})}
        </div>
        ${problemLines(subject.problems([], 'own'))}
      </section>
      <section aria-label="In the plant">
        <h3>In the plant</h3>
        ${diagnostics.length > 0 ? html`<div class="fields">${diagnostics.map(diagnostic)}</div>` : html`<p class="soft">Apply your changes, and its state shows here.</p>`}
      </section>`;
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
    const row = ([value, label]: [string, unknown]): TemplateResult =>
      html`${textField(`Value ${value}`, value, (text) => renumber(value, text.trim()))}
      ${textField(`Name of ${value}`, textOf(label), (text) => subject.set([value], text))}
      ${iconButton(`Remove ${value}`, Trash2, () => subject.set([value], undefined))}`;
    return html`<section ?inert=${subject.isReadOnly}>
      <div class="states">
        <span class="soft">Value</span><span class="soft">Name</span><span></span>${states.map(row)}
      </div>
      ${subject.isReadOnly ? nothing : html`<div><button class="quiet" @click=${() => subject.set([next], `State ${next}`)}>${icon(Plus)} Value</button></div>`}
      ${problemLines(subject.problems([], 'inside'))}
    </section>`;
  }
}
