import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import type { Size } from '../renderer/boxes.ts';
import { WidgetElement, widgetStyles } from './widget-element.ts';

/** Its knob moves only when the tag does. In neither state, each half of it asks for one. */
@customElement('mnemo-switch')
export class MnemoSwitch extends WidgetElement<'switch'> {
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
        gap: 10px;
        padding: 0 10px;
        text-align: left;
      }
      button:focus-visible {
        outline-offset: -2px;
      }
      .words {
        display: grid;
        flex: 1;
        min-width: 0;
      }
      b {
        color: var(--value);
        font-size: 15px;
        font-weight: 600;
        line-height: 18px;
      }
      .slot {
        display: flex;
        flex: none;
        justify-content: center;
        width: 48px;
        padding: 2px;
        border: 1.5px solid var(--soft);
        border-radius: 14px;
        background: var(--track);
      }
      [aria-checked='false'] .slot {
        justify-content: flex-start;
      }
      [aria-checked='true'] .slot {
        justify-content: flex-end;
        border-color: var(--value);
        background: var(--value);
      }
      .slot::before {
        content: '';
        width: 20px;
        height: 20px;
        border-radius: 50%;
        background: var(--soft);
      }
      [aria-checked='true'] .slot::before {
        background: var(--ground);
      }
      [aria-checked='mixed'] .slot::before {
        height: 4px;
        margin: 8px 0;
        border-radius: 0;
      }
    `,
  ];

  override readonly growsWithBox = true;

  leastSize(): Size {
    return { width: 136, height: 48 };
  }

  protected draw({ reading, isOn, stateLabel }: WidgetView<'switch'>): TemplateResult {
    return html`<button
      role="switch"
      aria-label=${reading.label}
      aria-checked=${isOn ?? 'mixed'}
      @click=${(event: MouseEvent) => event.detail > 1 || this.onClick(event)}
    >
      <span class="words">
        ${reading.label ? html`<span class="label">${reading.label}</span>` : nothing}
        <b class="label">${stateLabel}</b>
      </span>
      <span class="slot"></span>
    </button>`;
  }

  /** Away from the knob, and by the keyboard, a switch in neither state asks for off. */
  private onClick({ clientX }: MouseEvent): void {
    const isOn = this.view?.isOn;
    const slot = this.renderRoot.querySelector('.slot')?.getBoundingClientRect();
    void this.operate(isOn === undefined ? slot !== undefined && clientX > slot.x + slot.width / 2 : !isOn);
  }
}
