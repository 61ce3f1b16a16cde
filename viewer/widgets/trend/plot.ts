import uPlot from 'uplot';
import { writePlainly } from '../../../shared/bindings/evaluate-dynamic.ts';
import type { Pen, WidgetView } from '../../../shared/bindings/widgets/views.ts';
import { locale } from '../../language/locale.ts';
import type { Size } from '../../renderer/boxes.ts';

type View = WidgetView<'trend'>;

/** None is an alarm's colour, and from the fifth on the line differs too. */
const PEN_COLOURS = ['#1d5fd1', '#12805c', '#7a4fbf', '#8a5a2b'];
const LIMIT_COLOURS = { normal: '#6b737d', warning: '#a87900', alarm: '#c81e1e' };
// eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- uPlot's enum exists only in its types.
const [RIGHT, LEFT]: uPlot.Axis.Side[] = [1, 3];
const FONT = '"Inter Variable", system-ui, sans-serif';

export function lookOfPen({ colour }: Pen, index: number): { colour: string; isDashed: boolean } {
  return {
    colour: colour ?? PEN_COLOURS[index % PEN_COLOURS.length] ?? '',
    isDashed: colour === undefined && index >= PEN_COLOURS.length,
  };
}

/** Pens with the same unit and ends share a scale, which is named after the first of them. */
export function scalesOf(pens: readonly Pen[]): string[] {
  const keys = pens.map(({ min, max, reading }) =>
    JSON.stringify([min, max, reading.unit, reading.isDiscrete]),
  );
  return keys.map((key) => `pen${keys.indexOf(key)}`);
}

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
  const { pens, span } = view();
  const scales = scalesOf(pens);
  const firsts = pens.flatMap((pen, index) =>
    scales[index] === `pen${index}` ? [{ pen, index, scale: `pen${index}` }] : [],
  );
  const axis = { font: `${12 * zoom}px ${FONT}`, gap: 3 * zoom, ticks: { show: false } };
  const grid = { stroke: 'rgb(128 134 142 / 22%)', width: zoom };
  const times = new Intl.DateTimeFormat(locale.name, {
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
    ...(span < 600_000 && { second: '2-digit' }),
    ...(span > 86_400_000 && { weekday: 'short' }),
  });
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
        x: { range: () => [view().now - span, view().now] },
        ...Object.fromEntries(firsts.map(({ index, scale }) => [scale, { range: rangeOfPen(view, index) }])),
      },
      axes: [
        {
          ...axis,
          grid,
          stroke: ink,
          size: 20 * zoom,
          space: 84 * zoom,
          // The last would be cut off by the edge.
          values: (plot, ticks) =>
            ticks.map((time) =>
              drawn.length === 1 && plot.valToPos(view().now, 'x') - plot.valToPos(time, 'x') < 16 * zoom
                ? ''
                : times.format(time),
            ),
        },
        ...drawn.map(({ pen, index, scale }, place): uPlot.Axis => ({
          ...axis,
          scale,
          side: place % 2 === 0 ? LEFT : RIGHT,
          grid: { ...grid, show: place === 0 },
          stroke:
            firsts.length > 1 && scales.lastIndexOf(scale) === index ? lookOfPen(pen, index).colour : ink,
          space: 32 * zoom,
          size: (_plot, texts: string[] | null) =>
            (8 + Math.max(14, ...(texts ?? []).map((text) => 7.5 * text.length))) * zoom,
          values: (_plot, ticks) => ticks.map((value) => writePlainly(value, locale.notation)),
        })),
      ],
      series: [
        {},
        ...pens.map((pen, index): uPlot.Series => {
          const { colour, isDashed } = lookOfPen(pen, index);
          return {
            scale: scales[index],
            stroke: colour,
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
    ctx.strokeStyle = ctx.fillStyle = LIMIT_COLOURS[level];
    ctx.stroke(new Path2D(`M${bbox.left} ${y}h${bbox.width}`));
    const hasRoomAbove = y - bbox.top > 14 * pixel;
    ctx.textBaseline = hasRoomAbove ? 'bottom' : 'top';
    ctx.fillText(label, bbox.left + 4 * pixel, y + (hasRoomAbove ? -2 : 3) * pixel);
  }
  ctx.restore();
}
