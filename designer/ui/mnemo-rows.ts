import { css, html, LitElement, type CSSResult, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { dense } from './styles.ts';

const ROW_HEIGHT = 28;
const SPARE_ROWS = 6;

/** A list of any length, of which only the rows in view exist. */
@customElement('mnemo-rows')
export class MnemoRows extends LitElement {
  static override styles = [
    dense,
    css`
      :host {
        display: block;
        flex: 1;
        min-height: 0;
        overflow: hidden auto;
        scrollbar-width: thin;
        scrollbar-color: var(--line-strong) transparent;
      }
      .item[data-drop='above'] {
        box-shadow: inset 0 2px var(--accent);
      }
      .item[data-drop='below'] {
        box-shadow: inset 0 -2px var(--accent);
      }
      .item[data-drop='inside'] {
        box-shadow: inset 0 0 0 2px var(--accent);
      }
      .item input {
        height: 24px;
      }
      .item .bound {
        color: var(--accent);
      }
      .twisty {
        flex: none;
        width: 22px;
        margin: 0 -6px 0 -4px;
      }
      .faint {
        opacity: 0.5;
      }
    `,
  ];

  @property({ type: Number }) count = 0;
  @property({ attribute: false }) renderRow: (index: number) => unknown = () => '';
  /** Rules for the rows, which its owner's own styles do not reach. */
  @property({ attribute: false }) rowStyles: CSSResult | undefined;
  /** Is told which rows exist, whenever they have been drawn. */
  @property({ attribute: false }) onRange: ((first: number, end: number) => void) | undefined;
  @state() private top = 0;

  constructor() {
    super();
    this.addEventListener('scroll', () => (this.top = this.scrollTop));
    new ResizeObserver(() => this.requestUpdate()).observe(this);
  }

  async reveal(index: number): Promise<void> {
    await this.updateComplete;
    const top = index * ROW_HEIGHT;
    if (top < this.scrollTop || top + ROW_HEIGHT > this.scrollTop + this.clientHeight)
      this.scrollTop = top - this.clientHeight / 2;
  }

  override firstUpdated(): void {
    const sheet = this.rowStyles?.styleSheet;
    if (sheet) this.shadowRoot?.adoptedStyleSheets.push(sheet);
  }

  override updated(): void {
    const { first, length } = this.range;
    this.onRange?.(first, first + length);
  }

  private get range(): { first: number; length: number } {
    const shown = Math.ceil(innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const first = Math.max(0, Math.min(Math.floor(this.top / ROW_HEIGHT) - SPARE_ROWS, this.count - shown));
    return { first, length: Math.min(shown, this.count) };
  }

  /** A row keeps its element while it is in view, and with it the focus. */
  override render(): TemplateResult {
    const { first, length } = this.range;
    const rows = repeat(
      Array.from({ length }, (_, offset) => first + offset),
      (index) => index,
      (index) => this.renderRow(index),
    );
    return html`<div .style=${`height: ${this.count * ROW_HEIGHT}px; padding-top: ${first * ROW_HEIGHT}px`}>
      ${rows}
    </div>`;
  }
}
