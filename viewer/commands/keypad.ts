import { msg } from '@lit/localize';
import { css, html, nothing, type TemplateResult } from 'lit';
import backspaceIcon from 'lucide-static/icons/delete.svg?raw';
import { isWhole } from '../../shared/model/data-types.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { locale } from '../language/locale.ts';
import { icon } from '../shell/icon.ts';

export const keypadStyles = css`
  .keys {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 6px;
  }
  .keys button {
    min-height: clamp(44px, 7vh, 56px);
    padding: 0;
    background-color: var(--surface-soft);
    font-size: 20px;
    touch-action: manipulation;
  }
  .zero {
    grid-column: span 3;
  }
`;

/** Keys that type a tag's number into a field. They leave the focus, and so the selection, in it. */
export function keypad(tag: TagDescription, fieldOf: () => HTMLInputElement): TemplateResult {
  const key = (
    face: string | TemplateResult,
    press: (field: HTMLInputElement) => void,
    label?: string,
    isOff = false,
  ): TemplateResult =>
    html`<button
      type="button"
      tabindex="-1"
      class=${face === '0' ? 'zero' : ''}
      aria-label=${label ?? nothing}
      ?disabled=${isOff}
      @click=${() => press(fieldOf())}
    >
      ${face}
    </button>`;
  const digits = (row: string): TemplateResult[] =>
    Array.from(row, (digit) => key(digit, (field) => type(field, digit)));
  const { decimalSign } = locale.notation;
  return html`<div class="keys" @mousedown=${(event: Event) => event.preventDefault()}>
    ${digits('789')} ${key(icon(backspaceIcon), erase, msg('Erase'))} ${digits('456')}
    ${key('C', (field) => replace(field, ''), msg('Clear'))} ${digits('123')}
    ${key('±', negate, msg('Change sign'), (tag.minScale ?? -1) >= 0)} ${digits('0')}
    ${key(decimalSign, (field) => type(field, decimalSign), undefined, isWhole(tag.dataType))}
  </div>`;
}

function type(field: HTMLInputElement, text: string, start = field.selectionStart ?? 0): void {
  field.setRangeText(text, start, field.selectionEnd ?? start, 'end');
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

function erase(field: HTMLInputElement): void {
  const start = field.selectionStart ?? 0;
  type(field, '', start === field.selectionEnd ? Math.max(0, start - 1) : start);
}

function replace(field: HTMLInputElement, text: string): void {
  field.select();
  type(field, text);
}

function negate(field: HTMLInputElement): void {
  const { value, selectionStart, selectionEnd } = field;
  const isUntouched = selectionStart === 0 && selectionEnd === value.length;
  replace(field, isUntouched ? '-' : value.startsWith('-') ? value.slice(1) : `-${value}`);
}
