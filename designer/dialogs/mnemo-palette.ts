import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { MenuItem } from '../ui/messages.ts';
import { icon } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';

/** Finds any action or screen by a few letters of its name. */
@customElement('mnemo-palette')
export class MnemoPalette extends StudioElement {
  static override styles = [
    dense,
    css`
      input,
      input:hover {
        height: 44px;
        padding: 0 16px;
        border: 0;
        border-bottom: 1px solid var(--line);
        border-radius: 0;
        background: none;
        font-size: 14px;
        outline: none;
      }
      [role='listbox'] {
        max-height: 50vh;
        padding: 6px;
        overflow: auto;
      }
      .item {
        gap: 10px;
        height: 32px;
        padding: 0 10px;
        border-radius: var(--radius);
      }
      .icon {
        width: 16px;
      }
    `,
  ];

  @property({ attribute: false }) items: readonly MenuItem[] = [];
  @property({ attribute: false }) close!: (item?: MenuItem) => void;
  @state() private search = '';
  @state() private index = 0;

  override firstUpdated(): void {
    this.renderRoot.querySelector('input')?.focus();
  }

  override updated(): void {
    this.renderRoot.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private get found(): MenuItem[] {
    const words = this.search.toLowerCase().split(/\s+/);
    const starts = ({ name }: MenuItem): number => Number(name.toLowerCase().startsWith(words[0] ?? ''));
    return this.items
      .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)))
      .sort((a, b) => starts(b) - starts(a));
  }

  override render(): TemplateResult {
    const { found } = this;
    const onInput = ({ target }: Event): void => {
      [this.search, this.index] = [(target as HTMLInputElement).value, 0];
    };
    const option = (item: MenuItem, index: number): TemplateResult =>
      html`<div
        class="item"
        role="option"
        aria-selected=${index === this.index}
        @click=${() => this.close(item)}
      >
        ${icon(item.icon ?? '')}<span class="grow">${item.name}</span><kbd>${item.shortcut}</kbd>
      </div>`;
    return html`<input
        aria-label="Search actions"
        placeholder="Type an action or a screen…"
        spellcheck="false"
        @input=${onInput}
        @keydown=${this.onKey}
      />
      <div role="listbox">
        ${found.length > 0 ? found.map(option) : html`<p class="empty">Nothing matches. Some actions need a selection first.</p>`}
      </div>`;
  }

  private onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) this.index = (this.index + step + this.found.length) % this.found.length;
    else if (event.key === 'Enter') this.close(this.found[this.index]);
    else return;
    event.preventDefault();
  }
}
