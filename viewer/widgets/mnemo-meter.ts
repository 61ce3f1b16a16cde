import { css, html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import { levelOf, shareOf } from '../../shared/bindings/widgets/views.ts';
import type { Size } from '../renderer/boxes.ts';
import { bandsOf, isTall, Rule, scaleStyles, widthOfTicks } from './scale-parts.ts';
import { renderReading, WidgetElement, widgetStyles } from './widget-element.ts';

type View = WidgetView<'bar' | 'indicator'>;

/** Across the scale, from the tip of a pointer to the foot of the numbers. */
const THICKNESS = 20;

/** A value on a straight scale: as a bar that fills it, or as an indicator's pointer beside the normal range. */
@customElement('mnemo-meter')
export class MnemoMeter extends WidgetElement<'bar' | 'indicator'> {
  static override styles = [
    widgetStyles,
    scaleStyles,
    css`
      :host {
        justify-content: center;
      }
      .over,
      .under {
        flex: none;
        text-align: center;
      }
      .under {
        --digits: 16px;
        display: flex;
        justify-content: center;
        line-height: 22px;
      }
      .pointer {
        fill: var(--ink);
        stroke: var(--ink);
        stroke-width: 2;
        stroke-linejoin: round;
      }
      .setpoint {
        fill: var(--ground);
        stroke: var(--ink);
        stroke-width: 1.5;
      }
    `,
  ];

  leastSize(box: Size): Size {
    return isTall(box) ? { width: 88, height: 120 } : { width: 160, height: 72 };
  }

  protected draw(view: View): TemplateResult {
    const { reading, scale } = view;
    const { width, height } = this.room;
    const level = levelOf(reading, scale);
    if (!isTall(this.size)) {
      return html`<div class="heading">
          <span class="label">${reading.label}</span>${renderReading(reading, level)}
        </div>
        <svg width=${width} height="36" aria-hidden="true">
          ${this.drawScale(view, new Rule(false, 0, width), 2)}
        </svg>`;
    }
    const length = height - 38 - (reading.unit ? 14 : 0);
    const left = (width - THICKNESS - 7 - widthOfTicks(scale.range)) / 2;
    return html`<div class="label over">${reading.label || '\u00a0'}</div>
      <svg width=${width} height=${length} aria-hidden="true">
        ${this.drawScale(view, new Rule(true, 10, length - 18), left)}
      </svg>
      <div class="under">${renderReading({ text: reading.text, unit: '' }, level)}</div>
      <div class="label over">${reading.unit}</div>`;
  }

  private drawScale(view: View, rule: Rule, at: number): SVGTemplateResult {
    const { reading, scale } = view;
    const { range } = scale;
    const shareFor = (value: number | undefined): number | undefined =>
      range && value !== undefined ? shareOf(value, range) : undefined;
    const share = shareFor(reading.value);
    const bands = bandsOf(scale, levelOf(reading, scale), reading.value);
    const numbers = rule.numbers(range, at + THICKNESS - 1);
    if (view.kind === 'bar') {
      // On a scale that spans zero, the bar grows from there.
      const thickness = bands.length > 0 ? 12 : 17;
      return svg`${rule.strip(0, 1, at + 2, thickness, 'track')}
        ${share === undefined ? nothing : rule.strip(shareFor(0) ?? 0, share, at + 2, thickness, 'fill')}
        ${bands.map(({ from, to, look }) => rule.strip(from, to, at + 15, 4, look))} ${numbers}`;
    }
    const mark = (
      where: number | undefined,
      across: number,
      look: string,
      d: string,
    ): SVGTemplateResult | typeof nothing =>
      where === undefined
        ? nothing
        : svg`<path class=${look} d=${d} transform="translate(${rule.point(where, across).join()}) rotate(${isTall(this.size) ? -90 : 0})" />`;
    return svg`${rule.strip(0, 1, at + 8, 11, 'track')} ${bands.map(({ from, to, look }) => rule.strip(from, to, at + 8, 11, look))}
      ${numbers} ${mark(shareFor(view.setpoint), at + 13.5, 'setpoint', 'M-5.5 0 0-5.5 5.5 0 0 5.5z')}
      ${mark(share, at + 7, 'pointer', 'M0 11V0L-4-5.5h8L0 0')}`;
  }
}
