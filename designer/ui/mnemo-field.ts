import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { printNumber } from '../../shared/document/print-number.ts';
import { compileExpression } from '../../shared/grammar/compile-expression.ts';
import { GrammarError } from '../../shared/grammar/grammar-error.ts';
import { parseExpression } from '../../shared/grammar/parse-expression.ts';
import { dense } from './styles.ts';

/** A one-line field. It hands over its text on Enter or on leaving, and what is being typed survives other updates. */
@customElement('mnemo-field')
export class MnemoField extends LitElement {
  static override styles = [
    dense,
    css`
      :host {
        position: relative;
        display: block;
        min-width: 0;
      }
      span {
        position: absolute;
        left: 8px;
        color: var(--ink-soft);
        line-height: var(--control-height);
        pointer-events: none;
      }
      span + input {
        padding-left: 26px;
      }
    `,
  ];

  @property() label = '';
  /** A letter or two shown inside it. */
  @property() mark = '';
  @property() value = '';
  @property() placeholder = '';
  /** Whether the arrow keys count it up and down. */
  @property({ type: Boolean }) steps = false;
  @property({ attribute: false }) onCommit: ((text: string) => unknown) | undefined;
  @query('input') private input!: HTMLInputElement;

  override updated(changed: PropertyValues<this>): void {
    if (changed.has('value')) this.input.value = this.value;
  }

  override render(): TemplateResult {
    return html`${this.mark ? html`<span>${this.mark}</span>` : nothing}
      <input
        aria-label=${this.label}
        placeholder=${this.placeholder}
        spellcheck="false"
        autocomplete="off"
        @focus=${() => this.input.select()}
        @input=${() => this.input.setCustomValidity('')}
        @blur=${this.commit}
        @keydown=${this.onKey}
      />`;
  }

  private commit(): void {
    const text = this.input.value;
    if (text === this.value) return;
    // If the text is taken, the new value comes back through the property.
    this.input.value = this.value;
    this.input.setCustomValidity(
      this.steps && readNumber(text) === undefined ? `"${text}" is not a number.` : '',
    );
    if (this.input.reportValidity()) this.onCommit?.(text);
  }

  private onKey(event: KeyboardEvent): void {
    const step = this.steps ? { ArrowUp: 1, ArrowDown: -1 }[event.key] : undefined;
    if (step) {
      event.preventDefault();
      this.input.value = printNumber((readNumber(this.input.value) ?? 0) + step * (event.shiftKey ? 10 : 1));
      this.commit();
    }
    if (event.key === 'Escape') this.input.value = this.value;
    if (event.key === 'Escape' || event.key === 'Enter') this.input.blur();
  }
}

/** Takes a decimal comma, and arithmetic such as `100 + 20`. */
export function readNumber(text: string): number | undefined {
  try {
    const { value } = compileExpression(
      parseExpression(text.replaceAll(',', '.').replace(/(°|%|px)\s*$/, '')),
    ).run([], 0);
    return typeof value === 'number' ? value : undefined;
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}

export function textField(
  label: string,
  value: string | undefined,
  onCommit: (text: string) => unknown,
  placeholder = '',
): TemplateResult {
  return html`<mnemo-field
    .label=${label}
    .value=${value ?? ''}
    .placeholder=${placeholder}
    .onCommit=${onCommit}
  ></mnemo-field>`;
}

/** `undefined` shows as mixed. What is no number is not taken. */
export function numberField(
  label: string,
  mark: string,
  value: number | undefined,
  onCommit: (value: number) => unknown,
): TemplateResult {
  const commit = (text: string): void => {
    const number = readNumber(text);
    if (number !== undefined) onCommit(number);
  };
  const text = value === undefined ? '' : printNumber(value, 2);
  return html`<mnemo-field
    steps
    data-tip=${label}
    .label=${label}
    .mark=${mark}
    .value=${text}
    placeholder="Mixed"
    .onCommit=${commit}
  ></mnemo-field>`;
}
