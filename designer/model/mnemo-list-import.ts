import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { countOf } from '../../shared/grammar/count-of.ts';
import type { PreviewRow, TagListOptions, TagListPreview } from '../../shared/protocol/workbench.ts';
import { COLUMN_NAMES, COLUMNS, letterOf } from '../../shared/tag-lists/columns.ts';
import { sentenceOf } from '../../viewer/link/api.ts';
import { toBase64 } from '../state/project-api.ts';
import type { Studio } from '../state/studio.ts';
import { sendTagList } from '../state/workbench-api.ts';
import { textField } from '../ui/mnemo-field.ts';
import { checkbox, dropdown, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { tableStyles } from '../ui/table-styles.ts';
import { settleDraft, tellMade } from './applying.ts';
import { Preview } from './previewing.ts';

export const LIST_TYPES = '.csv,.tsv,.txt,.xlsx';

const ENCODINGS = [
  ['', 'Find out'],
  ['utf-8', 'UTF-8'],
  ['windows-1251', 'Windows-1251'],
  ['windows-1252', 'Windows-1252'],
] as const;
const OUTCOMES = { new: 'New', changed: 'Changes', same: 'Same', faulty: 'Mistake' };

/** Shows what a tag list would do, lets its columns be chosen, and imports all of it or none. */
@customElement('mnemo-list-import')
export class MnemoListImport extends StudioElement {
  static override styles = [
    dense,
    tableStyles,
    css`
      :host {
        --columns: 48px 72px minmax(0, 3fr) 56px minmax(0, 3fr) minmax(0, 2.4fr) minmax(0, 3fr);
      }
      .stack {
        grid-template-columns: minmax(0, 1fr);
        gap: 12px;
      }
      .options,
      .mapping {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(124px, 1fr));
        gap: 8px;
      }
      .options {
        grid-template-columns: repeat(auto-fill, minmax(152px, 1fr));
        align-items: end;
      }
      .options .check {
        height: var(--control-height);
      }
      .mapping {
        max-height: 24vh;
        overflow: auto;
      }
      .mapping label {
        grid-template-columns: minmax(0, 1fr);
        gap: 2px;
      }
      .mapping .soft {
        font-weight: 400;
      }
      .warnings {
        max-height: 72px;
        overflow: auto;
      }
      .unused select {
        color: var(--ink-soft);
      }
      .rows {
        max-height: 36vh;
        overflow: auto;
        border: 1px solid var(--line);
        border-radius: var(--radius);
      }
      .heading {
        position: sticky;
        top: 0;
        scrollbar-gutter: auto;
      }
      .line:not(.heading) {
        height: auto;
        padding: 4px 0;
      }
      .line > p {
        grid-column: 3 / -1;
      }
      .faulty {
        background: var(--danger-soft);
      }
    `,
  ];

  @property() name = '';
  /** In base64. */
  @property({ attribute: false }) file = '';
  @property({ attribute: false }) options: TagListOptions = {};
  @property({ attribute: false }) close!: () => void;
  private readonly preview = new Preview<TagListPreview>(this);

  override firstUpdated(): void {
    this.choose({});
  }

  override render(): TemplateResult {
    const { answer, failure, isWaiting } = this.preview;
    const { new: added = 0, changed = 0, same = 0, faulty = 0 } = answer?.counts ?? {};
    const general =
      answer?.problems
        .filter(({ message }) => !message.startsWith('row '))
        .map(({ message }) => sentenceOf(message)) ?? [];
    const summary =
      faulty > 0
        ? `${countOf(faulty, 'row')} with a mistake. Nothing is imported until all are mended.`
        : `${added} new, ${changed} changed, ${same} unchanged.`;
    return html`<div class="stack">
      ${this.renderChoices(answer)} ${answer ? this.renderMapping(answer) : nothing}
      ${[failure, ...general].filter(Boolean).map((text) => html`<p class="error" role="alert">${text}</p>`)}
      ${answer?.warnings.length ? html`<div class="warnings">${answer.warnings.map(({ message }) => html`<p class="warning">${sentenceOf(message)}</p>`)}</div>` : nothing}
      ${answer?.rows.total ? this.renderRows(answer) : nothing}
      <div class="actions row">
        <p class="grow ${faulty > 0 ? 'error' : 'soft'}" role="status">
          ${isWaiting ? 'Reading the list…' : answer?.rows.total ? summary : ''}
        </p>
        <button @click=${() => this.close()}>Cancel</button>
        <button
          class="primary"
          ?disabled=${isWaiting || !answer?.token || added + changed === 0}
          @click=${this.submit}
        >
          Import
        </button>
      </div>
    </div>`;
  }

  private renderChoices(answer: TagListPreview | undefined): TemplateResult {
    const { under = '', connection = '', sheet = '', encoding = '', header = true } = this.options;
    const named = (names: readonly string[]): (readonly [string, string])[] =>
      names.map((name) => [name, name]);
    const connections = Object.keys(this.studio.model.definition.connections);
    const setter = (key: keyof TagListOptions) => (text: string) =>
      this.choose({ [key]: text.trim() || undefined, ...(key === 'sheet' && { columns: undefined }) });
    return html`<div class="options">
      <label>Into the folder ${textField('Into the folder', under, setter('under'), 'The top')}</label>
      <label
        >Connection
        ${dropdown('Connection', connection, [['', connections.length === 1 ? (connections[0] ?? '') : 'As in the list'], ...named(connections)], setter('connection'))}</label
      >
      ${
        answer?.sheets.length
          ? html`<label
              >Sheet
              ${dropdown('Sheet', sheet, [['', 'Find out'], ...named(answer.sheets)], setter('sheet'))}</label
            >`
          : html`<label>Encoding ${dropdown('Encoding', encoding, ENCODINGS, setter('encoding'))}</label>`
      }
      ${checkbox('It has a header', header, (isChecked) => this.choose({ header: isChecked }))}
    </div>`;
  }

  private renderMapping({ columns }: TagListPreview): Rendered {
    const choices = [
      ['', 'Leave out'] as const,
      ...COLUMN_NAMES.map((field) => [field, COLUMNS[field].title] as const),
    ];
    const map = (index: number, chosen: string): void => {
      const fields = columns.map(({ field }, each) =>
        each === index ? chosen : field === chosen ? undefined : field,
      );
      this.choose({
        columns: Object.fromEntries(
          COLUMN_NAMES.map((field) => [field, fields.includes(field) ? fields.indexOf(field) : null]),
        ),
      });
    };
    const cell = ({ heading, sample, field }: TagListPreview['columns'][number], index: number): Rendered =>
      heading === '' && sample === ''
        ? nothing
        : html`<label class=${field ? '' : 'unused'}>
            <span class="clip">${heading || `Column ${letterOf(index)}`}</span>
            ${dropdown(`Column ${heading || letterOf(index)}`, field ?? '', choices, (chosen) => map(index, chosen))}
            <span class="clip soft">${sample || '–'}</span>
          </label>`;
    return html`<div class="mapping" role="group" aria-label="Columns">${columns.map(cell)}</div>`;
  }

  private renderRows({ rows: { items, total } }: TagListPreview): TemplateResult {
    const row = ({
      line,
      outcome,
      path,
      type,
      caption,
      address,
      details,
      note,
    }: PreviewRow): TemplateResult =>
      html`<div class="line ${outcome}" role="row">
        <span class="number soft">${line}</span><span class="soft">${OUTCOMES[outcome]}</span
        ><span class="clip">${path}</span> <span class="clip">${type}</span
        ><code class="clip">${address}</code><span class="clip">${details}</span
        ><span class="clip">${caption}</span>
        ${note ? html`<p class=${outcome === 'faulty' ? 'error' : 'soft'}>${outcome === 'faulty' ? sentenceOf(note) : `Its ${note}`}</p>` : nothing}
      </div>`;
    return html`<div class="rows" role="table" aria-label="Preview" tabindex="0">
      <div class="line heading">
        <span class="number">Row</span><span></span><span>Path</span><span>Type</span><span>Address</span
        ><span>Value</span><span>Caption</span>
      </div>
      ${items.map(row)}${total > items.length ? html`<div class="line"><p class="soft">And ${total - items.length} more.</p></div>` : nothing}
    </div>`;
  }

  private choose(changes: TagListOptions): void {
    const options = (this.options = { ...this.options, ...changes });
    this.preview.ask(() => sendTagList(this.name, this.file, options));
  }

  private submit(): void {
    const { studio, name, file, options, preview } = this;
    const token = preview.answer?.token;
    preview.ask(async () => {
      const { change = '', counts } = await sendTagList(name, file, options, token);
      const made = studio.model.noteMade({ label: `Import ${name}`, change });
      this.close();
      studio.show({ section: 'model', entry: { kind: 'node', name: options.under ?? '' } });
      tellMade(studio, made, `Added ${countOf(counts.new, 'tag')}, and changed ${counts.changed}.`);
      return undefined;
    });
  }
}

export async function importList(studio: Studio, list: File | undefined, under = ''): Promise<void> {
  if (!list || !(await settleDraft(studio, 'An import'))) return;
  const file = await toBase64(list);
  const options = { under };
  await studio.messages.ask(
    `Import tags from ${list.name}`,
    (close) =>
      html`<mnemo-list-import
        .name=${list.name}
        .file=${file}
        .options=${guard([], () => options)}
        .close=${close}
      ></mnemo-list-import>`,
    'wide',
  );
}
