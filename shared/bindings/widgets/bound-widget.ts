import { parseDuration } from '../../model/duration.ts';
import type { Appearance } from '../appearance.ts';
import type { Binder } from '../bound-expression.ts';
import type { Markup, Widget } from '../markup.ts';
import type { Moment } from '../moment.ts';
import { isOwnPath } from '../scope.ts';
import { bindInput } from './bound-inputs.ts';
import { bindNumber, bindReading, bindScale, type BoundWidget, describer, type Look } from './readings.ts';
import type { Reading, WidgetView } from './views.ts';

const USUAL_SPAN = 600_000;

export function bindWidget(widget: Widget, binder: Binder): BoundWidget {
  switch (widget.kind) {
    case 'gauge':
    case 'bar':
    case 'indicator':
      return { look: bindMeter(widget, binder) };
    case 'bar-chart':
      return { look: bindBarChart(widget, binder) };
    case 'clock':
      binder.usesClock = true;
      return { look: ({ now }) => ({ kind: 'clock', now, show: widget.show ?? 'both', zone: widget.zone }) };
    case 'trend':
      binder.usesClock = true;
      return { look: bindTrend(widget, binder) };
    case 'alarm-list':
    case 'journal':
      return { look: bindRecords(widget, binder) };
    default:
      return bindInput(widget, binder);
  }
}

/** Without `under`, it is about the object of its scope. */
function bindRecords(widget: Markup<'alarm-list' | 'journal'>, binder: Binder): Look<WidgetView> {
  const objectOf = binder.watch(widget.under ? binder.resolve(widget.under) : binder.scope.path);
  return (_moment, appearance) => {
    const description = objectOf()?.description;
    const filter = { under: description?.link ?? description?.path, severities: widget.severity ?? '' };
    appearance.bad ||= !description;
    return widget.kind === 'journal'
      ? { kind: widget.kind, ...filter, show: widget.show ?? 'all', last: widget.last }
      : { kind: widget.kind, ...filter, show: widget.show ?? 'all' };
  };
}

function bindMeter(widget: Markup<'gauge' | 'bar' | 'indicator'>, binder: Binder): Look<WidgetView> {
  const reading = bindReading(widget.of, widget, binder);
  const scale = bindScale(widget.of, widget, widget.parts, binder);
  const setpoint = bindNumber(widget.kind === 'indicator' ? widget.setpoint : undefined, binder);
  return (...at) => ({
    kind: widget.kind,
    reading: reading(...at),
    scale: scale(...at),
    setpoint: setpoint(...at),
  });
}

function bindBarChart(widget: Markup<'bar-chart'>, binder: Binder): Look<WidgetView> {
  const series = widget.parts.filter((part) => part.kind === 'series');
  const bands = widget.parts.filter((part) => part.kind === 'band');
  const readings = series.map(({ of, label }) => bindReading(of, { ...widget, label }, binder));
  const scale = bindScale(series[0]?.of ?? { kind: 'literal', value: 0 }, widget, bands, binder);
  return (moment, appearance) => ({
    kind: 'bar-chart',
    label: widget.label ?? '',
    readings: readApart(readings, moment, appearance),
    scale: scale(moment, appearance),
  });
}

/** One bad value must not grey the others, or hide their alarms. It is marked in its own place. */
function readApart(readings: readonly Look<Reading>[], moment: Moment, appearance: Appearance): Reading[] {
  const read = readings.map((reading) => reading(moment, { ...appearance }));
  appearance.bad ||= read.every(({ good }) => !good);
  return read;
}

function bindTrend(widget: Markup<'trend'>, binder: Binder): Look<WidgetView> {
  const span = parseDuration(widget.span ?? '') ?? USUAL_SPAN;
  const pens = widget.parts
    .filter((part) => part.kind === 'pen')
    .map((pen) => ({
      colour: pen.colour,
      reading: bindReading(pen.of, pen, binder),
      describe: describer(pen.of, binder),
      min: bindNumber(pen.min, binder),
      max: bindNumber(pen.max, binder),
    }));
  const limits = widget.parts
    .filter((part) => part.kind === 'limit')
    .map(({ value, label = '', level = 'warning', pen = 1 }) => ({
      label,
      level,
      pen: pen - 1,
      value: bindNumber(value, binder),
    }));
  return (moment, appearance) => {
    const readings = readApart(
      pens.map(({ reading }) => reading),
      moment,
      appearance,
    );
    const shown = readings.map((reading, index) => {
      const { colour, describe, min, max } = pens[index] ?? {};
      const tag = describe?.();
      return {
        tag:
          tag && !isOwnPath(tag.path) ? { path: tag.path, isArchived: tag.isArchived === true } : undefined,
        colour,
        reading,
        min: min?.(moment, appearance) ?? tag?.minScale,
        max: max?.(moment, appearance) ?? tag?.maxScale,
      };
    });
    return {
      kind: 'trend',
      label: widget.label ?? '',
      now: moment.now,
      isPast: moment.realNow !== undefined,
      span,
      pens: shown,
      limits: limits.flatMap((limit) => {
        const value = limit.value(moment, appearance);
        return value === undefined ? [] : [{ ...limit, value }];
      }),
    };
  };
}
