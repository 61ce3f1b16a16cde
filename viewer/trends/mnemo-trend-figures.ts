import { msg } from '@lit/localize';
import { css, html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import uPlot from 'uplot';
import type { Aggregate } from '../../shared/archive/periods.ts';
import { writePlainly } from '../../shared/grammar/notation.ts';
import type { PeriodFigures } from '../../shared/protocol/history.ts';
import { wordsOfTime } from '../alarms/words.ts';
import { locale } from '../language/locale.ts';
import { fetchFigures, type TimeRange } from '../link/history-api.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { colourAt, shownPalette } from '../renderer/palette.ts';
import { ChangeController } from '../shell/change-controller.ts';
import { controls } from '../shell/controls.ts';
import { lookOfPen } from '../widgets/trend/pens.ts';
import { timeTicks } from '../widgets/trend/plot.ts';
import { ArchiveView } from './archive-view.ts';
import type { ChosenPen } from './chosen-pens.ts';
import type { FigurePlot } from './mnemo-figure-plot.ts';
import './mnemo-figure-plot.ts';

/** An XY plot pairs its pens' values at so many moments. */
const MOMENTS = 1000;
const FONT = '12px "Inter Variable", system-ui, sans-serif';
const AXIS: uPlot.Axis = {
  font: FONT,
  labelFont: FONT,
  stroke: (plot) => getComputedStyle(plot.root).getPropertyValue('--ink-soft'),
  grid: { stroke: 'rgb(128 134 142 / 22%)', width: 1 },
  ticks: { show: false },
};
const COMMON = { ms: 1, cursor: { y: false, drag: { x: false } } } as const;

const plainly = (value: number | null): string =>
  value === null ? '–' : writePlainly(Number(value.toPrecision(6)), locale.notation);
const NUMBERS: uPlot.Axis = { ...AXIS, values: (_plot, ticks) => ticks.map(plainly) };
const nameOf = ({ reading: { label, unit } }: ChosenPen): string => (unit ? `${label}, ${unit}` : label);

function seriesOf(pen: ChosenPen, colour?: string): uPlot.Series {
  return {
    label: nameOf(pen),
    stroke: colour,
    fill: colour,
    value: (_plot, value: number | null) => plainly(value),
  };
}

/** With the option `every`, a bar for each period. Without it, the other pens against the first. */
@customElement('mnemo-trend-figures')
export class MnemoTrendFigures extends ArchiveView<PeriodFigures[][]> {
  static override styles = [
    controls,
    panelStyles,
    css`
      :host {
        overflow: hidden auto;
      }
    `,
  ];

  constructor() {
    super();
    new ChangeController(this, () => shownPalette);
  }

  protected fetch(pens: readonly ChosenPen[], range: TimeRange): Promise<PeriodFigures[][]> {
    return Promise.all(
      pens.map(({ tag }) =>
        fetchFigures(tag, range, this.options ?? { slices: String(MOMENTS), keep: 'current' }),
      ),
    );
  }

  protected draw(figures: PeriodFigures[][], pens: readonly ChosenPen[]): unknown {
    const [first] = pens;
    if (!first || (!this.options && pens.length < 2))
      return html`<p class="page soft">${msg('An XY plot needs two archived pens. The first is its X.')}</p>`;
    const plotOf = (pen: ChosenPen, index: number): FigurePlot[] => {
      const colour = colourAt(this, lookOfPen(pen, this.pens.indexOf(pen)).colour);
      if (this.options) return [bars(pen, colour, figures[index] ?? [], this.options.keep as Aggregate)];
      return index === 0 ? [] : [scatter([first, pen], colour, figures[0] ?? [], figures[index] ?? [])];
    };
    return guard([figures, shownPalette.theme, shownPalette.colours], () =>
      pens.flatMap(plotOf).map((plot) => html`<mnemo-figure-plot .plot=${plot}></mnemo-figure-plot>`),
    );
  }
}

function bars(
  pen: ChosenPen,
  colour: string,
  periods: readonly PeriodFigures[],
  figure: Aggregate,
): FigurePlot {
  const from = Date.parse(periods[0]?.from ?? '');
  const to = Date.parse(periods.at(-1)?.to ?? '');
  const wordsOfPeriod = (period?: PeriodFigures): string =>
    period ? `${wordsOfTime(period.from)} – ${wordsOfTime(period.to, true)}` : '–';
  return {
    label: nameOf(pen),
    data: [
      periods.map((period) => (Date.parse(period.from) + Date.parse(period.to)) / 2),
      periods.map((period) => period[figure]),
    ],
    options: {
      ...COMMON,
      scales: {
        x: { range: [from, to] },
        y: {
          range: (_plot, min: number | null, max: number | null) =>
            uPlot.rangeNum(Math.min(0, min ?? 0), Math.max(0, max ?? 1), 0.1, true),
        },
      },
      axes: [
        { ...AXIS, size: 28, space: 124, values: (_plot, ticks) => timeTicks(ticks, to - from) },
        NUMBERS,
      ],
      series: [
        {
          label: msg('Period'),
          value: (_plot, _time, _series, index) => wordsOfPeriod(periods[index ?? -1]),
        },
        {
          ...seriesOf(pen, colour),
          width: 0,
          paths: uPlot.paths.bars?.({ size: [0.85, 120] }),
          points: { show: false },
        },
      ],
    },
  };
}

function scatter(
  [across, up]: readonly [ChosenPen, ChosenPen],
  colour: string,
  xs: readonly PeriodFigures[],
  ys: readonly PeriodFigures[],
): FigurePlot {
  const pairs = xs
    .flatMap(({ current: x }, index) => {
      const y = ys[index]?.current ?? null;
      return x === null || y === null ? [] : [[x, y] as const];
    })
    .sort(([a], [b]) => a - b);
  return {
    label: nameOf(up),
    data: [pairs.map(([x]) => x), pairs.map(([, y]) => y)],
    options: {
      ...COMMON,
      scales: {
        x: {
          time: false,
          range: (_plot, min: number | null, max: number | null) =>
            uPlot.rangeNum(min ?? 0, max ?? 1, 0.05, true),
        },
      },
      axes: [
        { ...NUMBERS, size: 28, label: nameOf(across) },
        { ...NUMBERS, label: nameOf(up) },
      ],
      series: [
        seriesOf(across),
        { ...seriesOf(up, colour), paths: () => null, points: { show: true, size: 5, fill: colour } },
      ],
    },
  };
}
