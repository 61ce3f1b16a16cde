import { css, type CSSResult, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { VirtualList, virtualListStyles } from '../../viewer/panels/virtual-list.ts';
import { dense } from './styles.ts';

const ROW_HEIGHT = 28;

/** The designer's trees and grids: a `VirtualList` of dense rows, which its owner draws. */
@customElement('mnemo-rows')
export class MnemoRows extends LitElement {
  static override styles = [
    dense,
    virtualListStyles,
    css`
      :host {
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
  /** The list calls this after each drawing, with the rows that now exist. */
  @property({ attribute: false }) onRange: ((first: number, end: number) => void) | undefined;
  private readonly list = new VirtualList(this);

  reveal(index: number): Promise<void> {
    return this.list.reveal(index);
  }

  override firstUpdated(): void {
    const sheet = this.rowStyles?.styleSheet;
    if (sheet) this.shadowRoot?.adoptedStyleSheets.push(sheet);
  }

  override updated(): void {
    const { first, end } = this.list.range;
    this.onRange?.(first, end);
  }

  override render(): TemplateResult {
    const { count, renderRow } = this;
    return this.list.render({ count, rowHeight: ROW_HEIGHT, keyOf: (index) => index, renderRow });
  }
}
