import { css, html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import { levelOf, shareOf } from '../../shared/bindings/widgets/views.ts';
import type { Size } from '../renderer/boxes.ts';
import { bandsOf, scaleStyles, ticksOf, widthOfTicks } from './scale-parts.ts';
import { renderReading, WidgetElement, widgetStyles } from './widget-element.ts';

const SWEEP = 240;
const RADIUS = 66;

const angleAt = (share: number): number => (share - 0.5) * SWEEP;

function pointAt(share: number, radius: number): [x: number, y: number] {
  const angle = (angleAt(share) * Math.PI) / 180;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

function arc(from: number, to: number, look: string): SVGTemplateResult {
  const isLong = Number((to - from) * SWEEP > 180);
  const d = `M${pointAt(from, RADIUS).join()}A${RADIUS} ${RADIUS} 0 ${isLong} 1 ${pointAt(to, RADIUS).join()}`;
  return svg`<path class="arc ${look}" d=${d} />`;
}

@customElement('mnemo-gauge')
export class MnemoGauge extends WidgetElement<'gauge'> {
  static override styles = [
    widgetStyles,
    scaleStyles,
    css`
      :host {
        --digits: 20px;
        align-items: center;
        justify-content: center;
      }
      .arc {
        fill: none;
        stroke: currentColor;
        stroke-width: 9;
      }
      .needle {
        fill: var(--ink);
      }
      .reading {
        line-height: 24px;
      }
      .label {
        max-width: 100%;
      }
    `,
  ];

  override readonly growsWithBox = true;

  leastSize(): Size {
    return { width: 176, height: 172 };
  }

  protected draw({ reading, scale }: WidgetView<'gauge'>): TemplateResult {
    const { range } = scale;
    const level = levelOf(reading, scale);
    const width = widthOfTicks(range);
    const numbers = ticksOf(range, width > 21 ? 5 : 8).map(({ share, text }) => {
      const [x, y] = pointAt(
        share,
        RADIUS - 17 - Math.abs(pointAt(share, 1)[0]) * Math.max(0, text.length * 3.2 - 5),
      );
      return svg`<path class="tick" d="M${pointAt(share, RADIUS - 4.5).join()}L${pointAt(share, RADIUS - 9).join()}" />
        <text x=${x} y=${y + 4} text-anchor="middle">${text}</text>`;
    });
    const needle =
      range && reading.value !== undefined
        ? svg`<path class="needle" d="M-3 0 -.8-${RADIUS + 3}h1.6L3 0z" transform="rotate(${angleAt(shareOf(reading.value, range))})" />`
        : nothing;
    return html`<svg width="144" height="112" viewBox="-72 -73 144 112" aria-hidden="true">
        ${arc(0, 1, 'track')}
        ${bandsOf(scale, level, reading.value).map(({ from, to, look }) => arc(from, to, look))} ${numbers}
        ${needle}
        <circle class="needle" r="6" />
      </svg>
      ${renderReading(reading, level)}
      <span class="label">${reading.label}</span>`;
  }
}
