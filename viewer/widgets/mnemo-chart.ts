import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/views.ts';
import type { Size } from '../renderer/boxes.ts';
import { LEAST_TREND_SIZE, WidgetElement } from './widget-element.ts';

/** A trend on a screen. Its code, with the plotting library, is loaded only where a screen has one. */
@customElement('mnemo-chart')
export class MnemoChart extends WidgetElement<'trend'> {
  static override styles = css`
    :host {
      display: grid;
      grid-template: 100% / 100%;
    }
  `;

  @state() private isLoaded = false;

  override connectedCallback(): void {
    super.connectedCallback();
    import('./trend/mnemo-trend.ts').then(() => (this.isLoaded = true), reportError);
  }

  leastSize(): Size {
    return LEAST_TREND_SIZE;
  }

  protected draw(view: WidgetView<'trend'>): TemplateResult {
    return html`${this.isLoaded ? html`<mnemo-trend .view=${view} .size=${this.size}></mnemo-trend>` : nothing}`;
  }
}
