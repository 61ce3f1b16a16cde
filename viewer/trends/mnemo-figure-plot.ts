import { css, html, LitElement, unsafeCSS, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import uPlot from 'uplot';
import plotRules from 'uplot/dist/uPlot.min.css?inline';

const LEGEND_HEIGHT = 30;

export interface FigurePlot {
  readonly label: string;
  readonly options: Omit<uPlot.Options, 'width' | 'height'>;
  readonly data: uPlot.AlignedData;
}

/** A plot that fills its box, with the values under the cursor below it. */
@customElement('mnemo-figure-plot')
export class MnemoFigurePlot extends LitElement {
  static override styles = [
    unsafeCSS(plotRules),
    css`
      :host {
        position: relative;
        flex: 1 0 180px;
      }
      [role='img'] {
        position: absolute;
        inset: 0;
      }
      .uplot {
        font: inherit;
      }
    `,
  ];

  @property({ attribute: false }) plot!: FigurePlot;
  @query('div') private holder!: HTMLElement;
  private chart: uPlot | undefined;

  constructor() {
    super();
    new ResizeObserver(() => this.requestUpdate()).observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.chart?.destroy();
  }

  override render(): TemplateResult {
    return html`<div role="img" aria-label=${this.plot.label}></div>`;
  }

  override updated(): void {
    const { options, data } = this.plot;
    this.chart?.destroy();
    this.chart = this.isConnected
      ? new uPlot(
          { ...options, width: this.clientWidth, height: this.clientHeight - LEGEND_HEIGHT },
          data,
          this.holder,
        )
      : undefined;
  }
}
