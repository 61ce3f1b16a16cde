import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { Braces, Maximize2, Trash2 } from 'lucide-static';
import { isMarkupKind, MARKUP } from '../../shared/bindings/markup.ts';
import { ROOT_SCOPE } from '../../shared/bindings/scope.ts';
import { readShapeMarkup } from '../../shared/bindings/shape-markup.ts';
import { removeMarkup } from '../../shared/bindings/write-markup.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { expressionField } from '../ui/mnemo-expression.ts';
import { icon, iconButton, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { enumTable } from './enum-table.ts';
import { fieldRows, type FieldSubject } from './markup-fields.ts';
import { MarkupForm } from './markup-form.ts';
import { wordsFor } from './markup-words.ts';
import { argRows, faultsOf, partForms, partStyles } from './part-forms.ts';

/** For a shape that is not drawn, whose paths cannot be judged. */
const NO_SCOPE = { ...ROOT_SCOPE, path: undefined };

/** The form of one of a shape's markup elements. */
@customElement('mnemo-binding')
export class MnemoBinding extends StudioElement {
  static override styles = [
    dense,
    partStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
      }
      :host(:not([roomy])) {
        padding: 4px 8px 10px;
        border: 1px solid var(--line);
        border-radius: 8px;
      }
      header {
        margin-right: -4px;
        gap: 0;
      }
      header > .icon {
        margin-right: 6px;
        color: var(--accent);
      }
      .form:empty {
        display: none;
      }
      .table-frame {
        overflow-x: auto;
      }
      .table {
        display: grid;
        gap: 4px;
        grid-template-columns: minmax(240px, 2.5fr) var(--cells);
        align-items: start;
      }
      /* In the narrow inspector each condition has a line of its own, with its cells under it. */
      :host(:not([roomy])) .table {
        grid-template-columns: var(--cells);
      }
      :host(:not([roomy])) .when {
        display: none;
      }
      :host(:not([roomy])) .table > :is(mnemo-expression, .otherwise) {
        grid-column: 1 / -1;
        margin-top: 2px;
        padding-top: 6px;
        border-top: 1px solid var(--line);
      }
      .table > span {
        color: var(--ink-soft);
        line-height: 20px;
      }
      .table > .otherwise {
        padding-left: 8px;
        line-height: var(--control-height);
      }
      .table button.tool {
        min-width: 20px;
      }
      .table span button.tool {
        min-height: 20px;
      }
      .table span svg {
        width: 12px;
        height: 12px;
      }
    `,
  ];

  @property({ attribute: false }) shape!: XmlElement;
  /** Its place among the shape's markup, which outlasts the element itself. */
  @property({ type: Number }) index = 0;
  @property({ type: Boolean, reflect: true }) roomy = false;
  @state() private showsCompact = false;

  override focus(): void {
    void this.updateComplete.then(() =>
      (
        this.renderRoot.querySelector<HTMLElement>('mnemo-expression') ??
        this.renderRoot.querySelector<HTMLElement>('.form select')
      )?.focus(),
    );
  }

  override render(): Rendered {
    const { editor, stage, messages } = this.studio;
    const entry = readShapeMarkup(this.shape)[this.index];
    if (!entry || !editor) return nothing;
    const form = new MarkupForm(editor, entry);
    const instance = stage?.instanceOf(this.shape);
    const kind = form.shown.localName;
    const scope = (kind === 'scope' ? instance?.outerScope : instance?.scope) ?? NO_SCOPE;
    const subject: FieldSubject = {
      studio: this.studio,
      scope,
      shown: form.shown,
      change: (edit) => form.change(edit),
    };
    // The slots of a call stand under its screen and its frame, which come first.
    const rows = fieldRows(subject, isMarkupKind(kind) ? MARKUP[kind] : {}).toSpliced(
      2,
      0,
      ...argRows(subject),
    );
    const compact = form.compactText;
    const showsCompact =
      compact !== undefined &&
      (this.showsCompact || ['dynamic', 'command'].includes(entry.element.localName));
    const setCompact = (text: string): void => form.setCompact(text);
    return html`
      ${this.roomy ? nothing : this.renderHeader(form, compact !== undefined, showsCompact)}
      ${form.shown.localName === 'enum' ? enumTable(form, scope, messages) : nothing}
      ${rows.length > 0 ? html`<div class="form">${rows}</div>` : nothing} ${partForms(subject)}
      ${showsCompact ? expressionField('Compact notation', compact, scope, setCompact, { kind: 'line', placeholder: "Such as value{'Tank.Level'.'value'::f1;}", faultIn: (text) => form.faultInCompact(text) }) : nothing}
      ${faultsOf(subject, entry.element)}
    `;
  }

  private renderHeader(
    { entry, shown }: MarkupForm,
    hasCompact: boolean,
    showsCompact: boolean,
  ): TemplateResult {
    const { editor, messages } = this.studio;
    const { icon: source, name, properties } = wordsFor(entry);
    const enlarge = (): unknown =>
      messages.ask(
        `Table of ${properties || 'conditions'}`,
        () => html`<mnemo-binding roomy .shape=${this.shape} .index=${this.index}></mnemo-binding>`,
        'wide',
      );
    return html`<header class="row">
      ${icon(source)}
      <h3 class="grow clip">
        ${properties || name} <span class="soft">${properties ? `· ${name.toLowerCase()}` : ''}</span>
      </h3>
      ${shown.localName === 'enum' ? iconButton('Open in a larger view', Maximize2, enlarge) : nothing}
      ${hasCompact ? iconButton('Compact notation', Braces, () => (this.showsCompact = !this.showsCompact), { isPressed: showsCompact }) : nothing}
      ${iconButton(`Remove ${name.toLowerCase()}`, Trash2, () => editor?.edit('Remove binding', () => removeMarkup(entry.element)))}
    </header>`;
  }
}
