import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Point } from '../../shared/geometry/matrix.ts';
import { icon } from '../../viewer/shell/icon.ts';

export { icon };

export type Rendered = TemplateResult | typeof nothing;

interface ButtonOptions {
  readonly isPressed?: boolean;
  readonly isDisabled?: boolean;
  readonly shortcut?: string;
  readonly look?: string;
}

export function iconButton(
  name: string,
  source: string,
  onClick: (event: MouseEvent) => unknown,
  options: ButtonOptions = {},
): TemplateResult {
  const { isPressed, isDisabled, shortcut, look = '' } = options;
  return html`<button
    type="button"
    class="tool ${look}"
    aria-label=${name}
    aria-pressed=${isPressed ?? nothing}
    data-tip=${name}
    data-shortcut=${shortcut ?? nothing}
    ?disabled=${isDisabled}
    @click=${onClick}
  >
    ${icon(source)}
  </button>`;
}

/** `choices` are values with their names. A value that is none of them is shown as it is. */
export function dropdown(
  label: string,
  value: string,
  choices: readonly (readonly [string, string])[],
  onChange: (value: string) => unknown,
): TemplateResult {
  const all = choices.some(([each]) => each === value) ? choices : [[value, value] as const, ...choices];
  return html`<select
    aria-label=${label}
    @change=${(event: Event) => onChange((event.target as HTMLSelectElement).value)}
  >
    ${all.map(([each, name]) => html`<option value=${each} .selected=${live(each === value)}>${name}</option>`)}
  </select>`;
}

export function checkbox(
  label: string,
  isChecked: boolean,
  onChange: (isChecked: boolean) => unknown,
): TemplateResult {
  const change = (event: Event): unknown => onChange((event.target as HTMLInputElement).checked);
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(isChecked)} @change=${change} />${label}</label
  >`;
}

export function searchField(label: string, onInput: (text: string) => unknown): TemplateResult {
  const input = (event: Event): unknown =>
    onInput((event.target as HTMLInputElement).value.trim().toLowerCase());
  return html`<input
    type="search"
    aria-label=${label}
    placeholder=${label}
    spellcheck="false"
    @input=${input}
  />`;
}

export function tabs<Name extends string>(
  names: Readonly<Record<Name, unknown>>,
  current: Name,
  onPick: (name: Name) => void,
): TemplateResult {
  const tab = ([name, label]: [string, unknown]): TemplateResult =>
    html`<button role="tab" aria-selected=${name === current} @click=${() => onPick(name as Name)}>
      ${label}
    </button>`;
  return html`<div role="tablist">${Object.entries(names).map(tab)}</div>`;
}

export function emptyState(source: string, text: string, actions: Rendered = nothing): TemplateResult {
  return html`<div class="empty">
    ${icon(source)}
    <p>${text}</p>
    ${actions}
  </div>`;
}

/** Puts a floating element at a point, or as near as keeps it in the window. */
export function placeFloating(element: HTMLElement, { x, y }: Point): void {
  const { width, height } = element.getBoundingClientRect();
  element.style.left = `${Math.max(8, Math.min(x, innerWidth - width - 8))}px`;
  element.style.top = `${Math.max(8, Math.min(y, innerHeight - height - 8))}px`;
}

/** Shows a popover under the element that opens it, or above where there is no room. */
export function showBeside(popover: HTMLElement, opener: Element): void {
  popover.showPopover();
  // With the focus inside, Escape closes it and does nothing else.
  popover.tabIndex = -1;
  popover.focus();
  const { left, top, bottom } = opener.getBoundingClientRect();
  const fitsBelow = bottom + popover.offsetHeight + 12 < innerHeight;
  placeFloating(popover, { x: left, y: fitsBelow ? bottom + 4 : top - popover.offsetHeight - 4 });
}

export function chooseFiles(accept: string): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
    for (const type of ['change', 'cancel'])
      input.addEventListener(type, () => resolve([...(input.files ?? [])]));
    input.click();
  });
}
