import { msg } from '@lit/localize';
import { css, html, nothing, type PropertyValues, type TemplateResult, unsafeCSS } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import expandIcon from 'lucide-static/icons/maximize-2.svg?raw';
import type uPlot from 'uplot';
import plotRules from 'uplot/dist/uPlot.min.css?inline';
import type { Pen } from '../../../shared/bindings/widgets/kinds/trend.ts';
import type { WidgetView } from '../../../shared/bindings/widgets/registry.ts';
import { DATE_AND_TIME, UNKNOWN_TEXT } from '../../../shared/grammar/notation.ts';
import { timeFormat } from '../../language/locale.ts';
import type { Size } from '../../renderer/boxes.ts';
import { cssOfPaint, shownPalette } from '../../renderer/palette.ts';
import { emitter } from '../../shell/events.ts';
import { icon } from '../../shell/icon.ts';
import { LEAST_TREND_SIZE, renderReading, WidgetElement, widgetStyles } from '../widget-element.ts';
import { PenLine } from './pen-line.ts';
import { lookOfPen, scalesOf } from './pens.ts';
import { createPlot, drawLines } from './plot.ts';
import type { TracePoint } from './trace.ts';

/** The lines move on by about a pixel at a time, but no more often than the first and no less than the second. */
const REDRAW_PERIODS = [200, 1000] as const;
const FINGER_CURSOR_TIME = 4000;
/** Another host's line is some seconds behind. */
const LONGEST_LAG = 20_000;
const MOST_PIXELS = 4_000_000;

/** Shows its pens' past, and goes on with their live values. Under the cursor, the legend shows the values of that moment. */
@customElement('mnemo-trend')
export class MnemoTrend extends WidgetElement<'trend'> {
  static override styles = [
    unsafeCSS(plotRules),
    widgetStyles,
    css`
      :host {
        --digits: 14px;
        position: relative;
      }
      .legend {
        display: flex;
        flex: none;
        flex-wrap: wrap;
        align-items: baseline;
        gap: 0 14px;
        margin-right: 22px;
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
        padding: 1px 8px;
        border-radius: 3px;
        background: var(--ink);
        color: var(--ground);
        font-size: 12px;
        transform: translateX(-50%);
        pointer-events: none;
      }
      .trouble {
        position: absolute;
        z-index: 1;
        inset: 8px 48px auto;
        color: var(--ink);
        text-align: center;
        white-space: normal;
      }
      button {
        display: var(--trend-button, none);
        position: absolute;
        z-index: 1;
        top: 0;
        right: 0;
        padding: 8px 10px 20px 18px;
      }
      button svg {
        width: 16px;
        height: 16px;
      }
      .u-hz .u-cursor-x {
        border-right: 2px solid var(--ink);
      }
    `,
  ];

  @state() private cursor: number | undefined;
  private cursorShare = 0;
  @state() private trouble = '';
  @query('.plot') private holder!: HTMLElement;
  private lines = new Map<string, PenLine>();
  @state() private drawn: readonly (readonly TracePoint[])[] = [];
  private plot: { readonly chart: uPlot; readonly setting: string } | undefined;
  private drawnAt = 0;
  private cursorTimer: number | undefined;
  private frame: number | undefined;
  /** A canvas does not follow CSS variables. */
  private readonly recolour = (): void => {
    this.dropPlot();
    this.redrawSoon();
  };

  leastSize(): Size {
    return LEAST_TREND_SIZE;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    shownPalette.addEventListener('change', this.recolour);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    shownPalette.removeEventListener('change', this.recolour);
    this.dropPlot();
  }

  private dropPlot(): void {
    this.plot?.chart.destroy();
    this.plot = undefined;
  }

  /** Where a point of the page lies along the time axis, from 0 to 1, and how wide that axis is there. */
  placeOf(clientX: number): { share: number; width: number } {
    const { x, width } = (this.plot?.chart.over ?? this).getBoundingClientRect();
    return { share: (clientX - x) / width, width };
  }

  override willUpdate(changed: PropertyValues<this>): void {
    const { view } = this;
    if (!view || !(changed.has('view') || changed.has('size'))) return;
    const keys = view.pens.map(({ tag }, index) =>
      JSON.stringify([
        tag ?? index,
        view.pens.slice(0, index).filter((pen) => pen.tag?.path === tag?.path).length,
      ]),
    );
    const isNew = keys.join() !== [...this.lines.keys()].join();
    if (isNew)
      this.lines = new Map(
        keys.map((key) => [key, this.lines.get(key) ?? new PenLine(() => this.redrawSoon())]),
      );
    const lines = [...this.lines.values()];
    for (const [index, pen] of view.pens.entries()) lines[index]?.follow(pen, view, this.size.width);

    const before = changed.get('view');
    const hasMoved =
      isNew ||
      changed.has('size') ||
      before?.end !== view.end ||
      before?.span !== view.span ||
      (view.isPast && before.now !== view.now);
    const period = Math.min(REDRAW_PERIODS[1], Math.max(REDRAW_PERIODS[0], view.span / this.size.width));
    if (hasMoved || Math.abs(view.now - this.drawnAt) >= period - 20) this.redrawSoon();
  }

  /** It measures, so it waits until all of this change has been written to the page. */
  private redrawSoon(): void {
    this.drawnAt = this.view?.now ?? 0;
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.trouble = [...this.lines.values()].find((line) => line.trouble)?.trouble ?? '';
      if (this.view && this.isConnected) this.redraw(this.view);
    });
  }

  protected draw({ label, pens }: WidgetView<'trend'>): TemplateResult {
    const paths = pens.flatMap(({ tag }) => tag?.path ?? []);
    return html`<div class="legend">
        ${label ? html`<span class="title label">${label}</span>` : nothing}
        ${pens.map((pen, index) => this.renderPen(pen, index))}
      </div>
      ${paths.length > 0 ? html`<button aria-label=${msg('Open in Trends')} title=${msg('Open in Trends')} @pointerdown=${(event: Event) => event.stopPropagation()} @click=${emitter(this, 'mnemo-open-trend', paths)}>${icon(expandIcon)}</button>` : nothing}
      <div
        class="room"
        @pointerdown=${this.pointAt}
        @pointermove=${this.pointAt}
        @pointerleave=${this.pointAt}
      >
        <div class="plot"></div>
        ${this.trouble ? html`<span class="trouble" role="status">${this.trouble}</span>` : nothing}
        ${this.cursor === undefined ? nothing : html`<time .style=${`left: clamp(70px, ${this.cursorShare * 100}%, 100% - 70px)`}>${timeFormat(DATE_AND_TIME).format(this.cursor)}</time>`}
      </div>`;
  }

  private renderPen(pen: Pen, index: number): TemplateResult {
    const { reading } = pen;
    const { colour, isDashed } = lookOfPen(pen, index);
    // The present value would not be that of a chart which ends earlier, and another host's is known only from its line.
    const time = this.cursor ?? this.view?.end ?? (pen.tag?.host === undefined ? undefined : Infinity);
    const past = time === undefined ? undefined : valueAt(this.drawn[index] ?? [], time);
    const text = past === undefined ? reading.text : past === null ? UNKNOWN_TEXT : reading.write(past);
    const isGood = past === undefined ? reading.good : past !== null;
    return html`<span
      class="pen label"
      data-quality=${isGood ? nothing : 'bad'}
      .style=${`--colour: ${cssOfPaint(colour)}; --line: ${isDashed ? 'dotted' : 'solid'}`}
      >${reading.label} ${renderReading({ text, unit: reading.unit })}</span
    >`;
  }

  /** The plot's own cursor knows neither fingers nor scaling. That of a finger stays a while, so that it can be read. */
  private pointAt({ type, pointerType, clientX }: PointerEvent): void {
    const chart = this.plot?.chart;
    if (!chart) return;
    const share = type === 'pointerleave' && pointerType === 'mouse' ? -1 : this.placeOf(clientX).share;
    chart.setCursor({ left: share < 0 || share > 1 ? -10 : share * chart.over.clientWidth, top: 0 });
    const room = (this.holder.parentElement ?? this).getBoundingClientRect();
    this.cursorShare = (clientX - room.x) / room.width;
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
    this.drawn = Array.from(this.lines.values(), (line) => line.pointsUpTo(view.end ?? view.now));
    drawLines(this.plot.chart, view.pens, this.drawn);
  }
}

/** A line that has ended long before has no value then. */
function valueAt(points: readonly TracePoint[], time: number): number | null {
  const [end = 0] = points.at(-1) ?? [];
  return Math.min(time, Date.now()) - end > LONGEST_LAG
    ? null
    : (points.findLast(([at]) => at <= time)?.[1] ?? null);
}
