import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import '../ui/mnemo-preview.ts';
import { checkbox, dropdown } from '../ui/parts.ts';
import { dense } from '../ui/styles.ts';

const SIZES = ['1920 × 1080', '1600 × 900', '1366 × 768', '1280 × 800', '1024 × 768', '800 × 480'];

export interface OfferedTemplate {
  readonly name: string;
  /** The screen that it is, if it is the project's own. Such a template has a size of its own. */
  readonly screen?: string;
  readonly hasHeader: boolean;
  readonly preview: SvgDocument;
}

/** The choice of what a new screen starts from. */
@customElement('mnemo-template-picker')
export class MnemoTemplatePicker extends LitElement {
  static override styles = [
    dense,
    css`
      :host {
        display: grid;
        gap: 12px;
      }
      .templates {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(176px, 1fr));
        gap: 4px;
        max-height: 44vh;
        overflow: auto;
      }
      .template {
        position: relative;
        display: block;
        padding: 6px;
        border: 2px solid transparent;
        border-radius: var(--radius);
        cursor: pointer;
      }
      .template:hover,
      .template:has(:focus-visible) {
        background: var(--hover);
      }
      .template:has(:checked) {
        border-color: var(--accent);
      }
      .template input {
        position: absolute;
        inset: 0;
        width: 100%;
        height: 100%;
        margin: 0;
        opacity: 0;
        cursor: inherit;
      }
      mnemo-preview {
        height: auto;
        margin-bottom: 6px;
        aspect-ratio: 16 / 9;
        outline: 1px solid var(--line);
      }
      .row {
        gap: 16px;
        min-height: var(--control-height);
      }
      select {
        width: auto;
      }
    `,
  ];

  @property({ attribute: false }) templates: readonly OfferedTemplate[] = [];
  @state() index = 0;
  @state() wantsButton = true;
  @state() private sizeText = SIZES[0] ?? '';

  get size(): { width: number; height: number } {
    const [width = 0, height = 0] = this.sizeText.split('×').map(Number);
    return { width, height };
  }

  override render(): TemplateResult {
    const chosen = this.templates[this.index];
    const sizes = SIZES.map((size) => [size, size] as const);
    return html`<div class="templates" role="radiogroup" aria-label="Template">
        ${this.templates.map((template, index) => this.renderTemplate(template, index))}
      </div>
      <div class="row">
        ${
          chosen?.screen === undefined
            ? html`<span>Size</span
                >${dropdown('Size', this.sizeText, sizes, (size) => (this.sizeText = size))}`
            : html`<span class="soft">It has its template's size.</span>`
        }
        ${chosen?.hasHeader ? checkbox('Give it a button in the header', this.wantsButton, (wants) => (this.wantsButton = wants)) : nothing}
      </div>`;
  }

  private renderTemplate({ name, screen = name, preview }: OfferedTemplate, index: number): TemplateResult {
    return html`<label class="template">
      <mnemo-preview .screen=${screen} .version=${preview} .source=${() => preview}></mnemo-preview>
      <div class="clip">${name}</div>
      <input
        type="radio"
        name="template"
        .checked=${index === this.index}
        @change=${() => (this.index = index)}
      />
    </label>`;
  }
}
