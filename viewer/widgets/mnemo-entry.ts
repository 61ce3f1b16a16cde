import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import penIcon from 'lucide-static/icons/pencil.svg?raw';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import type { Size } from '../renderer/boxes.ts';
import { icon } from '../shell/icon.ts';
import { renderReading, WidgetElement, widgetStyles } from './widget-element.ts';

/** A value that asks for a new one when it is pressed. */
@customElement('mnemo-entry')
export class MnemoEntry extends WidgetElement<'entry'> {
  static override styles = [
    widgetStyles,
    css`
      :host {
        padding: 0;
      }
      button {
        display: flex;
        flex: 1;
        align-items: center;
        gap: 8px;
        padding: 0 10px;
        text-align: left;
      }
      button:hover .icon {
        color: var(--accent);
      }
      button:focus-visible {
        outline-offset: -2px;
      }
      .words {
        display: grid;
        flex: 1;
        min-width: 0;
      }
      .reading {
        overflow: hidden;
        line-height: 20px;
        text-overflow: ellipsis;
      }
      svg {
        width: 16px;
        height: 16px;
      }
    `,
  ];

  override readonly growsWithBox = true;

  leastSize(): Size {
    return { width: 128, height: 48 };
  }

  protected draw({ reading }: WidgetView<'entry'>): TemplateResult {
    return html`<button aria-haspopup="dialog" @click=${() => this.operate(true)}>
      <span class="words"
        >${reading.label ? html`<span class="label">${reading.label}</span>` : nothing}
        ${renderReading(reading)}</span
      >
      ${icon(penIcon)}
    </button>`;
  }
}
