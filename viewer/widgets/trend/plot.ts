import uPlot from 'uplot';
import { DAY } from '../../../shared/archive/periods.ts';
import type { WidgetView } from '../../../shared/bindings/widgets/registry.ts';
import { writePlainly } from '../../../shared/grammar/notation.ts';
import { locale, timeFormat } from '../../language/locale.ts';
import type { Size } from '../../renderer/boxes.ts';
import { colourAt } from '../../renderer/palette.ts';
import { lookOfPen, scalesOf } from './pens.ts';
import type { TracePoint } from './trace.ts';

type View = WidgetView<'trend'>;

const LIMIT_COLOURS = { normal: '#6b737d', warning: '#a87900', alarm: 'var(--alarm-high)' };
/* eslint-disable @typescript-eslint/no-unsafe-enum-assignment -- uPlot's enum exists only in its types. */
const RIGHT: uPlot.Axis.Side = 1;
const LEFT: uPlot.Axis.Side = 3;
/* eslint-enable @typescript-eslint/no-unsafe-enum-assignment */
const FONT = '"Inter Variable", system-ui, sans-serif';

export interface PlotSetting {
  readonly size: Size;
  /** The plot's pixels in one of the widget's. */
  readonly zoom: number;
  readonly ink: string;
  readonly view: () => View;
  readonly onCursor: (time: number | undefined) => void;
}

export function createPlot(holder: HTMLElement, setting: PlotSetting): uPlot {
  const { size, zoom, ink, view, onCursor } = setting;
  const { pens } = view();
  const end = (): number => view().end ?? view().now;
  const scales = scalesOf(pens);
  const firsts = pens.flatMap((pen, index) =>
    scales[index] === `pen${index}` ? [{ pen, index, scale: `pen${index}` }] : [],
  );
  const axis = { font: `${12 * zoom}px ${FONT}`, gap: 3 * zoom, ticks: { show: false } };
  const grid = { stroke: 'rgb(128 134 142 / 22%)', width: zoom };
  // The scales of the first pens are drawn for as long as they leave most of the width to the lines.
  const drawn = firsts
    .filter(({ pen }) => !pen.reading.isDiscrete || firsts.length === 1)
    .slice(0, Math.max(1, Math.floor(size.width / 150)));

  return new uPlot(
    {
      width: size.width * zoom,
      height: size.height * zoom,
      ms: 1,
      padding: [8 * zoom, drawn.length > 1 ? 0 : 12 * zoom, 0, 0],
      legend: { show: false },
      select: { show: false, left: 0, top: 0, width: 0, height: 0 },
      cursor: {
        y: false,
        points: { show: false },
      },
      scales: {
        x: { range: () => [end() - view().span, end()] },
        ...Object.fromEntries(firsts.map(({ index, scale }) => [scale, { range: rangeOfPen(view, index) }])),
      },
      axes: [
        {
          ...axis,
          grid,
          stroke: ink,
          size: 20 * zoom,
          space: () => (view().span > DAY ? 124 : 84) * zoom,
          // The last would be cut off by the edge.
          values: (plot, ticks) =>
            timeTicks(ticks, view().span).map((text, index) =>
              drawn.length === 1 &&
              plot.valToPos(end(), 'x') - plot.valToPos(ticks[index] ?? 0, 'x') < 16 * zoom
                ? ''
                : text,
            ),
        },
        ...drawn.map(({ pen, index, scale }, place): uPlot.Axis => ({
          ...axis,
          scale,
          side: place % 2 === 0 ? LEFT : RIGHT,
          grid: { ...grid, show: place === 0 },
          stroke:
            firsts.length > 1 && scales.lastIndexOf(scale) === index
              ? colourAt(holder, lookOfPen(pen, index).colour)
              : ink,
          space: 32 * zoom,
          size: (_plot, texts: string[] | null) =>
            (8 + Math.max(14, ...(texts ?? []).map((text) => 7.5 * text.length))) * zoom,
          ...(pen.reading.isDiscrete && { incrs: [1, 2, 5, 10, 20, 50, 100, 1000] }),
          values: (_plot, ticks) =>
            ticks.map((value) =>
              pen.reading.isDiscrete ? pen.reading.write(value) : writePlainly(value, locale.notation),
            ),
        })),
      ],
      series: [
        {},
        ...pens.map((pen, index): uPlot.Series => {
          const { colour, isDashed } = lookOfPen(pen, index);
          return {
            scale: scales[index],
            stroke: colourAt(holder, colour),
            width: 1.6 * zoom,
            dash: isDashed ? [6, 3].map((length) => length * zoom * devicePixelRatio) : undefined,
            points: { show: false },
            ...(pen.reading.isDiscrete && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
          };
        }),
      ],
      hooks: {
        draw: [(plot) => drawLimits(plot, view(), zoom * devicePixelRatio)],
        setCursor: [
          (plot) =>
            onCursor((plot.cursor.left ?? -1) < 0 ? undefined : plot.posToVal(plot.cursor.left ?? 0, 'x')),
        ],
      },
    },
    [[], ...pens.map(() => [])],
    holder,
  );
}

export function timeTicks(ticks: readonly number[], span: number): string[] {
  const format = timeFormat({
    ...(span < 10 * DAY && { hour: '2-digit', minute: '2-digit' }),
    ...(span < 1_200_000 && { second: '2-digit' }),
    ...(span > DAY && { month: 'short', day: 'numeric' }),
  });
  return ticks.map((time) => format.format(time));
}

export function drawLines(plot: uPlot, pens: View['pens'], lines: readonly (readonly TracePoint[])[]): void {
  const tables = lines.map((points, index): uPlot.AlignedData => {
    // A pen that is off its scale runs along the edge, where a gap would mean bad quality.
    const { min = -Infinity, max = Infinity } = pens[index] ?? {};
    return [
      points.map(([time]) => time),
      points.map(([, value]) => (value === null ? null : Math.min(max, Math.max(min, value)))),
    ];
  });
  plot.setData(uPlot.join(tables));
}

/** An end that the pen leaves open follows its values and its limits. */
function rangeOfPen(view: () => View, index: number): uPlot.Range.Function {
  return (_plot, least: number | null, greatest: number | null) => {
    const { pens, limits } = view();
    const scales = scalesOf(pens);
    const { min, max, reading } = pens[index] ?? {};
    const limitValues = limits.filter(({ pen }) => scales[pen] === scales[index]).map(({ value }) => value);
    const seen = [least ?? [], greatest ?? [], limitValues, reading?.isDiscrete ? [0, 1] : []].flat();
    const [low, high] = seen.length > 0 ? [Math.min(...seen), Math.max(...seen)] : [0, 1];
    const open = reading?.isDiscrete ? [low - 0.1, high + 0.1] : uPlot.rangeNum(low, high, 0.1, true);
    return [min ?? open[0] ?? 0, max ?? open[1] ?? 1];
  };
}

function drawLimits(plot: uPlot, { pens, limits }: View, pixel: number): void {
  const { ctx, bbox } = plot;
  const scales = scalesOf(pens);
  ctx.save();
  ctx.lineWidth = pixel;
  ctx.setLineDash([5 * pixel, 4 * pixel]);
  ctx.font = `${12 * pixel}px ${FONT}`;
  ctx.textAlign = 'left';
  for (const { value, label, level, pen } of limits) {
    const y = plot.valToPos(value, scales[pen] ?? '', true);
    if (!(y >= bbox.top && y <= bbox.top + bbox.height)) continue;
    ctx.strokeStyle = ctx.fillStyle = colourAt(plot.root, LIMIT_COLOURS[level]);
    ctx.stroke(new Path2D(`M${bbox.left} ${y}h${bbox.width}`));
    const hasRoomAbove = y - bbox.top > 14 * pixel;
    ctx.textBaseline = hasRoomAbove ? 'bottom' : 'top';
    ctx.fillText(label, bbox.left + 4 * pixel, y + (hasRoomAbove ? -2 : 3) * pixel);
  }
  ctx.restore();
}
