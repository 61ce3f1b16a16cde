import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { Size } from '../renderer/boxes.ts';
import '../widgets/trend/mnemo-trend.ts';
import type { MnemoTrend } from '../widgets/trend/mnemo-trend.ts';
import { limitsOf, type ChosenPen } from './chosen-pens.ts';
import { panned, zoomed, type TimeWindow } from './time-window.ts';

const TICK = 250;
const LEAST_DRAG = 4;

/** A trend that a drag pans and the wheel zooms. */
@customElement('mnemo-trend-lines')
export class MnemoTrendLines extends LitElement {
  static override styles = css`
    :host {
      --mnemo-ground: var(--surface);
      --trend-button: none;
      display: grid;
      grid-template: 100% / 100%;
      cursor: grab;
      touch-action: none;
    }
  `;

  @property({ attribute: false }) pens: readonly ChosenPen[] = [];
  @property({ attribute: false }) window!: TimeWindow;
  @property({ attribute: false }) onMove: (window: TimeWindow) => void = () => undefined;
  @state() private size: Size = { width: 0, height: 0 };
  @query('mnemo-trend') private trend!: MnemoTrend;
  private timer: number | undefined;
  private drag: { readonly x: number; readonly window: TimeWindow } | undefined;

  constructor() {
    super();
    new ResizeObserver(() => (this.size = { width: this.clientWidth, height: this.clientHeight })).observe(
      this,
    );
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.timer = window.setInterval(() => this.requestUpdate(), TICK);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
  }

  override render(): TemplateResult {
    const { pens } = this;
    const view = {
      kind: 'trend',
      label: '',
      now: Date.now(),
      isPast: false,
      ...this.window,
      pens,
      limits: limitsOf(pens),
    } as const;
    return html`<mnemo-trend
      .view=${view}
      .size=${this.size}
      @pointerdown=${({ clientX }: PointerEvent) => (this.drag = { x: clientX, window: this.window })}
      @pointermove=${this.pan}
      @wheel=${this.zoom}
    ></mnemo-trend>`;
  }

  private pan({ clientX, buttons }: PointerEvent): void {
    if (buttons !== 1) this.drag = undefined;
    const { drag } = this;
    if (drag && Math.abs(drag.x - clientX) >= LEAST_DRAG)
      this.onMove(panned(drag.window, (drag.x - clientX) / this.trend.placeOf(clientX).width));
  }

  private zoom(event: WheelEvent): void {
    event.preventDefault();
    const factor = Math.exp(Math.max(-200, Math.min(200, event.deltaY)) / 400);
    this.onMove(zoomed(this.window, factor, Math.max(0, this.trend.placeOf(event.clientX).share)));
  }
}
