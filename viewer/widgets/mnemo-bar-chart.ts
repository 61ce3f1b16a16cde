import { css, html, nothing, svg, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import { levelOf, shareOf } from '../../shared/bindings/widgets/views.ts';
import type { Size } from '../renderer/boxes.ts';
import { bandsOf, Rule, scaleStyles, widthOfTicks } from './scale-parts.ts';
import { renderReading, WidgetElement, widgetStyles } from './widget-element.ts';

@customElement('mnemo-bar-chart')
export class MnemoBarChart extends WidgetElement<'bar-chart'> {
  static override styles = [
    widgetStyles,
    scaleStyles,
    css`
      :host {
        --digits: 14px;
      }
      .columns {
        display: flex;
        text-align: center;
      }
      .columns > div {
        flex: 1;
        min-width: 0;
        line-height: 18px;
      }
      .columns .label {
        padding: 0 2px;
        font-size: 12px;
      }
      .bad.fill {
        color: var(--edge);
        opacity: 0.5;
      }
      .limit {
        stroke: var(--soft);
        stroke-dasharray: 3 3;
      }
    `,
  ];

  leastSize(): Size {
    return { width: 200, height: 144 };
  }

  protected draw({ label, readings, scale }: WidgetView<'bar-chart'>): TemplateResult {
    const { range } = scale;
    const { width, height } = this.room;
    const plotWidth = width - widthOfTicks(range) - 13;
    const plotHeight = height - 22 - 36;
    const rule = new Rule(true, 6, plotHeight - 10);
    const pitch = plotWidth / readings.length;
    const thickness = Math.min(40, pitch * 0.6);
    const bands = bandsOf(scale, 'normal', undefined);
    const bars = readings.map(({ value, good }, index) => {
      const at = pitch * (index + 0.5) - thickness / 2;
      return svg`${rule.strip(0, 1, at, thickness, 'track')}
        ${range && value !== undefined ? rule.strip(shareOf(0, range), shareOf(value, range), at, thickness, good ? 'fill' : 'fill bad') : nothing}`;
    });
    const limits = [...new Set(bands.flatMap(({ from, to }) => [from, to]))]
      .filter((share) => share > 0 && share < 1)
      .map((share) => svg`<path class="limit" d="M${rule.point(share, 0).join()}h${plotWidth}" />`);
    return html`<div class="heading"><span class="label">${label}</span>${readings[0]?.unit}</div>
      <svg width=${width} height=${plotHeight} aria-hidden="true">
        ${bars} ${limits} ${bands.map(({ from, to, look }) => rule.strip(from, to, plotWidth, 4, look))}
        ${rule.numbers(range, plotWidth + 4)}
      </svg>
      <div class="columns" .style=${`width: ${plotWidth}px; --digits: ${Math.min(14, pitch / 3.4)}px`}>
        ${readings.map(
          (reading) =>
            html`<div data-quality=${reading.good ? nothing : 'bad'}>
              ${renderReading({ text: reading.text, unit: '' }, levelOf(reading, scale))}
              <div class="label" title=${reading.label}>${reading.label}</div>
            </div>`,
        )}
      </div>`;
  }
}
