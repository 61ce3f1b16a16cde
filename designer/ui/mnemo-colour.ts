import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { isColour, isPaint, splitOpacity, toHex, withOpacity } from '../../shared/bindings/colours.ts';
import { numberField, textField } from './mnemo-field.ts';
import { showBeside } from './parts.ts';
import { dense } from './styles.ts';

/** Greys for equipment, muted colours for media, and strong ones for what is abnormal. */
const SWATCHES = [
  ['#ffffff', '#f3f4f5', '#d9dcdf', '#c3c7cc', '#8e959e', '#6b737d', '#3d444d', '#000000'],
  ['#9fb9d6', '#5b7c99', '#12376f', '#9cc5b0', '#4f8a6b', '#d8c39a', '#b08968', '#b7a6cf'],
  ['#d21f1f', '#f07c00', '#f2c200', '#1f9d4d', '#00a3b5', '#1d5fd1', '#a21caf'],
].flat();

@customElement('mnemo-colour')
export class MnemoColour extends LitElement {
  static override styles = [
    dense,
    css`
      :host {
        display: flex;
        gap: 4px;
        min-width: 0;
      }
      mnemo-field {
        flex: 1;
      }
      .swatch {
        flex: none;
        padding: 0;
      }
      [popover] {
        padding: 8px;
      }
      .palette {
        display: grid;
        grid-template-columns: repeat(8, 22px);
        gap: 4px;
        margin-bottom: 8px;
      }
      .palette .swatch {
        min-width: 22px;
        min-height: 22px;
      }
      .opacity {
        margin-top: 8px;
      }
      .opacity mnemo-field {
        width: 0;
      }
      input[type='color'] {
        width: 44px;
        padding: 1px 3px;
      }
    `,
  ];

  @property() label = '';
  @property() value = '';
  @property() placeholder = '';
  @property({ type: Boolean }) isOpaque = false;
  @property({ attribute: false }) onCommit: ((colour: string) => unknown) | undefined;
  @query('[popover]') private choices!: HTMLElement;

  override render(): TemplateResult {
    const open = ({ currentTarget }: Event): void => showBeside(this.choices, currentTarget as Element);
    const type = (text: string): unknown =>
      this.onCommit?.(/^([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(text) ? `#${text}` : text.trim());
    return html`
      <button
        class="swatch"
        aria-label="Choose ${this.label.toLowerCase()}"
        .style=${lookOf(this.value)}
        @click=${open}
      ></button>
      ${textField(this.label, this.value, type, this.placeholder)}
      <div class="floating" popover>
        <div class="palette">
          ${[...SWATCHES, 'none'].map((colour) => html`<button class="swatch" aria-label=${colour} .style=${lookOf(colour)} @click=${() => this.pick(colour)}></button>`)}
        </div>
        <label class="check">
          <input
            type="color"
            .value=${toHex(this.value)?.slice(0, 7) ?? '#808080'}
            @change=${(event: Event) => this.pick((event.target as HTMLInputElement).value)}
          />
          Any other colour
        </label>
        ${this.isOpaque || !isColour(this.value) ? nothing : this.renderOpacity()}
      </div>
    `;
  }

  private renderOpacity(): TemplateResult {
    const [opaque, opacity] = splitOpacity(this.value);
    const set = (percent: number): unknown =>
      this.onCommit?.(withOpacity(opaque, Math.max(0, percent / 100)));
    return html`<label class="check opacity"
      >Opacity ${numberField(`${this.label} opacity`, '%', Math.round(opacity * 100), set)}</label
    >`;
  }

  private pick(colour: string): void {
    this.choices.hidePopover();
    this.onCommit?.(withOpacity(colour, splitOpacity(this.value)[1]));
  }
}

function lookOf(paint: string): string {
  if (paint === 'none')
    return 'background: linear-gradient(to top left, #fff 46%, #d21f1f 46% 54%, #fff 54%)';
  return isPaint(paint) && !paint.startsWith('url')
    ? `background: ${paint}`
    : 'border-style: dashed; background: none';
}

export function colourField(
  label: string,
  value: string | undefined,
  onCommit: (colour: string) => unknown,
  placeholder?: string,
  isOpaque = false,
): TemplateResult {
  return html`<mnemo-colour
    .label=${label}
    .value=${value ?? ''}
    placeholder=${placeholder ?? nothing}
    .onCommit=${onCommit}
    .isOpaque=${isOpaque}
  ></mnemo-colour>`;
}
