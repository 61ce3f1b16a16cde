import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import type { Size } from '../renderer/boxes.ts';
import { WidgetElement, widgetStyles } from './widget-element.ts';

const isColumn = ({ width, height }: Size): boolean => height > width * 0.75;

/** Buttons, not radios: an arrow key that passed over an option would send it to the plant. */
@customElement('mnemo-selector')
export class MnemoSelector extends WidgetElement<'selector'> {
  static override styles = [
    widgetStyles,
    css`
      :host {
        gap: 4px;
      }
      .heading {
        height: 16px;
        line-height: 16px;
      }
      [role='group'] {
        display: flex;
        flex: 1;
        gap: 4px;
        min-height: 0;
      }
      .column {
        flex-direction: column;
      }
      button {
        flex: 1 1 auto;
        padding: 0 6px;
        border: 1px solid var(--edge);
        border-radius: 4px;
        color: var(--ink);
        font-size: 14px;
        font-weight: 550;
      }
      button:hover {
        background: var(--track);
      }
      button[aria-pressed='true'] {
        border-color: var(--value);
        background: var(--value);
        color: var(--ground);
      }
    `,
  ];

  leastSize(box: Size): Size {
    return isColumn(box) ? { width: 96, height: 120 } : { width: 176, height: 72 };
  }

  protected draw({ reading, options }: WidgetView<'selector'>): TemplateResult {
    // A value that no option stands for must still be seen.
    const stray = options.some(({ isChosen }) => isChosen) ? '' : reading.text;
    const heading = html`<div class="heading">
      <span class="label">${reading.label}</span><b>${stray}</b>
    </div>`;
    return html`${reading.label || stray ? heading : nothing}
      <div role="group" aria-label=${reading.label} class=${isColumn(this.size) ? 'column' : ''}>
        ${options.map(
          ({ value, label, isChosen }) =>
            html`<button
              class="label"
              aria-pressed=${isChosen}
              @click=${({ detail }: MouseEvent) => detail > 1 || this.operate(value)}
            >
              ${label}
            </button>`,
        )}
      </div>`;
  }
}
