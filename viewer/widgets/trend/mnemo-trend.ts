import { css, html, nothing, unsafeCSS, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import uPlot from 'uplot';
import plotRules from 'uplot/dist/uPlot.min.css?inline';
import { UNKNOWN_TEXT } from '../../../shared/bindings/appearance.ts';
import type { Pen, WidgetView } from '../../../shared/bindings/widgets/views.ts';
import { locale } from '../../language/locale.ts';
import type { Size } from '../../renderer/boxes.ts';
import { renderReading, WidgetElement, widgetStyles } from '../widget-element.ts';
import { createPlot, lookOfPen, scalesOf } from './plot.ts';
import { Trace } from './trace.ts';

/** The lines move on by about a pixel at a time, but no more often than the first and no less than the second. */
const REDRAW_PERIODS = [200, 1000] as const;
const FINGER_CURSOR_TIME = 4000;
const MOST_PIXELS = 4_000_000;

/** Records its pens for as long as it is on show. Under the cursor, the legend shows the values of that moment. */
@customElement('mnemo-trend')
export class MnemoTrend extends WidgetElement<'trend'> {
  static override styles = [
    unsafeCSS(plotRules),
    widgetStyles,
    css`
      :host {
        --digits: 14px;
      }
      .legend {
        display: flex;
        flex: none;
        flex-wrap: wrap;
        align-items: baseline;
        gap: 0 14px;
        line-height: 20px;
      }
      .title {
        margin-right: auto;
        color: var(--ink);
        font-weight: 600;
      }
      .pen::before {
        content: '';
        display: inline-block;
        width: 14px;
        margin-right: 5px;
        border-top: 3px var(--line) var(--colour);
        vertical-align: middle;
      }
      .room {
        position: relative;
        flex: 1;
        min-height: 0;
      }
      .plot {
        position: absolute;
        transform-origin: 0 0;
        pointer-events: none;
      }
      time {
        position: absolute;
        z-index: 1;
        bottom: 0;
        left: 50%;
        padding: 1px 8px;
        border-radius: 3px;
        background: var(--ink);
        color: var(--ground);
        font-size: 12px;
        transform: translateX(-50%);
        pointer-events: none;
      }
      .u-hz .u-cursor-x {
        border-right: 2px solid var(--ink);
      }
    `,
  ];

  @state() private cursor: number | undefined;
  @query('.plot') private holder!: HTMLElement;
  private traces: Trace[] = [];
  private plot: { readonly chart: uPlot; readonly setting: string } | undefined;
  private drawnAt = 0;
  private cursorTimer: number | undefined;
  private frame: number | undefined;

  leastSize(): Size {
    return { width: 240, height: 128 };
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.plot?.chart.destroy();
    this.plot = undefined;
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('view') || !this.view) return;
    const { pens, span, now } = this.view;
    for (const [index, { reading }] of pens.entries())
      (this.traces[index] ??= new Trace(span)).add(now, reading.good ? (reading.value ?? null) : null);

    const period = Math.min(REDRAW_PERIODS[1], Math.max(REDRAW_PERIODS[0], span / this.size.width));
    if (Math.abs(now - this.drawnAt) < period - 20) return;
    this.drawnAt = now;
    // It measures, so it waits until all of this change has been written to the page.
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      if (this.view && this.isConnected) this.redraw(this.view);
    });
  }

  protected draw({ label, pens }: WidgetView<'trend'>): TemplateResult {
    return html`<div class="legend">
        ${label ? html`<span class="title label">${label}</span>` : nothing}
        ${pens.map((pen, index) => this.renderPen(pen, index))}
      </div>
      <div
        class="room"
        @pointerdown=${this.pointAt}
        @pointermove=${this.pointAt}
        @pointerleave=${this.pointAt}
      >
        <div class="plot"></div>
        ${this.cursor === undefined ? nothing : html`<time>${new Date(this.cursor).toLocaleString(locale.name, { hourCycle: 'h23' })}</time>`}
      </div>`;
  }

  private renderPen(pen: Pen, index: number): TemplateResult {
    const { reading } = pen;
    const { colour, isDashed } = lookOfPen(pen, index);
    const past = this.cursor === undefined ? undefined : (this.traces[index]?.valueAt(this.cursor) ?? null);
    const text = past === undefined ? reading.text : past === null ? UNKNOWN_TEXT : reading.write(past);
    const isGood = past === undefined ? reading.good : past !== null;
    return html`<span
      class="pen label"
      data-quality=${isGood ? nothing : 'bad'}
      .style=${`--colour: ${colour}; --line: ${isDashed ? 'dotted' : 'solid'}`}
      >${reading.label} ${renderReading({ text, unit: reading.unit })}</span
    >`;
  }

  /** The plot's own cursor knows neither fingers nor scaling. That of a finger stays a while, so that it can be read. */
  private pointAt({ type, pointerType, clientX }: PointerEvent): void {
    const chart = this.plot?.chart;
    if (!chart) return;
    const { x, width } = chart.over.getBoundingClientRect();
    const share = type === 'pointerleave' && pointerType === 'mouse' ? -1 : (clientX - x) / width;
    chart.setCursor({ left: share < 0 || share > 1 ? -10 : share * chart.over.clientWidth, top: 0 });
    clearTimeout(this.cursorTimer);
    if (type === 'pointerleave')
      this.cursorTimer = window.setTimeout(
        () => this.plot?.chart.setCursor({ left: -10, top: 0 }),
        FINGER_CURSOR_TIME,
      );
  }

  private redraw(view: WidgetView<'trend'>): void {
    const room = this.holder.parentElement;
    if (!room?.clientWidth || room.clientHeight < 24) return;
    const size = { width: room.clientWidth, height: room.clientHeight };
    // It is drawn finer than the screen, because it seldom lies on whole pixels.
    const wanted = (room.getBoundingClientRect().width / size.width) * Math.max(1, 2 / devicePixelRatio);
    const zoom = Number(
      Math.min(wanted, Math.sqrt(MOST_PIXELS / size.width / size.height) / devicePixelRatio).toFixed(3),
    );
    const setting = JSON.stringify([
      size,
      zoom,
      scalesOf(view.pens),
      view.pens.map(({ reading }) => reading.isDiscrete),
    ]);
    if (this.plot?.setting !== setting) {
      this.plot?.chart.destroy();
      this.holder.style.transform = `scale(${1 / zoom})`;
      const chart = createPlot(this.holder, {
        size,
        zoom,
        ink: getComputedStyle(this).color,
        view: () => this.view ?? view,
        onCursor: (time) => (this.cursor = time),
      });
      this.plot = { chart, setting };
    }
    const tables = this.traces.map(({ points }, index): uPlot.AlignedData => {
      // A pen that is off its scale runs along the edge, where a gap would mean bad quality.
      const { min = -Infinity, max = Infinity } = view.pens[index] ?? {};
      return [
        points.map(([time]) => time),
        points.map(([, value]) => (value === null ? null : Math.min(max, Math.max(min, value)))),
      ];
    });
    this.plot.chart.setData(uPlot.join(tables));
  }
}
