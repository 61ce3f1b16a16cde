import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { placeFloating } from './parts.ts';

const DELAY = 450;

/** Names the element under the pointer that has a `data-tip`, with its `data-shortcut`. */
@customElement('mnemo-tooltip')
export class MnemoTooltip extends LitElement {
  static override styles = css`
    div {
      position: fixed;
      inset: auto;
      max-width: 280px;
      margin: 0;
      padding: 4px 8px;
      border: 0;
      border-radius: var(--radius);
      background: var(--ink);
      color: var(--surface);
      pointer-events: none;
    }
    kbd:not(:empty) {
      margin-left: 8px;
      font: inherit;
      opacity: 0.7;
    }
  `;

  @state() private owner: HTMLElement | undefined;
  @query('div') private tip!: HTMLElement;
  private timer: number | undefined;
  private listening = new AbortController();

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.listening = new AbortController());
    // Entering and leaving are not told across shadow roots, so every move is looked at.
    window.addEventListener('pointermove', (event) => this.onMove(event), { signal });
    for (const type of ['pointerdown', 'keydown'])
      window.addEventListener(type, () => this.hide(), { signal, capture: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening.abort();
  }

  override render(): TemplateResult {
    return html`<div popover="manual" role="tooltip">
      ${this.owner?.dataset.tip}<kbd>${this.owner?.dataset.shortcut}</kbd>
    </div>`;
  }

  private onMove(event: PointerEvent): void {
    const owner = event
      .composedPath()
      .find((node): node is HTMLElement => node instanceof HTMLElement && 'tip' in node.dataset);
    if (owner !== this.owner) this.follow(event.buttons === 0 ? owner : undefined);
  }

  private hide(): void {
    clearTimeout(this.timer);
    this.tip.togglePopover(false);
  }

  private follow(owner: HTMLElement | undefined): void {
    this.hide();
    this.owner = owner;
    this.timer = window.setTimeout(() => {
      if (!owner?.isConnected) return;
      this.tip.showPopover();
      const { left, right, top, bottom } = owner.getBoundingClientRect();
      const isAtLeftEdge = right < 48 && top > 48;
      const y = bottom + 40 > innerHeight ? top - 32 : bottom + 6;
      placeFloating(
        this.tip,
        isAtLeftEdge ? { x: right + 8, y: top + 3 } : { x: (left + right - this.tip.offsetWidth) / 2, y },
      );
    }, DELAY);
  }
}
