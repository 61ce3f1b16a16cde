import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { statesOf, writeValue } from '../../shared/bindings/widgets/readings.ts';
import { UNKNOWN_TEXT, writePlainly } from '../../shared/grammar/notation.ts';
import { isNumeric } from '../../shared/model/data-types.ts';
import { isGood } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { lastName } from '../../shared/model/tag-path.ts';
import type { TagDescription, TagView } from '../../shared/model/tag.ts';
import { locale } from '../language/locale.ts';
import { fieldTextOf } from '../panels/time-fields.ts';
import { listenToClock } from '../renderer/blink-clock.ts';
import { controls } from '../shell/controls.ts';
import { emit, emitter } from '../shell/events.ts';
import { keypad, keypadStyles } from './keypad.ts';
import { rangeOf, readEntry, type TypedValue } from './read-entry.ts';

/** Asks for a tag's new value, in the way that suits its type, while showing its present one. */
@customElement('mnemo-value-entry')
export class MnemoValueEntry extends LitElement {
  static override styles = [
    controls,
    keypadStyles,
    css`
      form.stack {
        gap: 12px;
      }
      .field {
        display: flex;
        align-items: center;
        gap: 8px;
        font-size: 18px;
      }
      input {
        height: 52px;
        font-size: 20px;
      }
      input[inputmode] {
        font-size: 26px;
        font-weight: 600;
        text-align: right;
      }
      input[aria-invalid='true'] {
        border-color: var(--danger);
        outline-color: var(--danger);
      }
      .facts {
        display: flex;
        flex-wrap: wrap;
        justify-content: space-between;
        gap: 0 16px;
      }
      /* It keeps its room, so that no key moves under a finger. */
      .fault {
        min-height: 20px;
        margin: -8px 0 -4px;
        color: var(--danger);
        font-weight: 550;
      }
      .states {
        display: grid;
        gap: 6px;
        max-height: 50vh;
        overflow-y: auto;
      }
      .states label {
        display: flex;
        align-items: center;
        gap: 12px;
        min-height: 48px;
        padding: 0 12px;
        border: 1px solid var(--line-strong);
        border-radius: var(--radius);
      }
      .states label:has(:checked) {
        border-color: var(--accent);
        background: var(--accent-soft);
      }
      .states input {
        width: 20px;
        height: 20px;
        margin: 0;
        accent-color: var(--accent);
      }
      .actions button {
        flex: 1;
      }
      @media (max-height: 480px) and (min-width: 600px) {
        form:has(.keys) {
          display: grid;
          grid-template-columns: 1fr 1fr;
          column-gap: 20px;
        }
        .keys {
          grid-area: 1 / 2 / 6;
        }
      }
    `,
  ];

  @property({ attribute: false }) tag!: TagDescription;
  @property({ attribute: false }) present!: () => TagView | undefined;
  @state() private fault = '';
  @query('input') private field!: HTMLInputElement;
  private readonly refresh = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    listenToClock(this.refresh, true);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    listenToClock(this.refresh, false);
  }

  /** Starts from the present value, selected, so that typing replaces it. */
  override firstUpdated(): void {
    const value = this.presentValue();
    const states = statesOf(this.tag);
    if (states.length > 0) {
      const chosen = this.renderRoot.querySelectorAll('input')[states.findIndex((each) => each === value)];
      if (chosen) chosen.checked = true;
      (chosen ?? this.field).focus();
      return;
    }
    if (value !== null)
      this.field.value =
        this.tag.dataType === 'datetime'
          ? fieldTextOf(Number(value))
          : writePlainly(
              // A float has seven digits, and the rest are noise.
              typeof value === 'number' && this.tag.dataType === 'float'
                ? Number(value.toPrecision(7))
                : value,
              locale.notation,
            );
    this.field.focus();
    this.field.select();
  }

  override render(): TemplateResult {
    const { tag } = this;
    const name = tag.caption ?? lastName(tag.path);
    const takesNumber = tag.dataType !== undefined && isNumeric(tag.dataType) && !tag.labels;
    return html`<form class="stack" novalidate @submit=${this.submit} @input=${() => (this.fault = '')}>
      <div>
        <h2>${name}</h2>
        ${tag.path === name || tag.path.startsWith('$') ? nothing : html`<p class="soft">${tag.path}</p>`}
      </div>
      ${statesOf(tag).length > 0 ? this.renderStates(name) : this.renderField(name, takesNumber)}
      <div class="facts soft">
        <p>${msg('Now:')} <b>${this.presentText()}</b></p>
        <p>${takesNumber ? rangeOf(tag) : nothing}</p>
      </div>
      <p class="fault" role=${this.fault ? 'alert' : nothing}>${this.fault}</p>
      ${takesNumber ? keypad(tag, () => this.field) : nothing}
      <div class="actions">
        <button type="button" @click=${emitter(this, 'mnemo-cancel', undefined)}>${msg('Cancel')}</button>
        <button class="primary" type="submit">${msg('Set')}</button>
      </div>
    </form>`;
  }

  private wordsFor(value: Scalar): string {
    return writeValue(value, this.tag, locale.notation);
  }

  /** `null` unless it is good. */
  private presentValue(): Scalar | null {
    const { value = null, quality = 0 } = this.present()?.state ?? {};
    return isGood(quality) ? value : null;
  }

  private presentText(): string {
    const value = this.presentValue();
    return value === null ? UNKNOWN_TEXT : `${this.wordsFor(value)} ${this.tag.unit ?? ''}`;
  }

  private renderField(name: string, takesNumber: boolean): TemplateResult {
    // The keypad below stands in for the device's own keyboard, which would cover the dialog.
    return html`<div class="field">
      <input
        aria-label=${name}
        aria-invalid=${this.fault !== ''}
        autocomplete="off"
        type=${this.tag.dataType === 'datetime' ? 'datetime-local' : 'text'}
        step="1"
        inputmode=${takesNumber ? 'none' : nothing}
      />
      ${this.tag.unit}
    </div>`;
  }

  private renderStates(name: string): TemplateResult {
    return html`<div class="states" role="radiogroup" aria-label=${name}>
      ${statesOf(this.tag).map((value) => html`<label><input type="radio" name="state" />${this.wordsFor(value)}</label>`)}
    </div>`;
  }

  private submit(event: SubmitEvent): void {
    event.preventDefault();
    const states = statesOf(this.tag);
    const chosen = states[[...this.renderRoot.querySelectorAll('input')].findIndex(({ checked }) => checked)];
    const ofStates: TypedValue = chosen === undefined ? { fault: msg('Choose a value.') } : { value: chosen };
    const entry = states.length > 0 ? ofStates : readEntry(this.field.value, this.tag);
    if ('value' in entry) emit(this, 'mnemo-entered', entry.value);
    else this.fault = entry.fault;
  }
}
