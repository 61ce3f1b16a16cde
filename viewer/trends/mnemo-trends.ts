import { msg, str } from '@lit/localize';
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import exportIcon from 'lucide-static/icons/download.svg?raw';
import playbackIcon from 'lucide-static/icons/history.svg?raw';
import removeIcon from 'lucide-static/icons/x.svg?raw';
import { type Aggregate, AGGREGATES, lengthOfPeriod } from '../../shared/archive/periods.ts';
import { MOST_PENS } from '../../shared/bindings/widgets/kinds/trend.ts';
import type { ArchivedTag } from '../../shared/protocol/history.ts';
import { urlOf } from '../link/api.ts';
import { download, rangeFields } from '../link/history-api.ts';
import type { HostLink } from '../link/host-link.ts';
import { checkbox, choice, iconButton } from '../panels/fields.ts';
import { ask } from '../panels/mnemo-form-dialog.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { wordsOfAggregate, wordsOfLength } from '../panels/time-fields.ts';
import { cssOfPaint } from '../renderer/palette.ts';
import { controls } from '../shell/controls.ts';
import { emitter } from '../shell/events.ts';
import { lookOfPen } from '../widgets/trend/pens.ts';
import { type ChosenPen, ChosenPens } from './chosen-pens.ts';
import './mnemo-pen-search.ts';
import './mnemo-trend-figures.ts';
import './mnemo-trend-lines.ts';
import './mnemo-trend-table.ts';
import { rangeOf, type TimeWindow } from './time-window.ts';
import { windowTools } from './window-tools.ts';

const BAR_PERIODS = ['1min', '10min', '1h', '8h', '1d', 'month', 'year'];
const MOST_BARS = 400;

type Mode = 'lines' | 'bars' | 'xy' | 'table';

/** The operator's own trend: any tags over any time, as lines, bars, an XY plot or a table. */
@customElement('mnemo-trends')
export class MnemoTrends extends LitElement {
  static override styles = [
    controls,
    panelStyles,
    css`
      .pens {
        padding-top: 0;
      }
      .pen {
        display: flex;
        align-items: center;
        gap: 8px;
        padding-left: 12px;
        border-radius: var(--radius);
        background: var(--surface-soft);
      }
      .pen::before {
        content: '';
        width: 14px;
        border-top: 3px var(--line-style) var(--colour);
      }
      .chart {
        flex: 1;
        min-height: 0;
        margin: 0 12px 12px;
      }
    `,
  ];

  @property({ attribute: false }) link!: HostLink;
  /** The tags to open with, in place of those that were last shown, and where the chart is to end. */
  @property({ attribute: false }) opening:
    { readonly paths: readonly string[]; readonly end?: number } | undefined;
  @state() private window: TimeWindow = { span: 3_600_000 };
  @state() private mode: Mode = 'lines';
  @state() private fits = false;
  @state() private every = '';
  @state() private figure: Aggregate = 'mean';
  private chosen: ChosenPens | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.chosen?.close();
  }

  override willUpdate(changes: PropertyValues<this>): void {
    if (this.chosen && !changes.has('opening')) return;
    this.chosen ??= new ChosenPens(this.link, () => this.requestUpdate());
    this.window = { ...this.window, end: this.opening?.end };
    if (this.opening) this.chosen.choose(this.opening.paths.map((path) => ({ path })));
    else this.chosen.restore();
  }

  override render(): TemplateResult {
    const pens = this.chosen?.pens(this.fits) ?? [];
    const archived = pens.filter(({ tag }) => tag.isArchived);
    const modes = [
      ['lines', msg('Lines')],
      ['bars', msg('Bars')],
      ['xy', msg('XY plot')],
      ['table', msg('Table')],
    ] as const;
    return html`<div class="tools">
        ${choice<Mode>(msg('View'), this.mode, modes, (mode) => (this.mode = mode))}${this.renderChoices()}
        <span class="spacer"></span>${windowTools(this.window, this.move)}
        ${iconButton(msg('Play back from here'), playbackIcon, emitter(this, 'mnemo-play-back', rangeOf(this.window)[0]), archived.length > 0)}
        ${iconButton(msg('Export as CSV'), exportIcon, () => this.export(archived), archived.length > 0)}
      </div>
      <div class="tools pens">
        ${pens.map((pen, index) => this.renderPen(pen, index))}
        <button ?disabled=${pens.length >= MOST_PENS} @click=${this.addPen}>${msg('Add a pen')}…</button>
      </div>
      ${pens.length === 0 || (archived.length === 0 && this.mode !== 'lines') ? html`<p class="page soft">${msg('Add a pen, or right-click a value on a screen.')}</p>` : this.renderChart(pens)}`;
  }

  private readonly move = (window: TimeWindow): void => {
    this.window = window;
  };

  /** Those that give a readable number of bars, and the one that is in use. */
  private get periods(): { offered: string[]; every: string } {
    const offered = BAR_PERIODS.filter((period) => this.window.span / lengthOfPeriod(period) <= MOST_BARS);
    return {
      offered,
      every: offered.includes(this.every)
        ? this.every
        : (offered.find((period) => this.window.span / lengthOfPeriod(period) <= 60) ?? 'year'),
    };
  }

  private renderChoices(): unknown {
    if (this.mode === 'lines')
      return checkbox(msg('Fit the values'), this.fits, (fits) => (this.fits = fits));
    if (this.mode !== 'bars') return nothing;
    const { offered, every } = this.periods;
    const wordsOf = (period: string): string =>
      period === 'month'
        ? msg('Month')
        : period === 'year'
          ? msg('Year')
          : wordsOfLength(lengthOfPeriod(period));
    return html`${choice(
      msg('Figure'),
      this.figure,
      AGGREGATES.map((each) => [each, wordsOfAggregate(each)]),
      (figure) => (this.figure = figure),
    )}
    ${choice(
      msg('A bar for'),
      every,
      offered.map((period) => [period, wordsOf(period)]),
      (period) => (this.every = period),
    )}`;
  }

  private renderPen(pen: ChosenPen, index: number): TemplateResult {
    const { colour, isDashed } = lookOfPen(pen, index);
    const name = pen.reading.label;
    return html`<span
      class="pen"
      .style=${`--colour: ${cssOfPaint(colour)}; --line-style: ${isDashed ? 'dotted' : 'solid'}`}
    >
      ${name}${pen.tag.isArchived ? nothing : html`<small class="soft">${msg('not archived')}</small>`}
      ${iconButton(msg(str`Remove ${name}`), removeIcon, () => this.chosen?.choose(this.chosen.tags.toSpliced(index, 1)))}
    </span>`;
  }

  private renderChart(pens: readonly ChosenPen[]): TemplateResult {
    const { mode, window } = this;
    if (mode === 'lines')
      return html`<mnemo-trend-lines
        class="chart"
        .pens=${pens}
        .window=${window}
        .onMove=${this.move}
      ></mnemo-trend-lines>`;
    if (mode === 'table')
      return html`<mnemo-trend-table class="chart" .pens=${pens} .window=${window}></mnemo-trend-table>`;
    const options = mode === 'bars' ? { every: this.periods.every, keep: this.figure } : undefined;
    return html`<mnemo-trend-figures
      class="chart"
      .pens=${pens}
      .window=${window}
      .options=${options}
    ></mnemo-trend-figures>`;
  }

  private addPen(): void {
    const add = (tag: ArchivedTag): void => {
      this.chosen?.choose([...this.chosen.tags, tag]);
      dialog.remove();
    };
    const dialog = ask({
      title: msg('Add a pen'),
      verb: msg('Cancel'),
      fields: html`<mnemo-pen-search .onChoose=${add}></mnemo-pen-search>`,
    });
  }

  private export(pens: readonly ChosenPen[]): void {
    const query = {
      ...rangeFields(rangeOf(this.window)),
      path: pens.map(({ tag }) => tag.path),
      host: pens.map(({ tag }) => tag.host ?? ''),
    };
    download(urlOf('GET /api/history.csv', { query }));
  }
}
