import { msg, str } from '@lit/localize';
import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import unplugIcon from 'lucide-static/icons/unplug.svg?raw';
import { timeFormat } from '../language/locale.ts';
import { controls } from './controls.ts';
import { icon } from './icon.ts';

/** Says that the host is lost, so that it is seen from across a control room. It hides no part of the screen. */
@customElement('mnemo-stale-cover')
export class MnemoStaleCover extends LitElement {
  static override styles = [
    controls,
    css`
      :host::after {
        content: '';
        position: absolute;
        z-index: 1;
        inset: 0;
        border: 8px solid var(--bad-quality);
        background: repeating-linear-gradient(
          135deg,
          rgb(60 64 72 / 16%) 0 14px,
          rgb(60 64 72 / 5%) 14px 28px
        );
        pointer-events: none;
      }
      [role='alert'] {
        position: relative;
        z-index: 2;
        display: flex;
        align-items: center;
        justify-content: center;
        gap: 16px;
        padding: 10px 16px;
        background: var(--bad-quality);
        color: var(--on-accent);
        font-size: clamp(14px, 1.1vw, 22px);
      }
      ::slotted(button) {
        color: var(--ink) !important;
      }
      strong {
        display: block;
        font-size: 1.4em;
      }
      .icon svg {
        width: 2.6em;
        height: 2.6em;
      }
    `,
  ];

  @property({ attribute: false }) since: Date | undefined;

  override render(): TemplateResult {
    const time = this.since ? timeFormat({ timeStyle: 'medium' }).format(this.since) : '';
    return html`<div role="alert">
      ${icon(unplugIcon)}
      <p>
        <strong>${msg('No connection to the host')}</strong>
        ${msg(str`Values are stale since ${time}, and commands are off. Reconnecting…`)}
      </p>
      <slot></slot>
    </div>`;
  }
}
