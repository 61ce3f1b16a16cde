import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon } from '../shell/icon.ts';

export function choice<Value extends string>(
  label: string,
  value: Value,
  options: readonly (readonly [Value, string])[],
  onChoose: (value: Value) => void,
): TemplateResult {
  return html`<select
    aria-label=${label}
    @change=${({ target }: Event) => onChoose((target as HTMLSelectElement).value as Value)}
  >
    ${options.map(([each, words]) => html`<option value=${each} .selected=${live(each === value)}>${words}</option>`)}
  </select>`;
}

export function checkbox(label: string, isOn: boolean, onToggle: (isOn: boolean) => void): TemplateResult {
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(isOn)} @change=${() => onToggle(!isOn)} />${label}</label
  >`;
}

export function searchField(label: string, onInput: (text: string) => void): TemplateResult {
  return html`<input
    type="search"
    maxlength="200"
    aria-label=${label}
    placeholder=${label}
    @input=${({ target }: Event) => onInput((target as HTMLInputElement).value)}
  />`;
}

export function iconButton(
  label: string,
  source: string,
  action: () => unknown,
  isShown = true,
): TemplateResult | typeof nothing {
  return isShown
    ? html`<button class="quiet" type="button" aria-label=${label} title=${label} @click=${action}>
        ${icon(source)}
      </button>`
    : nothing;
}

/** A list with an item put in or taken out. */
export function withItem<Item>(items: readonly Item[], item: Item, isIn: boolean): Item[] {
  return [...items.filter((each) => each !== item), ...(isIn ? [item] : [])];
}
