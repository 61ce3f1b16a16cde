import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import type { Size } from '../renderer/boxes.ts';
import { lateStyles, LateWidget } from './late-widget.ts';
import { LEAST_TREND_SIZE } from './widget-element.ts';

/** A trend on a screen. */
@customElement('mnemo-chart')
export class MnemoChart extends LateWidget<'trend'> {
  static override styles = [
    lateStyles,
    css`
      :host {
        display: grid;
        grid-template: 100% / 100%;
      }
    `,
  ];

  protected load(): Promise<unknown> {
    return import('./trend/mnemo-trend.ts');
  }

  leastSize(): Size {
    return LEAST_TREND_SIZE;
  }

  protected draw(view: WidgetView<'trend'>): TemplateResult {
    return html`<mnemo-trend .view=${view} .size=${this.size}></mnemo-trend>`;
  }
}
