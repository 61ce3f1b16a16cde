import { isTagValue } from '../../../grammar/expression.ts';
import * as field from '../../fields.ts';
import { impliedScale } from '../../implied-scale.ts';
import { BAND_FIELDS, RANGE_FIELDS, WORDING_FIELDS } from '../common-fields.ts';
import { type BoundWidget, defineWidget } from '../descriptor.ts';
import { bindReading, bindScale, readApart } from '../readings.ts';
import type { Reading, Scale } from '../views.ts';

export interface BarChartView {
  readonly label: string;
  readonly readings: readonly Reading[];
  readonly scale: Scale;
}

export const BAR_CHART = defineWidget({
  fields: { ...RANGE_FIELDS, ...WORDING_FIELDS },
  parts: { series: { of: field.required(field.expression), label: field.text }, band: BAND_FIELDS },
  faultIn({ parts, min, max }) {
    const first = parts.find((part) => part.kind === 'series');
    if (!first) return { message: 'm:bar-chart needs at least one m:series' };
    return isTagValue(first.of) || (min && max)
      ? undefined
      : { message: 'the first series has no scale of its own; give "min" and "max"' };
  },
  impliedReads(widget) {
    const first = widget.parts.find((part) => part.kind === 'series');
    return { of: first ? impliedScale(first.of, widget) : [] };
  },
  bind(widget, binder): BoundWidget<BarChartView> {
    const series = widget.parts.filter((part) => part.kind === 'series');
    const bands = widget.parts.filter((part) => part.kind === 'band');
    const readings = series.map(({ of, label }) => bindReading(of, { ...widget, label }, binder));
    const scale = bindScale(series[0]?.of ?? { kind: 'literal', value: 0 }, widget, bands, binder);
    return {
      look: (...at) => ({
        label: widget.label ?? '',
        readings: readApart(readings, ...at),
        scale: scale(...at),
      }),
    };
  },
});
