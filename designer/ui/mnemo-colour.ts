import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Pencil, Plus } from 'lucide-static';
import {
  isColour,
  isPaint,
  plainPaint,
  splitOpacity,
  toHex,
  withOpacity,
} from '../../shared/bindings/colours.ts';
import { colourNameOf, referenceTo } from '../../shared/palette/references.ts';
import { cssOfPaint } from '../../viewer/renderer/palette.ts';
import { groupsOf, purposeOf } from '../palette/colour-words.ts';
import { askToAddColour, editPalette } from '../palette/palette-edits.ts';
import { numberField, textField } from './mnemo-field.ts';
import { icon, showBeside } from './parts.ts';
import { StudioElement } from './studio-element.ts';
import { dense } from './styles.ts';

/** Greys for equipment, muted colours for media, and strong ones for what is abnormal. */
const SWATCHES = [
  ['#ffffff', '#f3f4f5', '#d9dcdf', '#c3c7cc', '#8e959e', '#6b737d', '#3d444d', '#000000'],
  ['#9fb9d6', '#5b7c99', '#12376f', '#9cc5b0', '#4f8a6b', '#d8c39a', '#b08968', '#b7a6cf'],
  ['#d21f1f', '#f07c00', '#f2c200', '#1f9d4d', '#00a3b5', '#1d5fd1', '#a21caf'],
].flat();

/**
 * What a field may hold. A `bound` colour is one text, so only a plain one has an opacity. A `drawn` one has its opacity
 * apart. An `opaque` one has none. Where it must be `plain`, a palette colour gives its day value.
 */
type ColourKind = 'bound' | 'drawn' | 'opaque' | 'plain';

@customElement('mnemo-colour')
export class MnemoColour extends StudioElement {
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
        width: 332px;
        max-height: calc(100vh - 16px);
        padding: 4px 8px 8px;
      }
      .named {
        display: grid;
        grid-template-columns: repeat(3, minmax(0, 1fr));
        max-height: 300px;
        overflow: hidden auto;
      }
      .named button.quiet {
        justify-content: start;
        min-height: 24px;
        padding: 0 3px;
        gap: 5px;
        font-size: 11.5px;
        font-weight: 400;
      }
      .named button[aria-pressed='true'] {
        background-color: var(--accent-soft);
      }
      .named .starts-group {
        grid-column: 1;
      }
      .chip {
        flex: none;
        width: 14px;
        height: 14px;
        border-radius: 3px;
        box-shadow: inset 0 0 0 1px rgb(128 134 142 / 50%);
      }
      h3 {
        padding-left: 4px;
        line-height: var(--control-height);
      }
      .plain {
        margin-top: 6px;
        border-top: 1px solid var(--line);
      }
      .swatches {
        display: grid;
        grid-template-columns: repeat(12, 22px);
        gap: 4px;
        margin: 0 0 8px 4px;
      }
      .swatches .swatch {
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
  @property() kind: ColourKind = 'bound';
  @property({ attribute: false }) onCommit: ((colour: string) => unknown) | undefined;
  @state() private isOpen = false;
  @query('[popover]') private choices!: HTMLElement;

  override render(): TemplateResult {
    const [opaque] = splitOpacity(this.value);
    return html`
      <button
        class="swatch"
        aria-label="Choose ${this.label.toLowerCase()}"
        .style=${lookOf(isColour(opaque) ? this.value : opaque)}
        @click=${this.open}
      ></button>
      ${textField(this.label, colourNameOf(opaque) ?? this.value, (text) => this.type(text.trim()), this.placeholder)}
      <div
        class="floating"
        popover
        @toggle=${({ newState }: ToggleEvent) => (this.isOpen = newState === 'open')}
      >
        ${this.isOpen ? html`${this.renderPalette(colourNameOf(opaque))} ${this.renderPlain()}` : nothing}
      </div>
    `;
  }

  private renderPalette(present: string | undefined): TemplateResult {
    const { studio } = this;
    const choice = (name: string, index: number): TemplateResult =>
      html`<button
        class="quiet ${index === 0 ? 'starts-group' : ''}"
        aria-pressed=${name === present}
        title=${purposeOf(name) ?? name}
        @click=${() => this.pick(referenceTo(name))}
      >
        <span class="chip" .style=${lookOf(this.accepted(referenceTo(name)))}></span
        ><span class="clip">${name}</span>
      </button>`;
    const edit = (): Promise<void> => this.leaveFor(() => editPalette(studio, present));
    return html`<div class="row">
        <h3 class="grow">Palette</h3>
        ${this.kind === 'plain' ? nothing : html`<button class="quiet" @click=${edit}>${icon(Pencil)} Edit the palette</button>`}
      </div>
      <div class="named" role="group" aria-label="Palette">
        ${groupsOf(studio.palette).map(([, names]) => names.map(choice))}
      </div>`;
  }

  private renderPlain(): TemplateResult {
    const [opaque] = splitOpacity(this.value);
    const hex = toHex(plainPaint(opaque, this.studio.palette));
    const add = (): Promise<void> =>
      this.leaveFor(async () => {
        const name = await askToAddColour(this.studio, hex ?? '');
        if (name !== undefined) this.commit(referenceTo(name));
      });
    const mayAdd = this.kind !== 'plain' && isColour(opaque);
    const hasOpacity = this.kind === 'drawn' ? hex !== undefined : this.kind === 'bound' && isColour(opaque);
    const swatches = this.kind === 'plain' || this.kind === 'opaque' ? SWATCHES : [...SWATCHES, 'none'];
    return html`<div class="row plain">
        <h3 class="grow">Fixed colours</h3>
        ${mayAdd ? html`<button class="quiet" @click=${add}>${icon(Plus)} Add ${hex} to the palette</button>` : nothing}
      </div>
      <div class="swatches">
        ${swatches.map((colour) => html`<button class="swatch" aria-label=${colour} .style=${lookOf(colour)} @click=${() => this.pick(colour)}></button>`)}
      </div>
      <label class="check">
        <input
          type="color"
          .value=${hex ?? '#808080'}
          @change=${(event: Event) => this.pick((event.target as HTMLInputElement).value)}
        />
        Any other colour
      </label>
      ${hasOpacity ? this.renderOpacity() : nothing}`;
  }

  private renderOpacity(): TemplateResult {
    const [opaque, opacity] = splitOpacity(this.value);
    const set = (percent: number): unknown =>
      this.onCommit?.(withOpacity(opaque, Math.max(0, percent / 100)));
    return html`<label class="check opacity"
      >Opacity ${numberField(`${this.label} opacity`, '%', Math.round(opacity * 100), set)}</label
    >`;
  }

  /** The choices are made only now, because a table may hold dozens of these fields. */
  private async open({ currentTarget }: Event): Promise<void> {
    this.isOpen = true;
    await this.updateComplete;
    showBeside(this.choices, currentTarget as Element);
  }

  private type(text: string): void {
    if (this.studio.palette.has(text)) this.commit(referenceTo(text));
    else
      this.onCommit?.(/^([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(text) ? `#${text}` : this.accepted(text));
  }

  private pick(colour: string): void {
    this.choices.hidePopover();
    this.commit(colour);
  }

  /** A new colour keeps the opacity of the old one, where it can have one. */
  private commit(colour: string): void {
    const keepsOpacity = this.kind === 'drawn' || isColour(colour);
    this.onCommit?.(withOpacity(this.accepted(colour), keepsOpacity ? splitOpacity(this.value)[1] : 1));
  }

  private accepted(colour: string): string {
    return this.kind === 'plain' ? plainPaint(colour, this.studio.palette) : colour;
  }

  private leaveFor(dialog: () => Promise<void>): Promise<void> {
    this.choices.hidePopover();
    return this.studio.messages.attempt(dialog);
  }
}

function lookOf(paint: string): string {
  if (paint === 'none')
    return 'background: linear-gradient(to top left, #fff 46%, #d21f1f 46% 54%, #fff 54%)';
  return isPaint(paint) && !paint.startsWith('url')
    ? `background: ${cssOfPaint(paint)}`
    : 'border-style: dashed; background: none';
}

export function colourField(
  label: string,
  value: string | undefined,
  onCommit: (colour: string) => unknown,
  placeholder?: string,
  kind: ColourKind = 'bound',
): TemplateResult {
  return html`<mnemo-colour
    .label=${label}
    .value=${value ?? ''}
    placeholder=${placeholder ?? nothing}
    .onCommit=${onCommit}
    .kind=${kind}
  ></mnemo-colour>`;
}
