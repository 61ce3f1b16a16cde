import { css, LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';

const NARROWEST = 232;
const WIDEST = 640;

/** The edge of a panel, which can be dragged to change its width. */
@customElement('mnemo-splitter')
export class MnemoSplitter extends LitElement {
  static override styles = css`
    :host {
      position: relative;
      z-index: 3;
      flex: 0 0 1px;
      background: var(--line);
      cursor: col-resize;
      touch-action: none;
    }
    :host::after {
      content: '';
      position: absolute;
      inset: 0 -3px;
    }
    :host(:hover) {
      background: var(--accent);
    }
  `;

  /** Which of its neighbours is the panel. */
  @property() sizes: 'previous' | 'next' = 'previous';

  constructor() {
    super();
    this.addEventListener('pointerdown', (event) => {
      event.preventDefault();
      this.setPointerCapture(event.pointerId);
    });
    this.addEventListener('pointermove', ({ pointerId, clientX }) => {
      const panel = this.sizes === 'previous' ? this.previousElementSibling : this.nextElementSibling;
      if (!this.hasPointerCapture(pointerId) || !(panel instanceof HTMLElement)) return;
      const { left, right } = panel.getBoundingClientRect();
      panel.style.width = `${Math.min(WIDEST, Math.max(NARROWEST, this.sizes === 'previous' ? clientX - left : right - clientX))}px`;
    });
  }
}
